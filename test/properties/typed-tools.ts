// Every type of value, in every shape and place, given in every way. The tools are compiled from generated source text,
// as only an annotation can declare a union or a template.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compiled, IMPORT } from "../compile/support.js";
import { feed, folder } from "../support.js";

/**
 * Each type has an annotation, a `type` setting if it needs one, and the type to pass to `get` if there is one.
 * Its two samples are code, each with the argument that gives it. No argument gives a RegExp with flags.
 */
// biome-ignore format: one type to a line
const TYPES = {
  text: { annotation: "string", get: "String", samples: [['"a b"', "a b"], [`"it's #1"`, "it's #1"]] },
  "text like other things": { annotation: "string", get: "String", samples: [['"true"', "true"], ['"007"', "007"]] },
  choice: { annotation: '"Red" | "Blue"', get: "String", samples: [['"Red"', "red"], ['"Blue"', "BLUE"]] },
  number: { annotation: "number", get: "Number", samples: [["1.5", "1.5"], ["1e21", "1e21"]] },
  "odd number": { annotation: "number", get: "Number", samples: [["-Infinity"], ["1e-7", "1e-7"]] },
  boolean: { annotation: "boolean", get: "Boolean", samples: [["true", "yes"], ["false", "0"]] },
  bigint: { annotation: "bigint", get: "BigInt", samples: [["9007199254740993n", "9007199254740993"], ["16n", "0x10"]] },
  Date: { annotation: "Date", get: "Date", samples: [['new Date("2030-01-31")', "2030-01-31"], ["new Date(1234)", "1970-01-01T00:00:01.234Z"]] },
  URL: { annotation: "URL", get: "URL", samples: [['new URL("http://a.example/")', "http://a.example"], ['new URL("x:y#z")', "x:y#z"]] },
  RegExp: { annotation: "RegExp", get: "RegExp", samples: [["/\\.ts$/", "\\.ts$"], ["/a\\/b/", "a/b"]] },
  "RegExp with flags": { annotation: "RegExp", get: "RegExp", samples: [["/a/i"], ["/b/", "b"]] },
  "RegExp with the separator": { annotation: "RegExp", get: "RegExp", samples: [["/a|b c/"], ["/=/", "="]] },
  integer: { annotation: "number", type: "types.integer", samples: [["1000", "1_000"], ["7", "7"]] },
  hex: { annotation: "number", type: "types.hex", samples: [["255", "ff"], ["16", "10"]] },
  octal: { annotation: "number", type: "types.octal", samples: [["420", "644"], ["8", "10"]] },
  duration: { annotation: "number", type: "types.duration", samples: [["5400000", "1h30m"], ["0.5", "0.5ms"]] },
  bytes: { annotation: "number", type: "types.bytes", samples: [["4096", "4KiB"], ["1001", "1001"]] },
  json: { annotation: "Data", type: "types.json", samples: [["{ a: [1] }", '{"a":[1]}'], ["{ b: null }", '{"b":null}']] },
  path: { annotation: "string", type: "types.path", samples: [['at("a b")', "a b"], ['at("c")', "./c"]] },
  file: { annotation: "string", type: "types.file", samples: [['at("one")', "one"], ['at("two")', "two"]] },
  directory: { annotation: "string", type: "types.directory", samples: [['at("sub")', "sub"], ['at(".")', "."]] },
  "types.enum": { annotation: "Level", type: "levels", samples: [["Level.Low", "low"], ["Level.VeryHigh", "very-high"]] },
  enum: { annotation: "Level", samples: [["Level.Low", "low"], ["Level.VeryHigh", "very-high"]] },
  template: { annotation: "Pixels", get: "String", samples: [['"1px"', "1px"], ['"2.5px"', "2.5px"]] },
  "number or literal": { annotation: 'number | "auto"', samples: [['"auto"', "AUTO"], ["3", "3"]] },
  "number or text": { annotation: "number | string", samples: [['"5"'], ["5", "5"]] },
  "RegExp or literal": { annotation: 'RegExp | "all"', get: "RegExp", samples: [["/all/"], ["/a/g"]] },
  "Date or number": { annotation: "Date | number", samples: [["new Date(0)", "1970-01-01"], ["7", "7"]] },
  function: { annotation: "Point", type: "toPoint", samples: [["new Point(1)", "1"], ["new Point(2)", "2"]] },
  "function with flags": { annotation: "RegExp", type: "caseless", samples: [["/a/i", "a"], ["/b/i", "b"]] },
  "parse and format": { annotation: "Point", type: "point", samples: [["new Point(1)", "1"], ["new Point(2)", "2"]] },
  "lossy format": { annotation: "Point", type: "roughPoint", samples: [["new Point(1.5)", "1.5"], ["new Point(2)", "2"]] },
  schema: { annotation: "number", type: "whole", samples: [["1", "1"], ["2", "2"]] },
  "schema of a number or text": { annotation: "number | string", type: "either", samples: [["5"], ['"6"', "6"]] },
  "schema of a RegExp": { annotation: "RegExp", type: "anyPattern", samples: [["/a/i"], ["/b/"]] },
  "schema of a Date": { annotation: "Date", type: "anyDate", samples: [["new Date(0)"], ["new Date(1)"]] },
};

const PRELUDE = `${IMPORT}
  import { join } from "node:path";
  import { z } from "zod";
  export const place = { cwd: "" };
  const at = (name) => join(place.cwd, name);
  enum Level { Low, VeryHigh }
  type Pixels = \`\${number}px\`;
  type Data = { a?: number[]; b?: null };
  class Point { constructor(readonly x: number) {} toString() { return "(" + this.x + ")"; } }
  const toPoint = (text) => new Point(Number(text));
  const caseless = (text) => new RegExp(text, "i");
  const point = { name: "point", parse: toPoint, format: ({ x }) => String(x) };
  const roughPoint = { ...point, format: ({ x }) => x.toFixed() };
  const levels = types.enum(Level);
  const whole = z.number().int();
  const either = z.union([z.string(), z.number()]);
  const anyPattern = z.instanceof(RegExp);
  const anyDate = z.date();`;

const same = (text) => text;
const list = { annotation: (T) => `(${T})[]`, type: (T) => `[${T}]`, of: (a, b) => [a, b] };
const pairs = (a, b) => [`k=${a}`, `l.m=${b}`];

/** `of` builds the value from two items, and `occurrences` the arguments of each use of the option. */
// biome-ignore format: one shape to a line
const SHAPES = {
  single: { annotation: same, type: same, of: same, occurrences: (a) => [[a]] },
  implicit: { annotation: same, type: same, of: same, occurrences: (a) => [[a]] },
  list: { ...list, occurrences: (a, b) => [[a], [b]] },
  separated: { ...list, setting: 'separator: "|"', occurrences: (a, b) => [[`${a}|${b}`]] },
  tuple: { annotation: (T) => `[${T}, ${T}]`, type: (T) => `[${T}, ${T}]`, of: list.of, occurrences: (a, b) => [[a, b]] },
  tuples: { annotation: (T) => `[${T}, ${T}][]`, type: (T) => `[[${T}, ${T}]]`, of: (a, b) => [[a, b], [b, a]], occurrences: (a, b) => [[a, b], [b, a]] },
  Set: { annotation: (T) => `Set<${T}>`, type: (T) => `types.set(${T})`, of: (a, b) => new Set([a, b]), occurrences: (a, b) => [[a], [b]] },
  Map: { annotation: (T) => `Map<string, ${T}>`, type: (T) => `types.map(${T})`, of: (a, b) => new Map([["k", a], ["l.m", b]]), occurrences: (a, b) => pairs(a, b).map((pair) => [pair]) },
  record: { annotation: (T) => `Record<string, ${T}>`, type: (T) => `types.record(${T})`, of: (a, b) => ({ k: a, "l.m": b }), occurrences: (a, b) => pairs(a, b).map((pair) => [pair]) },
};

const PRESET = "{ implies: how.implies }";

/** The body of a class that has the value `given`, and hands it to `how.see`. */
const PLACES = {
  option: (T, settings) => `@Option(${settings}) given: ${T} | undefined = how.initial;
    @Option(${PRESET}) preset = false; run() { how.see(this.given, this); }`,
  positional: (T, settings) => `@Positional(${settings}) given: ${T} | undefined = how.initial;
    @Option(${PRESET}) preset = false; run() { how.see(this.given, this); }`,
  "method's option": (T, settings) => `@SubCommand({ parameters: { given: ${settings}, preset: ${PRESET} } })
    go({ given }: { given?: ${T}; preset?: boolean }) { how.see(given, this); }`,
  "method's positional": (T, settings) => `@SubCommand({ parameters: { given: ${settings}, preset: ${PRESET} } })
    go(given?: ${T}, options?: { preset?: boolean }) { how.see(given, this); }`,
};

function toolSource(type, shapeName, place) {
  const shape = SHAPES[shapeName];
  const settings = [
    'env: "X", required: false',
    type.type && `type: ${shape.type(type.type)}`,
    shape.setting,
    shapeName === "implicit" && "implicit: how.implicit",
  ];
  const body = PLACES[place](shape.annotation(type.annotation), `{ ${settings.filter(Boolean).join(", ")} }`);
  const asked = type.get ?? type.type;
  return `{ shape: "${shapeName}", place: ${JSON.stringify(place)}, asked: ${asked && shape.type(asked)},
    make(how) { @Command(how.command) class Tool extends Env { ${body} } return Tool; } }`;
}

export const TYPE_NAMES = Object.keys(TYPES);

const isObject = (value) => value instanceof RegExp || value instanceof Date || value instanceof URL;

/** The settings of a structured file or a source. Positionals are listed flat, and a method has a section. */
function settingsOf({ isMethod, isPositional }, value, flat) {
  if (isPositional) return { "--": flat };
  return isMethod ? { go: { given: value } } : { given: value };
}

/** An option that is passed without an argument, and so takes its `implicit` setting. */
function implicitOrigins({ value, words }) {
  const implicit = typeof value === "string" ? words[0] : value;
  return implicit === undefined ? {} : { "no argument": { how: { implicit }, argv: ["--given"] } };
}

/** The initial value, and a value that another option implies. */
function declaredOrigins({ value, isMethod }) {
  const implies = { how: { implies: { given: value } }, argv: ["--preset"] };
  return isMethod ? { implies } : { implies, default: { how: { initial: value } } };
}

/** A source and a plugged-in format, which can return objects and numbers as well as strings. */
function codeOrigins(sample) {
  const { name, shape, items, words, isPositional, isMap } = sample;
  const fromCode = items.map((item, index) => {
    const staysAnObject = isObject(item) && name !== "function with flags";
    const staysANumber = Number.isFinite(item) && !words[index];
    return staysAnObject || staysANumber ? item : words[index];
  });
  const hasNumber = fromCode.some((item) => typeof item === "number");
  if (fromCode.includes(undefined) || (isPositional && (isMap || hasNumber))) return {};

  const given = shape.of(...fromCode);
  const settings = settingsOf(sample, given, [given instanceof Set ? [...given] : given].flat(2));
  const formats = { ".code": () => settings };
  return {
    source: { how: { command: { sources: [{ name: "code", read: () => settings }] } } },
    "plugged format": { how: { command: { config: { formats } } }, file: ["c.code", "x"] },
  };
}

/** The command line, and the config files in which the user writes the same arguments. */
function writtenOrigins(sample) {
  const { shape, words, isMethod, isPositional } = sample;
  const occurrences = shape.occurrences(...words);
  const flat = occurrences.flat();
  const quoted = (word) => (word.includes('"') ? `'${word}'` : `"${word}"`);
  const lines = isPositional
    ? ["[--]", ...flat.map(quoted)]
    : [isMethod ? "[go]" : "", ...occurrences.map((some) => `given = ${some.map(quoted).join(" ")}`)];
  const typed = occurrences.flatMap((some) => (some.length > 1 ? ["--given", ...some] : [`--given=${some}`]));
  return {
    "command line": { argv: isPositional ? ["--", ...flat] : typed },
    INI: { file: ["c.ini", lines.join("\n")] },
    JSON: { file: ["c.json", JSON.stringify(settingsOf(sample, shape.of(...words), flat), spreadSets)] },
  };
}

/** An environment variable, real or from an env file. */
function environmentOrigins({ name, shape, shapeName, value, words, isPositional, isMap }) {
  // An environment variable's list of JSON values is flat, and cannot hold pairs or tuples.
  if (name === "json" && (isMap || shapeName === "tuples")) return {};
  // A list of flags takes one value from an environment variable.
  if (name === "boolean" && !isPositional && /list|Set/.test(shapeName)) return {};
  const flat = shape.occurrences(...words).flat();
  const list = name === "json" ? value : flat;
  const text = flat.length === 1 ? flat[0] : JSON.stringify(list, spreadSets);
  return { variable: { env: { X: text } }, "env file": { file: ["c.env", `X=\`${text}\``] } };
}

/** Whether each item that the shape uses can be written as an argument. */
const isSpellable = (shape, words) => !words.slice(0, shape.of === same ? 1 : 2).includes(undefined);

/** The ways to set the value. Each has what it adds to the tool, the command line, the environment and the files. */
function originsOf({ shape: shapeName, place }, items, words, name) {
  const shape = SHAPES[shapeName];
  const sample = {
    name,
    shape,
    shapeName,
    items,
    words,
    value: shape.of(...items),
    isMethod: place.startsWith("method"),
    isPositional: place.endsWith("positional"),
    isMap: shapeName === "Map" || shapeName === "record",
  };
  if (shapeName === "implicit") return implicitOrigins(sample);
  const origins = { ...declaredOrigins(sample), ...codeOrigins(sample) };
  if (!isSpellable(shape, words)) return origins;
  return { ...origins, ...writtenOrigins(sample), ...environmentOrigins(sample) };
}

function spreadSets(_key, value) {
  if (value instanceof Map) return Object.fromEntries(value);
  return value instanceof Set ? [...value] : value;
}

/** Runs a case's tool, and gives what it printed and the value that it got. */
async function start({ make, place }, how, argv, world) {
  const seen = {};
  const Tool = make({ command: {}, ...how, see: (value, tool) => Object.assign(seen, { value, tool }) });
  const result = await feed(Tool, [...(place.startsWith("method") ? ["go"] : []), ...argv], world);
  return { ...result, ...seen };
}

/** Every case of one type. `run` gives the value in the case's way, and `runWith` gives nothing but a config file. */
export async function casesOf(name) {
  const type = TYPES[name];
  const tools = Object.keys(SHAPES).flatMap((shape) =>
    Object.keys(PLACES)
      .filter((place) => !(place.endsWith("positional") && shape === "implicit"))
      // A boolean option is a flag.
      .filter((place) => !(name === "boolean" && /implicit|separated/.test(shape) && place.endsWith("option")))
      .map((place) => toolSource(type, shape, place)),
  );
  const main = `${PRELUDE}
    export const samples = () => [${type.samples.map(([code]) => code)}];
    export const tools = [${tools.join(",\n")}];`;
  const built = await compiled({ "main.ts": main }, ["zod"]);
  const cwd = folder({ one: "", two: "", "sub/three": "" });
  const elsewhere = join(cwd, "elsewhere");
  mkdirSync(elsewhere);
  built.place.cwd = cwd;
  const items = built.samples();
  const words = type.samples.map(([, word]) => word);
  return built.tools.flatMap((tool) =>
    Object.entries(originsOf(tool, items, words, name)).map(([origin, { how, argv = [], env = {}, file }]) => ({
      ...tool,
      title: `${name}, as ${tool.shape} ${tool.place}, from ${origin}`,
      origin,
      value: SHAPES[tool.shape].of(...items),
      isSpellable: isSpellable(SHAPES[tool.shape], words),
      run(...more) {
        if (file) writeFileSync(join(cwd, file[0]), file[1]);
        return start(tool, how, [...more, ...(file ? ["--config", file[0]] : []), ...argv], { cwd, env });
      },
      runWith(format, text) {
        const saved = join(elsewhere, `saved.${format}`);
        writeFileSync(saved, text);
        return start(tool, { ...how, command: {} }, ["--config", saved], { cwd });
      },
    })),
  );
}

/** The items of a value of any shape. */
export function itemsOf(value) {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return [...value.values()].flatMap(itemsOf);
  return value?.constructor === Object ? Object.values(value).flatMap(itemsOf) : [value];
}
