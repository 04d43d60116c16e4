// The table of other libraries' settings, spread out for the tests of run-time and compile-time messages.
import { FOREIGN_SETTINGS } from "../../src/model/advice/foreign-settings.js";

/** For each place, the classes in which `settings` stand there. A field comes in each type that a setting may need. */
export function declarationsAt(place, settings) {
  const inClass = (member) => `class Tool extends Base { ${member} }`;
  const onClass = (own) => [`@Command({ ${own} }) class Tool extends Base {}`];
  const fields = ['= ""', ": string[] = []", "= 1", "= false"];
  const method = (type) =>
    `@SubCommand({ parameters: { own: { ${settings} } } }) go(_: { own?: ${type}; quiet?: boolean; user?: string }) {}`;
  return {
    "@Option": fields.map((field) => inClass(`@Option({ ${settings} }) own${field};`)),
    "@Positional": fields.map((field) => inClass(`@Positional({ ${settings} }) own${field};`)),
    "@Env": fields.map((field) => inClass(`@Env({ ${settings} }) own${field};`)),
    "this parameter": ["string", "string[]", "number"].map((type) => inClass(method(type))),
    "@SubCommand": [inClass(`@SubCommand({ ${settings} }) go() {}`)],
    "@Group": [inClass(`@Group({ ${settings} }) log = new Logging();`)],
    "@Command": onClass(settings),
    "'config'": onClass(`config: { ${settings} }`),
    "'builtins'": onClass(`builtins: { ${settings} }`),
    "a constraint": onClass(`constraints: [{ ${settings} }]`),
    "cli.ask": ["", "type: Number,"].map((type) =>
      inClass(`override async run() { await this.cli.ask("Name", { ${type} ${settings} }); }`),
    ),
  }[place];
}

export const PLACES = [
  ...["@Option", "@Positional", "@Env", "this parameter", "@SubCommand", "@Group", "@Command"],
  ...["'config'", "'builtins'", "a constraint", "cli.ask"],
];

/** What the code in the advice refers to. */
export const PRELUDE = `
  import { Command, Env, Group, lazy, Option, Positional, SubCommand, types, UsageError } from "clibind/auto";
  class Base extends Env { @Option() quiet = false; @Option() user = ""; }
  class Build extends Env {}
  class Logging { @Option() level = "info"; }
  enum YourEnum { None = "" }
  const yourFunction = (text: string) => text;
  const yourSchema = { "~standard": { validate: (value: unknown) => ({ value: String(value) }) } };
`;

/** The classes in which a piece of advice may be followed. At least one must work. */
export function followed(place, code) {
  if (/^\w+: /.test(code)) return declarationsAt(place, code);
  if (code.startsWith("@Command")) return [`${code} class Tool extends Base {}`];
  if (/^(@|override )/.test(code)) return [`class Tool extends Base { ${code} }`];
  return [`class Tool extends Base { override async run() { ${code}; } }`];
}

export const codeIn = (advice) => [...advice.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

export const ROWS = FOREIGN_SETTINGS.map((row) => ({
  ...row,
  words: row.words.split(" "),
  fix: row.fix ?? `Write \`${row.setting}: ${row.example}\``,
}));

/** The rows that apply at a place that has these settings. */
export const rowsAt = (place, known) =>
  ROWS.filter(({ on, setting }) => (on?.includes(place) ?? true) && (!setting || known.includes(setting)));
