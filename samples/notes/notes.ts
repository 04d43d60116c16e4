import { Command, Env, lazy, Option, Positional, SubCommand, types } from "clibind/auto";
import { Notebook } from "./notebook.js";

/** Add a note. */
class Add extends Env {
  /** A tag for the note. */
  @Option("-t --tag", { complete: (_prefix, env) => env.cli.parent(Notes).notebook.tags() }) tags: string[] = [];
  /** The words of the note. */
  @Positional() text!: string[];

  override run() {
    const { notebook, author } = this.cli.parent(Notes);
    const id = notebook.add({ text: this.text.join(" "), tags: this.tags, author });
    this.cli.print(this.cli.json ? { id } : `added note ${id}`);
  }
}

/** Show the notes. */
class List extends Env {
  /** Show at most this many, newest last. */
  @Option("-n", { type: types.integer, min: 1, placeholder: "n" }) limit = 20;

  override run() {
    const notes = this.cli.parent(Notes).notebook.notes.slice(-this.limit);
    this.cli.print(notes, { columns: ["id", "text", "tags", "author"] });
  }
}

/** Keep short notes in a JSON file. */
@Command({
  name: "notes",
  version: "1.0.0",
  json: true,
  envPrefix: "NOTES",
  config: { discover: ["~/.config/notes.ini", "notes.ini"] },
  examples: [["notes add -t shop buy milk", "add a note with a tag"], "notes tag rename shop errands"],
})
export class Notes extends Env {
  /** Where the notes are kept. */
  @Option({ type: types.path }) file = "notes.json";
  /** The name to sign notes with. */
  @Option({ placeholder: "name" }) author?: string;

  @SubCommand() add = Add;
  @SubCommand({ aliases: ["ls"], default: true }) list = List;
  /** Manage tags. */
  @SubCommand() tag = lazy(() => import("./tag.js"));

  /** Remove notes by number. */
  @SubCommand({ aliases: ["rm"] }) remove(numbers: number[]) {
    this.notebook.remove(numbers);
  }

  #notebook: Notebook | undefined;

  get notebook(): Notebook {
    this.#notebook ??= new Notebook(this.file);
    return this.#notebook;
  }

  /** Whichever command runs, its changes are saved once it has succeeded. */
  override async around(next: () => Promise<number>) {
    if ((await next()) === 0) this.notebook.save();
  }
}
