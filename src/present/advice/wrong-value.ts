// What to write where a setting exists, but has the kind of value that another library takes.

import type { WrongSetting } from "../../model/declared/definition-problems.js";
import { dashed, valueAsCode, withOwnValue } from "./unknown-setting.js";

const FIXES: Readonly<Record<string, string>> = {
  required: "Write `required: true`. clibind words the error itself",
  env: 'Write the name: `env: "API_TOKEN"`. For a variable for every option, write `@Command({ envPrefix: "TOOL" })`',
  choices:
    'Write `choices: ["json", "yaml"]`, or for an enum `type: types.enum(YourEnum)`, and import types from clibind',
  implies: 'Write `implies: { quiet: true }` to set other fields, or `requires: ["user"]` to demand them',
  pattern: "Write it without quotes: `pattern: /^[a-z]+$/`",
  validate: "For a regular expression, write `pattern: /^[a-z]+$/`, and for a schema `type: yourSchema`",
  nargs: 'Write `nargs: 2` for two values, `nargs: [1, 3]` for a range, or `nargs: "+"` for one or more',
  separator: 'Write `separator: ","`',
  complete: 'For a fixed list, write `complete: () => ["main", "next"]`',
  version: 'Write the version itself: `version: "1.0.0"`. You can import it from your package.json',
  envPrefix: 'Write the prefix itself: `envPrefix: "TOOL"`',
  envFiles: 'Write `envFiles: [".env"]`',
  config: '--config is built in. To read a file without it, write `config: { discover: ["tool.json"] }`',
  discover: 'Write `discover: ["tool.json"]`',
  builtins: "Remove each by its name: `builtins: { completion: false }`",
  examples: 'Write `examples: ["tool -v", ["tool -p 8080", "Listen on another port"]]`',
  constraints: 'Write `constraints: [{ exactlyOne: ["quiet", "user"] }]`',
  parameters: 'Write an object with the names of the method\'s parameters as keys, such as { force: "-f" }',
};

/** For one string where a list is needed. */
function fixAsList(mistake: WrongSetting): string | undefined {
  const { name, value, owner } = mistake;
  if (typeof value !== "string" || name === "choices") return undefined;
  const isOptionName = owner !== "@SubCommand" && (name === "aliases" || name === "names");
  const code = valueAsCode(name, { ...mistake, value: [isOptionName ? dashed(value) : value] });
  return code && `Write \`${name}: ${code}\``;
}

/** The sentence that follows "the setting ... must be ...", where that does not say enough. */
export function adviceOnWrongValue(mistake: WrongSetting): string | undefined {
  const { name, value, owner } = mistake;
  if (owner === "'builtins'") return value === true ? "Remove it, as built-in options are on by default" : undefined;
  const fix = fixAsList(mistake) ?? FIXES[name];
  return fix && name === "config" ? withOwnValue(fix, "discover", mistake) : fix;
}

/** For `@Command("name")`. */
export function adviceOnCommandName(name: string): string {
  return `@Command takes one object of settings. Write \`@Command({ name: ${JSON.stringify(name)} })\``;
}

/** The names that other libraries have for types, by what to write instead. */
const TYPE_NAMES: Readonly<Record<string, string>> = {
  "type: String": "string str text input",
  "type: Number": "number num float double decimal f32 f64",
  "type: Boolean": "boolean bool flag switch confirm",
  "type: BigInt": "bigint",
  "type: Date": "date datetime",
  "type: URL": "url uri",
  "type: RegExp": "regexp regex",
  "type: types.integer": "integer int long i32 i64 u16 u32 u64 usize",
  "type: types.path": "path",
  "type: types.file": "file",
  "type: types.directory": "directory dir folder",
  "type: types.json": "json object",
  "type: types.duration": "duration",
  "type: types.bytes": "bytes size",
  "type: types.map(String)": "map dict",
  "type: types.set(String)": "set",
  "type: [String]": "array list strings string[]",
  "type: [Number]": "numbers number[]",
  'choices: ["json", "yaml"] in its place': "enum choice select",
  "secret: true in its place": "password secret",
  "count: true in its place, on an option": "count counter",
  "@Positional() as the decorator, without this setting": "positional",
};

/** What to write in place of a type that is named with a string, as other libraries do. */
export function replacementForType(type: unknown): string | undefined {
  if (typeof type !== "string") return undefined;
  const fix = Object.entries(TYPE_NAMES).find(([, names]) => names.split(" ").includes(type.toLowerCase()))?.[0];
  return fix?.includes("types.") ? `${fix}, and import types from clibind` : fix;
}
