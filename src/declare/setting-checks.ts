// Checks each setting on its own: that it exists, and holds the right kind of value.
import type { CommandSettings } from "../model/command-settings.js";
import { IGNORABLE } from "../model/errors.js";
import type { Blame } from "../model/faults.js";
import type { Declaration, DecoratorName } from "./registry.js";

/** What a setting must be, in the words of the fault. A list holds the only values allowed. */
type Expected = keyof typeof TESTS | readonly string[];
type Table = Readonly<Record<string, Expected>>;

const isText = (value: unknown): value is string => typeof value === "string";
const isFunction = (value: unknown): boolean => typeof value === "function";
const isRecord = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isListOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(test);
const isRecordOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  isRecord(value) && Object.values(value).every(test);
const isDescription = (value: unknown): boolean => isText(value) || isRecordOf(value, isText);
const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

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
  "true, false or a function": (value) => typeof value === "boolean" || isFunction(value),
  '"file", "directory" or a function': (value) => value === "file" || value === "directory" || isFunction(value),
  'a count, [min, max], "?", "*" or "+"': (value) =>
    Array.isArray(value)
      ? value.length === 2 && isCount(value[0]) && (isCount(value[1]) || value[1] === Infinity) && value[0] <= value[1]
      : isCount(value) || value === "?" || value === "*" || value === "+",
  "a whole number from 0 to 255": (value) => isCount(value) && value < 256,
  "a spec string or false": (value) => value === false || isText(value),
  "true, false or a list of paths": (value) => typeof value === "boolean" || isListOf(value, isText),
  'parsers by extension, such as { ".toml": parse }': (value) =>
    isRecordOf(value, isFunction) && Object.keys(value as object).every((key) => key.startsWith(".")),
  "a list of lines or [line, explanation] pairs": (value) =>
    isListOf(value, (item) => isText(item) || (Array.isArray(item) && isText(item[0]) && isDescription(item[1]))),
  "a list of objects such as { exactlyOne: [fields] }": (value) => isListOf(value, isRecord),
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
  standalone: "true or false",
  secret: "true or false",
};

const NARGS: Table = { nargs: 'a count, [min, max], "?", "*" or "+"' };
const WORDS: Table = { placeholder: "a text or a list of texts", complete: '"file", "directory" or a function' };
const ALIASES: Table = { aliases: "a list of texts" };
const FIELD: Table = { field: "a text that is not empty" };

const OPTION: Table = {
  implicit: "anything",
  value: "anything",
  count: "true or false",
  names: "a list of texts",
  local: "true or false",
};

const TABLES: Readonly<Record<DecoratorName, readonly Table[]>> = {
  Option: [VALUE, HELP, NARGS, WORDS, ALIASES, OPTION],
  Positional: [VALUE, HELP, NARGS, WORDS, { passthrough: "true or false" }],
  Env: [VALUE, HELP],
  SubCommand: [HELP, NARGS, ALIASES, { default: "true or false" }],
  Group: [{ heading: "a text, or texts by language" }],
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
  envPrefix: "a text",
  config: "an object",
  precedence: ["env", "config"],
  builtins: "an object",
  order: ["mixed", "options-first"],
  repeat: ["last", "first", "error"],
  merge: ["replace", "append"],
  abbreviations: "true or false",
  greedy: "true or false",
  assign: "a text",
  bare: "true or false",
  undeclared: "true or false",
  responseFiles: "true, false or a function",
  ignore: "a list of texts",
  onError: "a function",
  usageExitCode: "a whole number from 0 to 255",
  sortHelp: "true or false",
  locale: "a text",
  messages: "texts by language and name",
} satisfies Record<keyof CommandSettings, Expected>;

/** Gives the settings that are sound, so that later checks can trust them. */
function checked<T extends object>(settings: T, tables: readonly Table[], owner: string, blame: Blame): T {
  let sound = settings;
  for (const key of Object.keys(settings)) {
    const value: unknown = settings[key as keyof T];
    const expected = tables.find((table) => Object.hasOwn(table, key))?.[key];
    if (value === undefined && expected) continue;
    if (!expected) blame("unknownSetting", key, tables.flatMap(Object.keys), owner);
    else if (typeof expected === "string" ? TESTS[expected](value) : expected.includes(value as string)) continue;
    else blame("badSetting", key, typeof expected === "string" ? expected : `"${expected.join('" or "')}"`);
    sound = { ...sound, [key]: undefined };
  }
  return sound;
}

/** `onCli` tells that the declaration came through `cli`, where the setting `field` exists. */
export const checkedSettings = ({ decorator, settings }: Declaration, onCli: boolean, blame: Blame) =>
  checked(settings, onCli ? [...TABLES[decorator], FIELD] : TABLES[decorator], `@${decorator}`, blame);

const alike = (keys: string, expected: Expected): Table[] => keys.split(" ").map((key) => ({ [key]: expected }));

export const checkedConstraint = (constraint: object, blame: Blame): Record<string, readonly string[] | undefined> =>
  checked(
    { ...constraint },
    alike("exactlyOne atMostOne atLeastOne allOrNone", "a list of texts"),
    "a constraint",
    blame,
  );

function checkedNested({ config, builtins, ignore }: CommandSettings, blame: Blame): CommandSettings {
  if (ignore?.some((code) => !IGNORABLE.includes(code)))
    blame("badSetting", "ignore", `a list from ${IGNORABLE.join(", ")}`);
  const configTable: Table = {
    discover: "true, false or a list of paths",
    formats: 'parsers by extension, such as { ".toml": parse }',
  };
  const builtinTables = alike("help version config showConfig completion", "a spec string or false");
  return {
    ...(config && { config: checked(config, [configTable], "'config'", blame) }),
    ...(builtins && { builtins: checked(builtins, builtinTables, "'builtins'", blame) }),
  };
}

export function checkedCommand(settings: CommandSettings, blame: Blame): CommandSettings {
  if (!isRecord(settings)) {
    blame("arguments", "Command", 0);
    return {};
  }
  const sound = checked(settings, [COMMAND], "@Command", blame);
  return sound.config || sound.builtins || sound.ignore ? { ...sound, ...checkedNested(sound, blame) } : sound;
}
