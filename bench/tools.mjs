// Writes the measured tools: the same options, declared in each library's own way. Each exports `main(argv)`, which
// defines what the library defines per run, parses, and returns the bound values.

const OPTIONS = [
  { letter: "v", name: "verbose", initial: false },
  { letter: "m", name: "minify", initial: false },
  { letter: "w", name: "watch", initial: false },
  { letter: "o", name: "output", initial: "out.js" },
  { letter: "j", name: "jobs", initial: 1 },
  { letter: "t", name: "target", initial: "es2020" },
  { letter: "r", name: "retries", initial: 0 },
  { letter: "I", name: "include", initial: [] },
].map((option) => ({
  ...option,
  kind: Array.isArray(option.initial) ? "list" : typeof option.initial,
  value: JSON.stringify(option.initial),
  about: `"about ${option.name}"`,
}));

export const COMMANDS = Array.from({ length: 200 }, (_, index) => `task${index}`);

const each = (write, items = OPTIONS) => items.map(write).join("\n");
const flags = ({ letter, name, kind }) => `"-${letter}, --${name}${kind === "boolean" ? "" : " <value>"}"`;
const main = (body) => `export async function main(argv) { let bound; ${body}; return bound; }`;

const CLIBIND = 'import { Command, Env, lazy, Option, Positional, SubCommand, types } from "clibind"; let bound;';
const SETTINGS = {
  jobs: '@Option("-j", "about jobs", { type: types.integer, min: 1 }) @Env("JOBS")',
  target: '@Option("-t", "about target", { choices: ["es2020", "es2022"] })',
};
const clibindClass = (name) => `class ${name} extends Env {
  ${each(({ letter, name, about, value }) => `${SETTINGS[name] ?? `@Option("-${letter}", ${about})`} ${name} = ${value};`)}
  @Positional("sources") files = [];
}`;
const clibindMain =
  "export async function main(argv) { const tool = new Tool(); await tool.feed(argv); return tool.cli.selected; }";
const clibindTool = (imports, declaration) =>
  `${imports} @Command({ name: "tool", description: "A tool." }) ${declaration}
  export async function main(argv) { const tool = new Tool(); await tool.feed(argv); return tool; }`;
const clibindRoot = (target) =>
  `class Tool extends Env { ${each((name) => `@SubCommand("${name}", "a task") ${name} = ${target(name)};`, COMMANDS)} }`;

const ANNOTATED = {
  jobs: '@Option("-j", { type: types.integer, min: 1 }) @Env("JOBS") jobs = 1;',
  target: '@Option("-t") target: "es2020" | "es2022" = "es2020";',
  include: '@Option("-I") include: string[] = [];',
};
const annotatedClass = `class Tool extends Env {
  ${each(({ letter, name, value }) => `/** about ${name} */\n${ANNOTATED[name] ?? `@Option("-${letter}") ${name} = ${value};`}`)}
  /** sources */
  @Positional() files: string[] = [];
}`;

const PARSERS = { number: "Number, ", list: "(item, list) => [...list, item], " };
const commander = `${each((option) => `.option(${flags(option)}, ${option.about}, ${PARSERS[option.kind] ?? ""}${option.value})`)}
  .argument("[files...]").action((files, options) => { bound = { ...options, files }; })`;

/** A tool for each of two versions: 14 starts sooner, and is the last that supports Node 20. */
const commanderTools = (body) => ({
  "commander 14": `import { Command } from "commander-14"; ${main(body)}`,
  "commander 15": `import { Command } from "commander"; ${main(body)}`,
});

const cac = `${each((option) => `.option(${flags(option)}, ${option.about}, { default: ${option.value} })`)}
  .action((files, options) => { bound = { ...options, files }; })`;

// citty has neither numbers nor lists.
const citty = `defineCommand({ meta: { name: "tool" }, args: {
  ${each(({ letter, name, kind, about, initial }) => `${name}: { type: "${kind === "boolean" ? kind : "string"}", alias: "${letter}", description: ${about}, default: ${kind === "boolean" ? initial : `"${initial}"`} },`)}
  }, run({ args }) { bound = { ...args, jobs: Number(args.jobs), files: args._ }; } })`;
const cittyTool = (command) => `import { defineCommand, runCommand } from "citty"; let bound; const tool = ${command};
  export async function main(argv) { await runCommand(tool, { rawArgs: argv }); return bound; }`;

const yargs = each(
  ({ letter, name, kind, about, value }) =>
    `.option("${name}", { alias: "${letter}", describe: ${about}, default: ${value}, ${kind === "list" ? 'type: "string", array: true, nargs: 1' : `type: "${kind}"`} })`,
);

const STRICLI = {
  boolean: ({ value }) => `kind: "boolean", default: ${value}`,
  string: ({ value }) => `kind: "parsed", parse: String, default: ${value}`,
  number: ({ value }) => `kind: "parsed", parse: numberParser, default: "${value}"`,
  list: () => 'kind: "parsed", parse: String, variadic: true, optional: true',
};
const stricli = `buildCommand({ docs: { brief: "A tool." }, func(values, ...files) { bound = { ...values, files }; },
  parameters: {
    flags: { ${each((option) => `${option.name}: { brief: ${option.about}, ${STRICLI[option.kind](option)} },`)} },
    aliases: { ${each(({ letter, name }) => `${letter}: "${name}",`)} },
    positional: { kind: "array", parameter: { parse: String, brief: "sources" } },
  } })`;
const stricliTool = (
  command,
) => `import { buildApplication, buildCommand, buildRouteMap, numberParser, run } from "@stricli/core";
  let bound; const tool = buildApplication(${command}, { name: "tool" });
  export async function main(argv) { await run(tool, argv, { process }); return bound; }`;

const namesOf = (...kinds) =>
  JSON.stringify(OPTIONS.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name));
const tableOf = (key, value) =>
  JSON.stringify(
    Object.fromEntries(
      OPTIONS.filter(({ kind }) => kind !== "list" || key === "letter").map((option) => [option[key], option[value]]),
    ),
  );

const CLIPANION = { boolean: "Boolean", list: "Array" };
const OCLIF = { boolean: "boolean", number: "integer" };

/** One command with eight options and a list of files. */
export const SMALL = {
  clibind: clibindTool(CLIBIND, clibindClass("Tool")),
  "clibind/auto": clibindTool(
    'import { Command, Env, Option, Positional, types } from "clibind/auto";',
    annotatedClass,
  ),
  mri: `import mri from "mri"; ${main(`bound = mri(argv, { boolean: ${namesOf("boolean")}, string: ${namesOf("string", "list")},
    alias: ${tableOf("letter", "name")}, default: ${tableOf("name", "initial")} }); bound.files = bound._`)}`,
  cac: `import { cac } from "cac"; ${main(`const cli = cac("tool"); cli.command("[...files]", "A tool.")${cac}; cli.help(); cli.parse(["node", "tool"].concat(argv))`)}`,
  citty: cittyTool(citty),
  stricli: stricliTool(stricli),
  ...commanderTools(`await new Command("tool")${commander}.parseAsync(argv, { from: "user" })`),
  clipanion: `import { Builtins, Cli, Command, Option } from "clipanion/lib/advanced/index.js"; let bound;
    class Tool extends Command {
      ${each(({ letter, name, kind, about, value }) => `${name} = Option.${CLIPANION[kind] ?? "String"}("-${letter},--${name}", ${kind === "number" ? `"${value}"` : value}, { description: ${about} });`)}
      files = Option.Rest();
      async execute() { bound = { ...this, jobs: Number(this.jobs) }; }
    }
    const cli = Cli.from([Tool, Builtins.HelpCommand]);
    export async function main(argv) { await cli.run(argv); return bound; }`,
  yargs: `import yargs from "yargs"; ${main(`bound = await yargs(argv)${yargs}.strictOptions().parseAsync(); bound.files = bound._`)}`,
  "oclif (its parser alone)": `import { Flags, Parser } from "@oclif/core";
    const flags = { ${each(({ letter, name, kind, about, value }) => `${name}: Flags.${OCLIF[kind] ?? "string"}({ char: "${letter}", description: ${about}, default: ${value}, ${kind === "list" ? "multiple: true, multipleNonGreedy: true" : ""} }),`)} };
    ${main("const parsed = await Parser.parse(argv, { flags, strict: false }); bound = { ...parsed.flags, files: parsed.argv }")}`,
};

/** The module that each lazy subcommand stands for. Only the chosen one is ever read, so they can share it. */
export const LAZY_MODULE = `${CLIBIND} export default ${clibindClass("Task")}`;

/** 200 subcommands, each with the same options. All but the lazy one have them in one file. */
export const LARGE = {
  clibind: `${CLIBIND} ${each((name) => clibindClass(name.toUpperCase()), COMMANDS)} ${clibindRoot((name) => name.toUpperCase())} ${clibindMain}`,
  "clibind, lazy": `${CLIBIND} ${clibindRoot(() => 'lazy(() => import("./task.mjs"))')} ${clibindMain}`,
  cac: `import { cac } from "cac"; ${main(`const cli = cac("tool"); ${each((name) => `cli.command("${name} [...files]", "a task")${cac};`, COMMANDS)} cli.help(); cli.parse(["node", "tool"].concat(argv))`)}`,
  citty: cittyTool(`defineCommand({ subCommands: { ${each((name) => `${name}: ${citty},`, COMMANDS)} } })`),
  stricli: stricliTool(
    `buildRouteMap({ docs: { brief: "A tool." }, routes: { ${each((name) => `${name}: ${stricli},`, COMMANDS)} } })`,
  ),
  ...commanderTools(
    `const tool = new Command("tool"); ${each((name) => `tool.command("${name}").description("a task")${commander};`, COMMANDS)} await tool.parseAsync(argv, { from: "user" })`,
  ),
  yargs: `import yargs from "yargs"; ${main(`await yargs(argv)${each((name) => `.command("${name} [files..]", "a task", (task) => task${yargs}, (values) => { bound = values; })`, COMMANDS)}.parseAsync()`)}`,
};
