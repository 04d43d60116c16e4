// Checks each setting on its own: that it exists, and holds the right kind of value.

import type { CommandSettings } from "../../model/command-settings.js";
import { BUILTINS } from "../../model/declared/builtins.js";
import type { Reject } from "../../model/declared/definition-problems.js";
import { IGNORABLE } from "../../model/errors.js";
import { propertyOf } from "../../values/objects.js";
import { type Declaration, type DecoratorName, isRecord } from "../decorators/registry.js";

/** What a setting must be, in the words of the problem. A list holds the only values allowed. */
type Expected = keyof typeof TESTS | readonly (string | boolean)[];
type Table = Readonly<Record<string, Expected>>;

function isText(value: unknown): value is string {
  return typeof value === "string";
}

function isFunction(value: unknown): boolean {
  return typeof value === "function";
}

function isListOf(value: unknown, test: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(test);
}

function isRecordOf(value: unknown, test: (item: unknown) => boolean): boolean {
  return isRecord(value) && Object.values(value).every(test);
}

function isDescription(value: unknown): boolean {
  return isText(value) || isRecordOf(value, isText);
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

function isName(value: unknown): boolean {
  return isText(value) && value !== "";
}

function isPlace(value: unknown): boolean {
  if (!isRecord(value)) return isText(value);
  const { upward, ...others }: { upward?: unknown } = value;
  if (Array.isArray(upward) && upward.length === 0) return false;
  const hasKnownKeys = ["upward", "key,upward", "user"].includes(Object.keys(value).sort().join());
  return hasKnownKeys && [[upward ?? []].flat(), Object.values(others)].flat().every(isName);
}

const TESTS = {
  anything: () => true,
  "true or false": (value) => typeof value === "boolean",
  "a text": isText,
  "a text that is not empty": (value) => isText(value) && value !== "",
  "a text, or texts by language": isDescription,
  "true, false or a text": (value) => typeof value === "boolean" || isDescription(value),
  "a list of texts": (value) => isListOf(value, isText),
  "a text or a list of texts": (value) => isText(value) || isListOf(value, isText),
  "a list that is not empty": (value) => Array.isArray(value) && value.length > 0,
  "a number, bigint or Date": (value) =>
    (typeof value === "number" && !Number.isNaN(value)) || typeof value === "bigint" || value instanceof Date,
  "a regular expression": (value) => value instanceof RegExp,
  "a function": isFunction,
  "an object": isRecord,
  "a Standard Schema": (value) => (isRecord(value) || typeof value === "function") && "~standard" in value,
  "true, false or a function": (value) => typeof value === "boolean" || isFunction(value),
  '"file", "directory" or a function': (value) => value === "file" || value === "directory" || isFunction(value),
  'a count, [min, max], "?", "*" or "+"': (value) =>
    Array.isArray(value)
      ? value.length === 2 && isCount(value[0]) && (isCount(value[1]) || value[1] === Infinity) && value[0] <= value[1]
      : isCount(value) || value === "?" || value === "*" || value === "+",
  "a whole number from 0 to 255": (value) => isCount(value) && value < 256,
  "a spec string or false": (value) => value === false || isText(value),
  "a variable's name or false": (value) => value === false || (isText(value) && value !== ""),
  "true, false or a list of paths, { upward, key? } and { user }": (value) =>
    typeof value === "boolean" || isListOf(value, isPlace),
  'parsers by extension, such as { ".toml": parse }': (value) =>
    isRecordOf(value, isFunction) && Object.keys(value as object).every((key) => key.startsWith(".")),
  "a list of lines or [line, explanation] pairs": (value) =>
    isListOf(value, (item) => isText(item) || (Array.isArray(item) && isText(item[0]) && isDescription(item[1]))),
  "a list of objects such as { exactlyOne: [fields] }": (value) => isListOf(value, isRecord),
  "a list of { name, read }": (value) =>
    isListOf(value, (item) => isName(propertyOf(item, "name")) && isFunction(propertyOf(item, "read"))),
  "specs or settings by name": (value) => isRecordOf(value, (item) => isText(item) || isRecord(item)),
  "texts by language and name": (value) => isRecordOf(value, (texts) => isRecordOf(texts, isText)),
} satisfies Record<string, (value: unknown) => boolean>;

const HELP: Table = {
  description: "a text, or texts by language",
  heading: "a text, or texts by language",
  hidden: "true or false",
  deprecated: "true, false or a text",
};

const VALUE: Table = {
  type: "anything",
  choices: "a list that is not empty",
  min: "a number, bigint or Date",
  max: "a number, bigint or Date",
  pattern: "a regular expression",
  validate: "a function",
  required: "true or false",
  separator: "a text that is not empty",
  merge: ["replace", "append"],
  conflicts: "a list of texts",
  requires: "a list of texts",
  standalone: [true, false, "repair"],
  secret: "true or false",
  defaultText: "a text, or texts by language",
  implies: "an object",
};

const NARGS: Table = { nargs: 'a count, [min, max], "?", "*" or "+"' };
const WORDS: Table = {
  placeholder: "a text or a list of texts",
  complete: '"file", "directory" or a function',
  env: "a variable's name or false",
  prompt: "true, false or a text",
};
const PLACES: Table = {
  passthrough: "true or false",
  leading: "true or false",
  afterDashes: "true or false",
  last: "true or false",
};
const ALIASES: Table = { aliases: "a list of texts" };
const FIELD: Table = { field: "a text that is not empty" };

const OPTION: Table = {
  implicit: "anything",
  value: "anything",
  count: "true or false",
  names: "a list of texts",
  local: "true or false",
  numeric: "true or false",
};

const TABLES: Readonly<Record<DecoratorName, readonly Table[]>> = {
  Option: [VALUE, HELP, NARGS, WORDS, ALIASES, OPTION],
  Positional: [VALUE, HELP, NARGS, WORDS, PLACES],
  Env: [VALUE, HELP],
  SubCommand: [
    HELP,
    NARGS,
    ALIASES,
    {
      default: "true or false",
      standalone: [true, false, "repair"],
      parameters: "specs or settings by name",
      schema: "a Standard Schema",
    },
  ],
  Group: [{ heading: "a text, or texts by language" }],
  Command: [],
};

const COMMAND: Table = {
  name: "a text that is not empty",
  version: "a text",
  description: "a text, or texts by language",
  usage: "a text, or texts by language",
  epilog: "a text, or texts by language",
  examples: "a list of lines or [line, explanation] pairs",
  constraints: "a list of objects such as { exactlyOne: [fields] }",
  subcommandRequired: "true or false",
  external: "true, false or a function",
  rewrite: "a function",
  envPrefix: "a text",
  envFiles: "a list of texts",
  secretFiles: "true or false",
  create: "a function",
  clusters: [true, false, "letters"],
  config: "an object",
  sources: "a list of { name, read }",
  precedence: ["env", "config"],
  builtins: "an object",
  order: ["mixed", "options-first"],
  repeat: ["last", "first", "error"],
  merge: ["replace", "append"],
  abbreviations: "true or false",
  greedy: "true or false",
  assign: "a text",
  bare: "true or false",
  undeclared: [true, false, "positional"],
  responseFiles: "true, false or a function",
  ignore: "a list of texts",
  json: "true or false",
  onError: "a function",
  usageExitCode: "a whole number from 0 to 255",
  sortHelp: "true or false",
  locale: "a text",
  messages: "texts by language and name",
} satisfies Record<keyof CommandSettings, Expected>;

/** Gives the settings that are sound, so that later checks can trust them. */
function checked<T extends object>(settings: T, tables: readonly Table[], owner: string, reject: Reject): T {
  let sound = settings;
  for (const key of Object.keys(settings)) {
    const value: unknown = settings[key as keyof T];
    const expected = tables.find((table) => Object.hasOwn(table, key))?.[key];
    if (value === undefined && expected) continue;
    if (!expected)
      reject("unknownSetting", {
        about: "setting",
        name: key,
        value,
        owner,
        known: tables.flatMap(Object.keys),
        isSecret: "secret" in settings,
      });
    else if (typeof expected === "string" ? TESTS[expected](value) : expected.includes(value as string)) continue;
    else
      reject(
        "badSetting",
        key,
        typeof expected === "string" ? expected : expected.map((one) => JSON.stringify(one)).join(" or "),
      );
    sound = { ...sound, [key]: undefined };
  }
  return sound;
}

/** A declaration's settings that are sound. `takesField` tells that it came through `cli`, where `field` exists. */
export function checkedSettings(
  { decorator, settings }: Declaration,
  { takesField }: { takesField: boolean },
  reject: Reject,
) {
  return checked(settings, takesField ? [...TABLES[decorator], FIELD] : TABLES[decorator], `@${decorator}`, reject);
}

function alike(keys: string, expected: Expected): Table[] {
  return keys.split(" ").map((key) => ({ [key]: expected }));
}

/** A constraint's lists of field names that are sound. */
export function checkedConstraint(constraint: object, reject: Reject): Record<string, readonly string[] | undefined> {
  return checked(
    { ...constraint },
    alike("exactlyOne atMostOne atLeastOne allOrNone", "a list of texts"),
    "a constraint",
    reject,
  );
}

function checkedNested({ config, builtins, ignore, sources }: CommandSettings, reject: Reject): CommandSettings {
  for (const { above } of sources ?? []) checked({ above }, [{ above: ["config", "env"] }], "a source", reject);
  if (ignore?.some((code) => !IGNORABLE.includes(code)))
    reject("badSetting", "ignore", `a list from ${IGNORABLE.join(", ")}`);
  const configTable: Table = {
    discover: "true, false or a list of paths, { upward, key? } and { user }",
    formats: 'parsers by extension, such as { ".toml": parse }',
  };
  const builtinTables = alike(BUILTINS.map(({ name }) => name).join(" "), "a spec string or false");
  return {
    ...(config && { config: checked(config, [configTable], "'config'", reject) }),
    ...(builtins && { builtins: checked(builtins, builtinTables, "'builtins'", reject) }),
  };
}

/** The command settings that are sound. */
export function checkedCommand(settings: CommandSettings, reject: Reject): CommandSettings {
  if (!isRecord(settings)) {
    reject("arguments", "Command", 0);
    return {};
  }
  const sound = checked(settings, [COMMAND], "@Command", reject);
  return sound.config || sound.builtins || sound.ignore || sound.sources
    ? { ...sound, ...checkedNested(sound, reject) }
    : sound;
}
