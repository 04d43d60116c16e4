// Loaded only when `notes tag` is chosen.
import { Env, Positional, SubCommand, UsageError } from "clibind";
import { Notes } from "./notes.js";

class Rename extends Env {
  @Positional("the tag as it is", { complete: (_prefix, env) => env.cli.parent(Notes).notebook.tags() }) from!: string;
  @Positional("its new name") to!: string;

  override run() {
    const { notebook } = this.cli.parent(Notes);
    if (!notebook.tags().includes(this.from)) throw new UsageError(`no note has the tag '${this.from}'`);
    for (const note of notebook.notes)
      note.tags = [...new Set(note.tags.map((tag) => (tag === this.from ? this.to : tag)))];
  }
}

export default class Tag extends Env {
  @SubCommand("list", "show the tags in use") list() {
    for (const tag of this.cli.parent(Notes).notebook.tags()) console.log(tag);
  }

  @SubCommand("rename", "rename a tag in every note") rename = Rename;
}
