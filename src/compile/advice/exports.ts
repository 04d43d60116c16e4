// What to write in place of something that clibind does not export.

import { suggest } from "../../present/suggest.js";

/** The values that `clibind` and `clibind/auto` export. A test compares this list and the next two with the package. */
export const EXPORTS = [
  "Command",
  "DefinitionError",
  "Env",
  "ExitError",
  "Group",
  "InputFile",
  "Option",
  "OutputFile",
  "Positional",
  "SubCommand",
  "UsageError",
  "lazy",
  "presets",
  "types",
];

/** The values that the other entry points export, and how they are used. A test compares them with the package. */
export const OTHER_ENTRIES: Readonly<Record<string, { readonly names: readonly string[]; readonly use: string }>> = {
  "clibind/testing": {
    names: ["invoke"],
    use: 'const { code, stdout, stderr } = await invoke(Tool, ["--port", "80"])',
  },
  "clibind/docs": {
    names: ["describe", "toJsonSchema", "toMan", "toMarkdown", "toSkill"],
    use: "await toMarkdown(Tool)",
  },
  "clibind/mcp": { names: ["mcpServer"], use: '@SubCommand() mcp = mcpServer({ tools: { list: "read" } })' },
  "clibind/clack": { names: ["clack"], use: "@Command({ prompter: clack }), and ask with this.cli.ask(question)" },
  "clibind/esbuild": { names: ["default"], use: 'import clibind from "clibind/esbuild", and plugins: [clibind()]' },
  "clibind/vite": { names: ["default"], use: 'import clibind from "clibind/vite", and plugins: [clibind()]' },
  "clibind/jest": { names: ["default"], use: '"clibind/jest" as a transformer in the configuration of jest' },
};

/** The members of `types`: those that are types, and the functions that make one. */
export const PLAIN_TYPES = ["integer", "hex", "octal", "json", "duration", "bytes", "path", "file", "directory"];
export const TYPE_MAKERS = ["map", "record", "set", "enum"];

/** The shape of every tool, for somebody who expects a builder or a function. */
export const HOW_TO_START =
  "A tool is a class: class Tool extends Env { @Option() port = 80; run() { … } }, started by await new Tool().feed()";

/** Other libraries' names, in any case and also in the plural, and what takes their place. */
const FOREIGN_NAMES: readonly (readonly [names: string, advice: string])[] = [
  ["Argument|Arg|Parameter|Param|Operand|Rest|Positional", "Import Positional, and write @Positional() file!: string"],
  ["Flag|Switch|Bool|Boolean", "Import Option. A boolean field is a flag: @Option() verbose = false"],
  ["Opt|Option|Field", "Import Option, and write it on each field: @Option() port = 80"],
  ["SubCommand|Cmd|Sub", "Import SubCommand, and write it on a method: @SubCommand() build(entry: string) { … }"],
  ["Action|Handler|Default|DefaultCommand", "A command's work goes in its run() method, or in a @SubCommand() method"],
  ["EnvVar|Environment|Variable", 'For an environment variable, write @Option({ env: "PORT" }) or @Env("PORT")'],
  ["Mixin|ArgGroup|OptionGroup|Flatten", "Import Group, and write @Group() db = new DatabaseOptions()"],
  ["CommandRunner|BaseCommand|Base|Parser|ArgumentParser", "Import Env, and write class Tool extends Env"],
  [
    "RootCommand|Description|Version|Name|Help|Example",
    "Import Command, and write @Command({ name, version, description })",
  ],
  ["Required|Alias|Short|Choice|Hidden|Min|Max", 'Write it in the option: @Option("-p", { required: true, min: 1 })'],
  [
    "\\w*(Argument|Option|Validation|Parse)Error|BadParameter",
    "Import UsageError, which is for a mistake on the command line",
  ],
  ["(Cli|Commander|Command)?Error|Exit|Abort", "Import ExitError, which ends the tool with a message and an exit code"],
  ["prompt|confirm|ask", "Inside a command, call this.cli.ask(question) or this.cli.confirm(question)"],
  ["mcp|mcpServer", "Import mcpServer from 'clibind/mcp'"],
  ["invoke", "Import it from 'clibind/testing'"],
  ["clack", "Import it from 'clibind/clack'"],
  ["describe|toMan\\w*|toMarkdown|toJsonSchema|toSkill", "Import it from 'clibind/docs'"],
  [
    "program|cli|app|clibind|run|runMain|runExit|execute|main|feed|parse|parseArgs|(create|define|build)(Command|Cli|Program)|CommandFactory",
    HOW_TO_START,
  ],
];

/** Advice for a name that another library has. */
export const adviceOnForeignName = (name: string): string | undefined =>
  FOREIGN_NAMES.find(([names]) => new RegExp(`^(${names})s?$`, "i").test(name))?.[1];

/** The message for an import of `name` from `from`, which is `clibind` or `clibind/auto`. */
export function missingExportText(from: string, name: string): string {
  if (name === "default")
    return `'${from}' has no default export. Write import { Env, Option } from "clibind/auto". ${HOW_TO_START}`;
  const sameLetters = EXPORTS.find((other) => other.toLowerCase() === name.toLowerCase());
  const foreign = sameLetters ? undefined : adviceOnForeignName(name);
  const nearest = sameLetters ?? suggest(name, EXPORTS);
  const advice = foreign ?? (nearest ? `Did you mean '${nearest}'?` : `It exports ${EXPORTS.join(", ")}`);
  return `'${from}' does not export '${name}'. ${advice}`;
}

/** The message for an import of `name` from another entry point of clibind's, if that lacks it. */
export function missingEntryExportText(from: string, name: string): string | undefined {
  const entry = Object.hasOwn(OTHER_ENTRIES, from) ? OTHER_ENTRIES[from] : undefined;
  if (!entry || entry.names.includes(name)) return undefined;
  const lack = name === "default" ? "has no default export" : `does not export '${name}'`;
  if (EXPORTS.includes(name)) return `'${from}' ${lack}. Import it from 'clibind/auto'`;
  const has = entry.names.includes("default") ? "has only a default export" : `exports ${entry.names.join(", ")}`;
  return `'${from}' ${lack}. It ${has}. Write ${entry.use}`;
}

/** The message for a member that `types` lacks. */
export function missingTypeText(name: string): string {
  const all = [...PLAIN_TYPES, ...TYPE_MAKERS];
  const nearest = all.find((other) => other.startsWith(name.toLowerCase())) ?? suggest(name, all);
  const advice = nearest
    ? `Did you mean types.${nearest}?`
    : `It has ${all.join(", ")}. Other types come from the field's annotation, such as number, string[], URL or "fast" | "best"`;
  return `'types' has no '${name}'. ${advice}`;
}
