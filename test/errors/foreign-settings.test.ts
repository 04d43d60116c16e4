import { DefinitionError } from "clibind";
import { expect, test } from "vitest";
import { compiled } from "../compile/support.js";
import { feed } from "../support.js";
import { codeIn, declarationsAt, followed, PLACES, PRELUDE, ROWS, rowsAt } from "./guesses.js";

/** For each class, the message of its DefinitionError, or "" if it has none. */
async function faultsOf(classes) {
  const makers = classes.map((source) => `() => { ${source}; return Tool; }`);
  const { tools } = await compiled({ "main.ts": `${PRELUDE} export const tools = [${makers.join(",\n")}];` });
  const faults = [];
  for (const make of tools)
    faults.push(
      await feed(make()).then(
        () => "",
        (error) => (error instanceof DefinitionError ? error.message : Promise.reject(error)),
      ),
    );
  return faults;
}

const faultAt = async (place, settings) => (await faultsOf([declarationsAt(place, settings)[0]]))[0];

async function settingsAt(place) {
  const [, list] = /Its settings are: (.*)/.exec(await faultAt(place, "zzzzzz: 1"));
  return list.split(", ");
}

/** The pieces of code that work in none of the classes that they could be meant for. */
async function unworkable(place, pieces) {
  const candidates = pieces.flatMap((code) => followed(place, code).map((source) => ({ code, source })));
  const faults = await faultsOf(candidates.map(({ source }) => source));
  return pieces.filter((code) => !candidates.some((one, index) => one.code === code && faults[index] === ""));
}

test.each(PLACES)("on %s, each word of another library has one fix, and is no real setting", async (place) => {
  const known = await settingsAt(place);
  const rows = rowsAt(place, known);
  const words = rows.flatMap((row) => row.words);
  expect(words.filter((word, index) => words.indexOf(word) !== index || known.includes(word))).toEqual([]);
  const lines = (await faultAt(place, words.map((word) => `${word}: {}`).join())).split("\n");
  expect(lines.map((line) => line.replace(/^\S+: '/, "'"))).toEqual(
    rows.flatMap((row) => row.words.map((word) => `'${word}' is not a setting of ${place}. ${row.fix}`)),
  );
});

test.each(PLACES)("on %s, all the code in the advice works", async (place) => {
  const pieces = rowsAt(place, await settingsAt(place)).flatMap(({ fix }) => codeIn(fix));
  expect(pieces.length).toBeGreaterThan(0);
  expect(await unworkable(place, [...new Set(pieces)])).toEqual([]);
});

test("each word is written as it is looked up, and each row applies somewhere", async () => {
  expect(ROWS.flatMap(({ words }) => words).filter((word) => !/^[a-z]+$/.test(word))).toEqual([]);
  const used = [];
  for (const place of PLACES) used.push(...rowsAt(place, await settingsAt(place)));
  expect(ROWS.filter((row) => !used.includes(row))).toEqual([]);
});

test.each([
  ["@Option", 'split: ":"', 'Write `separator: ":"`'],
  ["@Option", 'value_name: "DIR"', 'Write `placeholder: "DIR"`'],
  ["@Option", 'envVar: "PORT"', 'Write `env: "PORT"`'],
  ["@Option", 'demandOption: "Name it"', "Write `required: true`"],
  ["@Option", 'name: "out"', '`@Option("--out")`'],
  ["@Option", 'secret: true, options: ["hunter2"]', 'Write `choices: ["json", "yaml"]`'],
  ["@Env", 'name: "HOME"', '`@Env("HOME")`'],
  ["@SubCommand", 'name: "show"', '`@SubCommand("show")`'],
  ["@SubCommand", 'alias: "rm"', 'Write `aliases: ["rm"]`'],
  ["@Command", 'scriptName: "hub"', 'Write `name: "hub"`'],
  ["cli.ask", 'initial: "ada"', 'Write `default: "ada"`'],
  ["@Option", 'dependsOn: ["key"]', 'Write `requires: ["key"]`'],
  ["@Option", 'exclusive: "loud"', 'Write `conflicts: ["loud"]`'],
  ["@Option", 'const: "xml"', 'write `value: "xml"`'],
  ["@Option", "default: 8080", "initial value: `own = 8080`"],
  ["@Positional", 'default: "dist"', 'initial value: `own = "dist"`'],
  ["@Env", 'default: "postgres://ada:hunter2@db"', "initial value: `@Env() port = 80`"],
  ["@Command", 'configFile: "hub.json"', 'Write `config: { discover: ["hub.json"] }`'],
  ["@Command", 'config: "hub.json"', 'write `config: { discover: ["hub.json"] }`'],
  ["@Command", 'envFile: "hub.env"', 'Write `envFiles: ["hub.env"]`'],
  ["@Command", "dotenv: true", 'Write `envFiles: [".env"]`'],
  ["'config'", 'file: "hub.json"', 'Write `discover: ["hub.json"]`'],
  ["@Option", 'type: "int"', "types.integer, and import types from clibind"],
  ["@Option", "passthrough: true", "It is a setting of @Positional"],
  ["@Env", "prompt: true", "It is a setting of @Option and @Positional"],
  ["@SubCommand", 'version: "1"', "It is a setting of @Command"],
  ["@Command", "hidden: true", "It is a setting of @Option, @Positional, @Env and @SubCommand"],
  ["this parameter", "requried: true", "Did you mean 'required'?"],
  ["@Group", "colour: true", "Its settings are: heading"],
])("on %s, { %s } is answered with: %s", async (place, settings, fix) => {
  expect(await faultAt(place, settings)).toContain(fix);
});

test.each([
  ["@Option", 'required: "Name it"', "required: true"],
  ["@Option", "env: true", 'env: "API_TOKEN"'],
  ["@Option", "choices: { a: 1 }", "types.enum"],
  ["@Option", 'aliases: "x"', 'aliases: ["-x"]'],
  ["@Option", 'conflicts: "quiet"', 'conflicts: ["quiet"]'],
  ["@Option", 'implies: "user"', 'requires: ["user"]'],
  ["@Option", 'pattern: "^a"', "without quotes"],
  ["@Option", "validate: /a/", "pattern: /"],
  ["@Option", 'nargs: "1..*"', 'nargs: "+"'],
  ["@Option", "separator: true", 'separator: ","'],
  ["@Option", 'complete: ["a"]', "complete: () =>"],
  ["@SubCommand", 'aliases: "x"', 'aliases: ["x"]'],
  ["@Command", 'examples: "tool -v"', 'examples: ["tool -v"]'],
  ["@Command", 'examples: [{ command: "tool" }]', '["tool -p 8080", "'],
  ["@Command", "version: true", 'version: "1.0.0"'],
  ["@Command", "envPrefix: true", 'envPrefix: "TOOL"'],
  ["@Command", "envFiles: true", 'envFiles: [".env"]'],
  ["@Command", 'config: "tool.json"', "discover:"],
  ["@Command", "builtins: false", "completion: false"],
  ["@Command", "constraints: {}", "constraints: [{"],
  ["'config'", 'discover: "tool.json"', 'discover: ["tool.json"]'],
])("on %s, the wrong value in { %s } gets a fix that works", async (place, settings, fix) => {
  const message = await faultAt(place, settings);
  expect(message).toContain(fix);
  expect(await unworkable(place, codeIn(message))).toEqual([]);
});

test.each([
  ["@Option", 'password: true, preset: "hunter2"'],
  ["@Option", 'hide_input: true, enum: ["hunter2"]'],
  ["@Option", 'type: "password", fallbackValue: "hunter2"'],
  ["@Option", 'secret: true, defaultDescription: "hunter2"'],
  ["@Option", 'sensitive: true, default: "hunter2"'],
  ["cli.ask", 'hidden: true, initial: "hunter2"'],
])("on %s, the advice on { %s } does not repeat the secret", async (place, settings) => {
  const message = await faultAt(place, settings);
  expect(message).toContain("is not a setting");
  expect(message).not.toContain("hunter2");
});

test("advice that names types says to import it", () => {
  expect(ROWS.filter(({ fix }) => /\btypes\.\w/.test(fix) && !fix.includes("import types from clibind"))).toEqual([]);
});

test("a type that is named with a string is answered with the type itself", async () => {
  expect(await faultAt("@Option", 'type: "float"')).toContain("Write type: Number");
  expect(await faultAt("@Option", 'type: "Path"')).toContain("Write type: types.path");
});

test("a name in place of the settings of @Command is answered with the object", async () => {
  expect(await faultsOf(['const name = "hub"; @Command(name) class Tool extends Base {}'])).toEqual([
    'Tool: @Command takes one object of settings. Write `@Command({ name: "hub" })`',
  ]);
});
