import type { Converter } from "../model/command.js";
import type { JsonType, MapType, Schema, SchemaResult, ValueType, WordType } from "../model/value-types.js";
import { andThen } from "./async.js";
import { BOOLEAN, type ConverterName, converterNamed, formatValue, NUMBER, TEXT } from "./converters.js";

const CONVERTER = Symbol.for("clibind.converter");

const parseAs = (name: ConverterName, text: string): unknown => converterNamed(name).parse(text, { host: {} });
const formatAs = (name: ConverterName, value: unknown): string => formatValue(converterNamed(name), value);

/** A built-in converter as a public type. The link back is not enumerable, so a spread copy is the author's own. */
function expose<T>(name: ConverterName): T {
  const type = {
    name,
    parse: (text: string) => parseAs(name, text),
    format: (value: unknown) => formatAs(name, value),
  };
  return Object.defineProperty(type, CONVERTER, { value: name }) as T;
}

/** The types that have no global of their own. Use one as `{ type: types.integer }`. */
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
  /** An absolute path: `~` is expanded, and a relative one starts at the config file that gave it, else at `cwd`. */
  path: expose<ValueType<string>>("path"),
  /** Like `path`, and the file must exist. `-` stays `-`. */
  file: expose<ValueType<string>>("file"),
  /** Like `path`, and the directory must exist. */
  directory: expose<ValueType<string>>("directory"),
  /** Repeated `key=value` as a `Map` whose values have the given type, by default text. */
  map: <T extends WordType = StringConstructor>(type?: T): MapType<T> => ({ mapOf: type ?? (String as unknown as T) }),
};

/** A `type` setting, taken apart. */
export interface Shape {
  readonly converters: readonly Converter[];
  readonly shape: "single" | "list" | "map";
}

/** The converter of a global such as `Number`, which is also what `design:type` holds. */
export function converterOfGlobal(type: unknown): Converter | undefined {
  if (type === String) return TEXT;
  if (type === Number) return NUMBER;
  if (type === Boolean) return BOOLEAN;
  if (type === BigInt) return converterNamed("bigint");
  if (type === Date) return converterNamed("date");
  return typeof type === "function" && type === URL ? converterNamed("url") : undefined;
}

export const isClass = (value: unknown): boolean =>
  typeof value === "function" && /^class\b/.test(Function.prototype.toString.call(value));

function schemaValue(result: SchemaResult): unknown {
  if (result.issues) throw new Error(result.issues.map((issue) => issue.message).join("; "));
  return result.value;
}

function converterOf(type: unknown): Converter | undefined {
  if (Object(type) !== type) return undefined;
  const builtin = (type as { [CONVERTER]?: ConverterName })[CONVERTER];
  const known = builtin ? converterNamed(builtin) : converterOfGlobal(type);
  if (known) return known;
  // A schema comes first: zod's has a `parse` too, and arktype's is a function.
  if ("~standard" in (type as object)) {
    const parse = (text: string) => andThen((type as Schema)["~standard"].validate(text), schemaValue);
    return { name: "value", kind: "custom", parse };
  }
  if (typeof type === "function") {
    return isClass(type) ? undefined : { name: "value", kind: "custom", parse: (text) => type(text) };
  }
  const own = type as ValueType;
  if (typeof own.parse !== "function" || typeof own.name !== "string") return undefined;
  const { name, choices } = own;
  return {
    name,
    kind: "custom",
    named: true,
    choices,
    parse: (text) => own.parse(text),
    format: own.format?.bind(own),
  };
}

/** Takes a `type` setting apart, or gives `undefined` if it is malformed. */
export function shapeOf(type: unknown): Shape | undefined {
  const isList = Array.isArray(type) && type.length === 1;
  const item: unknown = isList ? type[0] : type;
  const mapOf = (item as Partial<MapType> | undefined)?.mapOf;
  const parts: unknown[] = Array.isArray(item) ? item : [mapOf ?? item];
  const converters = parts.map(converterOf).filter((converter) => converter !== undefined);
  if (converters.length < parts.length || (Array.isArray(item) && item.length < 2) || (isList && mapOf))
    return undefined;
  return { converters, shape: mapOf ? "map" : isList ? "list" : "single" };
}
