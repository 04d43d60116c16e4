import { Command, Env, lazy, Option, Positional, SubCommand, types } from "clibind";
import { Notebook } from "./notebook.js";

class Add extends Env {
  @Option("-t --tag", "a tag for the note", { complete: (_prefix, env) => env.cli.parent(Notes).notebook.tags() })
  tags: string[] = [];
  @Positional("the words of the note", { required: true }) text: string[] = [];

  override run() {
    const { notebook, author } = this.cli.parent(Notes);
    console.log(`added note ${notebook.add({ text: this.text.join(" "), tags: this.tags, author })}`);
  }
}

class List extends Env {
  @Option("-n", "show at most this many, newest last", { type: types.integer, min: 1, placeholder: "n" }) limit = 20;
  @Option("-f", "how to print them", { choices: ["short", "json"] }) format: "short" | "json" = "short";

  override run() {
    const notes = this.cli.parent(Notes).notebook.notes.slice(-this.limit);
    if (this.format === "json") return console.log(JSON.stringify(notes, null, 2));
    for (const { id, text, tags, author } of notes) {
      console.log([id, text, ...tags.map((tag) => `#${tag}`), ...(author ? [`(${author})`] : [])].join(" "));
    }
  }
}

@Command({
  name: "notes",
  version: "1.0.0",
  description: "Keep short notes in a JSON file.",
  envPrefix: "NOTES",
  config: { discover: ["~/.config/notes.ini", "notes.ini"] },
  examples: [["notes add -t shop buy milk", "add a note with a tag"], "notes tag rename shop errands"],
  epilog: "Settings are read from ~/.config/notes.ini and ./notes.ini.",
})
export class Notes extends Env {
  @Option("--file [notes.json]", "where the notes are kept", { type: types.path }) file!: string;
  @Option("--author=", "the name to sign notes with", { placeholder: "name" }) author?: string;

  @SubCommand("add", "add a note") add = Add;
  @SubCommand("list", "show the notes", { aliases: ["ls"], default: true }) list = List;
  @SubCommand("tag", "manage tags") tag = lazy(() => import("./tag.js"));

  @SubCommand("remove", "remove notes by number", { aliases: ["rm"], nargs: "+" }) remove() {
    this.notebook.remove(this.get("--", [types.integer]));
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
