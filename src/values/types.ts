import type { Converter, MapOptions } from "../model/declared/command.js";
import { shareInstances } from "../model/errors.js";
import { kebabCase } from "../model/names.js";
import type { JsonType, MapType, RecordType, Schema, SetType, ValueType, WordType } from "../model/value-types.js";
import { BOOLEAN, type ConverterName, converterNamed, formatValue, NUMBER, TEXT } from "./converters.js";
import { InputFile, OutputFile } from "./files.js";
import { isObject, propertyOf } from "./objects.js";
import { refuse } from "./refusal.js";
import { schemaConverter } from "./schema.js";

const CONVERTER = Symbol.for("clibind.converter");

Object.defineProperty(InputFile, CONVERTER, { value: "inputFile" });
Object.defineProperty(OutputFile, CONVERTER, { value: "outputFile" });
shareInstances(InputFile, "InputFile");
shareInstances(OutputFile, "OutputFile");

function parseAs(name: ConverterName, text: string): unknown {
  return converterNamed(name).parse(text, { host: {} });
}

function formatAs(name: ConverterName, value: unknown): string {
  return formatValue(converterNamed(name), value);
}

/** A built-in converter as a public type. The link back is not enumerable, so a spread copy is the author's own. */
function expose<T>(name: ConverterName): T {
  const type = {
    name,
    parse: (text: string) => parseAs(name, text),
    format: (value: unknown) => formatAs(name, value),
  };
  return Object.defineProperty(type, CONVERTER, { value: name }) as T;
}

/** A converter that has no name, as a `type` setting. */
export function typeOf(converter: Converter): WordType {
  return { [CONVERTER]: converter } as unknown as WordType;
}

/** A type whose words are the keys of a table. Help names its value after the field. */
function tableType<T>(table: ReadonlyMap<string, T>): ValueType<T> {
  const choices = [...table.keys()];
  return {
    name: UNNAMED,
    choices,
    parse: (text) => (table.has(text) ? (table.get(text) as T) : refuse("notChoice", { choices })),
    format: (value) => choices.find((word) => table.get(word) === value) ?? String(value),
  };
}

/** The name of a custom type that has none of its own. */
const UNNAMED = "value";

/** An enum's values, by the words that give them. */
export function enumTable(members: Readonly<Record<string, string | number>>): Map<string, string | number> {
  // A numeric member has a second entry, from its value back to its name.
  const isReverse = (name: string, value: string | number) =>
    typeof members[value] === "number" && String(members[value]) === name;
  const entries = Object.entries(members).filter(([name, value]) => !isReverse(name, value));
  const words = entries.map(([name, value]) => [typeof value === "string" ? value : kebabCase(name), value] as const);
  return new Map(words);
}

function enumType<E extends Readonly<Record<string, string | number>>>(
  members: E,
): ValueType<E[Exclude<keyof E, number>]> {
  return tableType(enumTable(members)) as ValueType<never>;
}

/** The settings of a map type. */
interface MapSettings {
  /** The string to use as the value of a key without `=`. */
  readonly implicit?: string;
}

// Each has two signatures, as a default for `T` would leave the parameter of `(text) => ...` without a type.
function mapType(type?: undefined, settings?: MapSettings): MapType<StringConstructor>;
function mapType<T extends WordType>(type?: T, settings?: MapSettings): MapType<T>;
function mapType(type: WordType = String, settings?: MapSettings): MapType {
  return { mapOf: type, implicit: settings?.implicit };
}

function recordType(type?: undefined, settings?: MapSettings): RecordType<StringConstructor>;
function recordType<T extends WordType>(type?: T, settings?: MapSettings): RecordType<T>;
function recordType(type?: WordType, settings?: MapSettings): RecordType {
  return { ...mapType(type, settings), isRecord: true };
}

function setType(): SetType<StringConstructor>;
function setType<T extends WordType>(type: T): SetType<T>;
function setType(type: WordType = String): SetType {
  return { setOf: type };
}

/**
 * Types for the setting `type` that JavaScript has no constructor for.
 *
 * @example
 * ```@Option({ type: types.duration }) timeout = 30_000;```
 */
export const types = {
  /** A whole number, in any spelling of `Number`, that a double holds exactly. */
  integer: expose<ValueType<number>>("integer"),
  /** A whole number in base 16; `0x` is optional. */
  hex: expose<ValueType<number>>("hex"),
  /** A whole number in base 8; `0o` is optional. */
  octal: expose<ValueType<number>>("octal"),
  /** Any JSON. It fits any field and checks no shape. */
  json: Object.assign(expose<JsonType>("json"), { fitsAnyField: true }) as JsonType,
  /** `1h30m` or `250ms`, in milliseconds. The units are d, h, m, s and ms, and one is needed. */
  duration: expose<ValueType<number>>("duration"),
  /** `512`, `10MB` or `4KiB`, in bytes. */
  bytes: expose<ValueType<number>>("bytes"),
  /**
   * An absolute path. `~` is expanded, and a relative path starts at the config file that set it, else at the working
   * directory.
   */
  path: expose<ValueType<string>>("path"),
  /** Like `path`, and the file must exist. `-` stays `-`. */
  file: expose<ValueType<string>>("file"),
  /** Like `path`, and the directory must exist. */
  directory: expose<ValueType<string>>("directory"),
  /** Repeated `key=value` as a `Map`. Its values have the type that you pass, and are strings by default. */
  map: mapType,
  /** Like `map`, for a plain object. */
  record: recordType,
  /** A list without repeats, as a `Set`. Its items have the type that you pass, and are strings by default. */
  set: setType,
  /** A member of an enum. The user types the value of a string member, or the name of a numeric one in kebab-case. */
  enum: enumType,
};

/** A `type` setting, taken apart. */
export interface Shape {
  readonly converters: readonly Converter[];
  readonly shape: "single" | "list" | "map";
  readonly map?: MapOptions | undefined;
  readonly isSet?: boolean;
  /** Set for a set or map whose converter may give the whole container at once. */
  readonly spreads?: boolean;
}

/** The converter of a global such as `Number`, which is also what `design:type` holds. */
export function converterOfGlobal(type: unknown): Converter | undefined {
  if (type === String) return TEXT;
  if (type === Number) return NUMBER;
  if (type === Boolean) return BOOLEAN;
  if (type === BigInt) return converterNamed("bigint");
  if (type === Date) return converterNamed("date");
  if (type === RegExp) return converterNamed("regexp");
  if (typeof type !== "function") return undefined;
  if (type === URL) return converterNamed("url");
  const name = propertyOf(type, CONVERTER);
  return name === "inputFile" || name === "outputFile" ? converterNamed(name) : undefined;
}

/** Whether a function was written as a class, and so cannot be called. */
export function isClass(value: unknown): boolean {
  return typeof value === "function" && /^class\b/.test(Function.prototype.toString.call(value));
}

function converterOf(type: unknown): Converter | undefined {
  if (!isObject(type)) return undefined;
  const builtin = (type as { [CONVERTER]?: ConverterName | Converter })[CONVERTER];
  const known = typeof builtin === "string" ? converterNamed(builtin) : (builtin ?? converterOfGlobal(type));
  if (known) return known;
  // A schema comes first: zod's has a `parse` too, and arktype's is a function.
  if ("~standard" in type) return schemaConverter(type as Schema);
  if (typeof type === "function") {
    return isClass(type) ? undefined : { name: UNNAMED, kind: "custom", madeOf: type, parse: (text) => type(text) };
  }
  const own = type as ValueType;
  if (typeof own.parse !== "function" || typeof own.name !== "string") return undefined;
  const { name, choices } = own;
  return {
    name,
    kind: "custom",
    madeOf: type,
    named: name !== UNNAMED,
    choices,
    parse: (text) => own.parse(text),
    format: own.format?.bind(own),
  };
}

/** Takes a `type` setting apart, or gives `undefined` if it is malformed. */
export function shapeOf(type: unknown): Shape | undefined {
  const isList = Array.isArray(type) && type.length === 1;
  const item: unknown = isList ? type[0] : type;
  const container: Partial<RecordType & SetType & Shape> = isObject(item) ? item : {};
  const { mapOf, setOf, implicit, isRecord, spreads } = container;
  const parts: unknown[] = Array.isArray(item) ? item : [mapOf ?? setOf ?? item];
  const converters = parts.map(converterOf).filter((converter) => converter !== undefined);
  if (converters.length < parts.length || (Array.isArray(item) && item.length < 2) || (isList && (mapOf ?? setOf)))
    return undefined;
  if (setOf) return { converters, shape: "list", isSet: true, spreads };
  if (!mapOf) return { converters, shape: isList ? "list" : "single" };
  return {
    converters,
    shape: "map",
    spreads,
    map: { implicit: implicit === undefined ? undefined : String(implicit), isRecord: isRecord === true },
  };
}
