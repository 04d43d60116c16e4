// The `clibind` command, written with clibind.

import { relative, resolve } from "node:path";
import { Command, Env, Option, Positional, SubCommand, types } from "clibind";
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

@Command({
  description: "Bundle a tool for shipping, with a launcher that starts it quickly.",
  examples: ["clibind build src/main.ts"],
})
class BuildTool extends Env {
  @Positional("the tool's main file", { type: types.path, complete: "file", validate: refusalOfEntry })
  file!: string;
  @Option("--out-dir", "where to put the built files", { type: types.path }) outDir = "dist";

  override async run() {
    const { buildTool } = await import("./build/index.js");
    const { launcher, warnings } = await buildTool(entryAt(this.file) ?? this.file, resolve(this.outDir));
    for (const warning of warnings) this.cli.stderr.write(`clibind: ${warning}\n`);
    // What a script prints becomes part of the output of `npm pack`, which other programs read.
    if (process.stdout.isTTY) this.cli.stdout.write(`Built ${relative("", launcher)}\n`);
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
  description: "Make, run and build command-line tools.",
  builtins: { config: false, showConfig: false },
})
export class Clibind extends Env {
  @SubCommand("new") newProject = NewProject;
  @SubCommand("run") runFile = RunFile;
  @SubCommand("build") buildTool = BuildTool;
}
