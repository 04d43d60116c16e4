// What random command trees are drawn from. A test holds that every setting is here.
import { types } from "clibind";
import fc from "fast-check";

const text = fc.constantFrom("alpha", "two words", "Zoë", "007", "a#b", "it's", "x=y");
const whole = fc.integer({ min: -20, max: 900 }).map(String);
const isText = (value) => typeof value === "string";
const listOf = (holds) => (value) => Array.isArray(value) && value.every(holds);

/** Each kind of field: its settings, its initial value, words that it accepts, and what it may hold. */
export const KINDS = {
  flag: { initial: () => false, words: fc.constant([]), holds: (value) => typeof value === "boolean" },
  counter: { settings: { count: true }, initial: () => 0, words: fc.constant([]), holds: Number.isInteger },
  constant: { settings: { value: "on" }, initial: () => "off", words: fc.constant([]), holds: isText },
  text: { initial: () => "start", words: fc.tuple(text), holds: isText },
  optional: {
    settings: { type: String },
    words: fc.tuple(text),
    holds: (value) => value === undefined || isText(value),
  },
  required: { settings: { type: String, required: true }, words: fc.tuple(text), holds: isText },
  patterned: {
    settings: { pattern: /\S/, validate: () => {} },
    initial: () => "start",
    words: fc.tuple(text),
    holds: isText,
  },
  implicit: {
    settings: { implicit: "auto" },
    initial: () => "never",
    words: fc.constant([]),
    bare: "auto",
    holds: isText,
  },
  secret: { settings: { secret: true }, initial: () => "", words: fc.constant(["hunter2"]), holds: isText },
  number: { settings: { min: -20, max: 900 }, initial: () => 1, words: fc.tuple(whole), holds: Number.isFinite },
  choice: {
    settings: { choices: ["red", "blue"] },
    initial: () => "red",
    words: fc.tuple(fc.constantFrom("red", "BLUE")),
    holds: (value) => value === "red" || value === "blue",
  },
  path: {
    settings: { type: types.path },
    initial: () => "out",
    words: fc.tuple(text),
    holds: (value) => value.startsWith("/") || value === "-",
  },
  list: { initial: () => ["first"], words: fc.tuple(text), holds: listOf(isText) },
  split: {
    settings: { type: [String], separator: "," },
    initial: () => [],
    words: fc.tuple(text),
    holds: listOf(isText),
  },
  couples: {
    settings: { type: [String], nargs: 2 },
    initial: () => [],
    words: fc.tuple(text, text),
    holds: listOf(isText),
  },
  numbers: { settings: { type: [Number] }, initial: () => [], words: fc.tuple(whole), holds: listOf(Number.isFinite) },
  pair: {
    settings: { type: [String, Number] },
    words: fc.tuple(text, whole),
    holds: (value) => value === undefined || (isText(value[0]) && Number.isFinite(value[1])),
  },
  map: {
    settings: { type: types.map(Number, { implicit: "1" }) },
    initial: () => new Map(),
    words: fc.tuple(fc.constantFrom("k=1", "j=2", "bare")),
    holds: (value) => value instanceof Map,
  },
};

const takesText = ({ kind }) => ["text", "optional", "required", "secret"].includes(kind);

/** What an option may have beside its kind. Each gets the option and the next one of its class, and gives settings or nothing. */
export const TRAITS = {
  described: () => ({ description: "what it is for", heading: "More", defaultText: "as it was" }),
  hidden: () => ({ hidden: true }),
  deprecated: () => ({ deprecated: "soon gone" }),
  aliased: ({ field }) => ({ aliases: [`--also-${field.toLowerCase()}`] }),
  standalone: () => ({ standalone: true }),
  local: ({ owner }) => owner === "root" && { local: true },
  completed: (one) => takesText(one) && { placeholder: "word", complete: () => ["alpha"] },
  prompted: (one) => takesText(one) && { prompt: true },
  appended: ({ kind }) => ["list", "numbers"].includes(kind) && { merge: "append" },
  implying: (_, next) => next && IMPLIED[next.kind] && { implies: { [next.field]: IMPLIED[next.kind] } },
  conflicting: ({ kind }, next) => next && ![kind, next.kind].includes("required") && { conflicts: [next.field] },
  requiring: (_, next) => next && { requires: [next.field] },
};

const IMPLIED = {
  flag: true,
  counter: 2,
  constant: "on",
  text: "implied",
  number: 5,
  choice: "blue",
  list: ["implied"],
};

/** The positionals that a command may have, by field. */
export const POSITIONALS = [
  {},
  {},
  { one: { type: String } },
  { one: { type: String, required: true } },
  { rest: {} },
  { one: { type: String }, rest: {} },
  { rest: {}, end: { type: String, last: true } },
  { rest: {}, dashed: { afterDashes: true } },
  { one: { type: String }, rest: { passthrough: true } },
  { each: {} },
];

/** A record in which each key stands in about one draw of `odds`. */
const sometimes = (odds, choices) =>
  fc
    .record(
      Object.fromEntries(
        Object.entries(choices).map(([key, values]) => [
          key,
          fc.oneof({ weight: odds - 1, arbitrary: fc.constant(undefined) }, fc.constantFrom(...values)),
        ]),
      ),
    )
    .map((drawn) => Object.fromEntries(Object.entries(drawn).filter(([, value]) => value !== undefined)));

export const subcommandSettings = sometimes(4, { standalone: [true], description: ["does it"], heading: ["Work"] });

export const commandSettings = sometimes(5, {
  version: ["1.0"],
  description: ["a tool"],
  usage: ["tool WHAT"],
  epilog: ["That is all."],
  examples: [["tool"]],
  external: [(word, rest, tool) => void tool.called.push(word, ...rest)],
  rewrite: [(words) => words.filter((word) => word !== "please")],
  secretFiles: [true],
  create: [(Class) => new Class()],
  config: [{ discover: [{ upward: ["tool.ini", "tool.json"] }, "tool.ini"] }],
  precedence: ["env", "config"],
  builtins: [{ noInput: "--no-input" }],
  order: ["mixed", "options-first"],
  repeat: ["last", "first", "error"],
  merge: ["replace", "append"],
  abbreviations: [true],
  greedy: [true],
  clusters: [true, false, "letters"],
  assign: ["=:"],
  bare: [true],
  undeclared: [true, "positional"],
  responseFiles: [true],
  ignore: [["config-unreadable"]],
  json: [true],
  prompter: [() => ""],
  onError: [() => 3],
  usageExitCode: [64],
  sortHelp: [true],
  locale: ["de"],
  messages: [{ de: { missingCommand: "ein Befehl fehlt" } }],
});

/** What every root has, so that each source can give any option. The variable `SOURCE` holds what its own source reads. */
export const ROOT_SETTINGS = {
  name: "tool",
  envPrefix: "T",
  envFiles: [".env"],
  sources: [{ name: "own", read: ({ env }) => (env.SOURCE && JSON.parse(env.SOURCE)) || undefined }],
};
