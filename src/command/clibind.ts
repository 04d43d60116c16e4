// The `clibind` command, written with clibind.

import { relative } from "node:path";
import { Command, Env, Positional, SubCommand, types } from "clibind";
import { createProject, refusalOfFolder } from "./new.js";
import { ownManifest } from "./own-package.js";
import { entryAt, refusalOfEntry, runFile } from "./run.js";

@Command({
  description: "Run a TypeScript tool, with any tsconfig or none.",
  // All after the file is the tool's.
  order: "options-first",
  examples: ["clibind run src/main.ts --help"],
  epilog: "For --watch, --inspect and Node's other flags, use: node --import clibind/register <file>",
})
class RunFile extends Env {
  @Positional("the tool's main file", { type: types.path, complete: "file", validate: refusalOfEntry })
  file!: string;
  @Positional("what to pass to it") words: string[] = [];

  override run() {
    // It starts once this command has ended, so that its errors and its exit code are its own.
    setImmediate(() => runFile(entryAt(this.file) ?? this.file, this.words));
  }
}

@Command({ description: "Make a project with a small tool, a test and a build.", examples: ["clibind new greet"] })
class NewProject extends Env {
  @Positional("where to make it; the tool gets its name", { type: types.path, validate: refusalOfFolder })
  folder!: string;

  override run() {
    createProject(this.folder);
    const place = relative("", this.folder);
    const manager = /^(pnpm|yarn|bun)\b/.exec(process.env.npm_config_user_agent ?? "")?.[0] ?? "npm";
    const steps = [
      ...(place ? [`cd ${/\s/.test(place) ? `"${place}"` : place}`] : []),
      `${manager} install`,
      `${manager} start ${manager === "npm" ? "-- " : ""}--help`,
    ];
    this.cli.stdout.write(`Made ${this.folder}. Next:\n${steps.map((step) => `  ${step}\n`).join("")}`);
  }
}

/** The root command. */
@Command({
  name: "clibind",
  version: ownManifest().version,
  description: "Make and run command-line tools.",
  builtins: { config: false, showConfig: false },
})
export class Clibind extends Env {
  @SubCommand("new") newProject = NewProject;
  @SubCommand("run") runFile = RunFile;
}
