// Loaded only when `notes tag` is chosen.
import { Env, Positional, SubCommand, UsageError } from "clibind/auto";
import { Notes } from "./notes.js";

/** Rename a tag in every note. */
class Rename extends Env {
  /** The tag as it is. */
  @Positional({ complete: (_prefix, env) => env.cli.parent(Notes).notebook.tags() }) from!: string;
  /** Its new name. */
  @Positional() to!: string;

  override run() {
    const { notebook } = this.cli.parent(Notes);
    if (!notebook.tags().includes(this.from)) throw new UsageError(`no note has the tag '${this.from}'`);
    for (const note of notebook.notes)
      note.tags = [...new Set(note.tags.map((tag) => (tag === this.from ? this.to : tag)))];
  }
}

export default class Tag extends Env {
  /** Show the tags in use. */
  @SubCommand() list() {
    this.cli.print(this.cli.parent(Notes).notebook.tags());
  }

  @SubCommand() rename = Rename;
}
