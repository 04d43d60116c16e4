import { absolutePath, pathKind } from "../host/paths.js";
import type { Converter, Kind, WordContext } from "../model/declared/command.js";
import { type FileKind, fileFactsOf, formatFile, parseFile } from "./files.js";
import { isDate, isRegExp, isUrl } from "./objects.js";
import { formatDate, parseDate } from "./parsers/dates.js";
import { parseJson } from "./parsers/json.js";
import { exactly, inBase, parseBigInt, parseInteger, parseNumber } from "./parsers/numbers.js";
import { formatBytes, formatDuration, parseBytes, parseDuration } from "./parsers/units.js";
import { refuse } from "./refusal.js";

/** What a word means as a boolean, or `undefined` if it is none. */
export function parseBoolean(text: string): boolean | undefined {
  const word = text.length <= 5 ? text.toLowerCase() : "";
  if (word === "true" || word === "yes" || word === "on" || word === "1") return true;
  return word === "false" || word === "no" || word === "off" || word === "0" ? false : undefined;
}

function parsePath(text: string, context: WordContext, mustBe?: "file" | "directory"): string {
  if (text === "-") return text;
  if (text === "" || text.includes("\0")) refuse("notPath");
  const path = absolutePath(text, context);
  if (mustBe && pathKind(path) !== mustBe) refuse(mustBe === "file" ? "notFile" : "notDirectory");
  return path;
}

function fileConverter(name: FileKind): Converter {
  return { name, kind: "path", parse: (text, context) => parseFile(name, text, context), format: formatFile };
}

function parseCount(text: string): number {
  const count = parseBigInt(text, undefined, "notCount");
  return count < 0 ? refuse("notCount") : exactly(count);
}

/** A typed pattern cannot have flags, so a default that has some is shown as code. */
function formatPattern(pattern: RegExp): string {
  return pattern.flags ? String(pattern) : pattern.source;
}

export const TEXT: Converter = { name: "text", kind: "text", parse: (text) => text };
export const NUMBER: Converter = { name: "number", kind: "number", parse: parseNumber };
export const BOOLEAN: Converter = {
  name: "boolean",
  kind: "boolean",
  parse: (text) => parseBoolean(text) ?? refuse("notBoolean"),
};

/** The built-in converters, by name. */
const CONVERTERS = {
  text: TEXT,
  number: NUMBER,
  boolean: BOOLEAN,
  integer: { name: "integer", kind: "integer", parse: parseInteger },
  count: { name: "count", kind: "integer", parse: parseCount },
  bigint: { name: "bigint", kind: "bigint", parse: (text) => parseBigInt(text) },
  hex: {
    name: "hex",
    kind: "integer",
    parse: (text) => exactly(parseBigInt(text, 16, "notHex")),
    format: (value: number) => inBase(value, 16),
    fromNumber: (digits) => inBase(parseBigInt(digits), 16),
  },
  octal: {
    name: "octal",
    kind: "integer",
    parse: (text) => exactly(parseBigInt(text, 8, "notOctal")),
    format: (value: number) => inBase(value, 8),
    fromNumber: (digits) => inBase(parseBigInt(digits), 8),
  },
  duration: {
    name: "duration",
    kind: "number",
    parse: parseDuration,
    format: formatDuration,
    fromNumber: (digits) => `${/e/i.test(digits) ? parseNumber(digits) : digits}ms`,
  },
  bytes: {
    name: "bytes",
    kind: "integer",
    parse: parseBytes,
    format: formatBytes,
    fromNumber: (digits) => String(parseBigInt(digits, undefined, "notBytes")),
  },
  date: { name: "date", kind: "date", parse: parseDate, format: formatDate },
  url: { name: "url", kind: "url", parse: (text) => (URL.canParse(text) ? new URL(text) : refuse("notUrl")) },
  regexp: { name: "regexp", kind: "regexp", parse: (text) => new RegExp(text), format: formatPattern },
  json: { name: "json", kind: "json", parse: parseJson, format: (value) => JSON.stringify(value) },
  path: { name: "path", kind: "path", parse: (text, context) => parsePath(text, context) },
  file: { name: "file", kind: "path", parse: (text, context) => parsePath(text, context, "file") },
  directory: { name: "directory", kind: "path", parse: (text, context) => parsePath(text, context, "directory") },
  inputFile: fileConverter("inputFile"),
  outputFile: fileConverter("outputFile"),
} satisfies Record<string, Converter>;

/** The name of a built-in converter. */
export type ConverterName = keyof typeof CONVERTERS;

export function converterNamed(name: ConverterName): Converter {
  return CONVERTERS[name];
}

/** The name of the converter that a value implies, if it implies one. */
export function kindOfValue(value: unknown): ConverterName | undefined {
  const kind = typeof value;
  if (kind === "string") return "text";
  if (kind === "boolean" || kind === "number" || kind === "bigint") return kind;
  if (kind !== "object" || value === null) return undefined;
  if (isDate(value)) return "date";
  if (isRegExp(value)) return "regexp";
  return isUrl(value) ? "url" : fileFactsOf(value)?.kind;
}

/** The string that the converter would read the value from. Without a `format`, this is a best guess. */
export function formatValue(converter: Converter | undefined, value: unknown): string {
  const isOwnText = typeof value === "string" && converter?.kind !== "custom" && converter?.kind !== "json";
  if (converter?.format && !isOwnText) return converter.format(value);
  return isDate(value) ? formatDate(value) : String(value);
}

/** The kinds of converter whose values are of another, plainer kind. */
const PLAINER: Partial<Record<Kind, string>> = { integer: "number", path: "text" };

/** Whether the converter could give the value. Of a custom one, that cannot be known. */
export function canProduce({ name, kind, union }: Converter, value: unknown): boolean {
  if (union) {
    const isAlike = (literal: unknown) => typeof literal === typeof value;
    return [...union.literals.values()].some(isAlike) || union.others.some((other) => canProduce(other, value));
  }
  if (kind === "custom" || kind === "json") return true;
  return kindOfValue(value) === (PLAINER[kind] ?? kind) || fileFactsOf(value)?.kind === name;
}

export function canProduceNumber(converter: Converter): boolean {
  return canProduce(converter, 0) || canProduce(converter, 0n);
}
