// The tree that JSON files, custom formats and custom sources are all read into.

import type { Original } from "../../model/declared/command.js";
import { MAX_CONFIG_DEPTH, MAX_WORDS } from "../../model/limits.js";
import { converterNamed, formatValue } from "../../values/converters.js";
import { fileFactsOf } from "../../values/files.js";
import { builtinClassOf, isDate, isMap, isRegExp, isSet, isUrl, refuseObject } from "../../values/objects.js";
import { mayBeRounded } from "../../values/parsers/numbers.js";
import { refuse } from "../../values/refusal.js";
import { BadFile, tooManyWords } from "../text-file.js";

/** A value that no option can take, such as a function. It is an error only under a key that the run uses. */
export interface NotData {
  readonly kind: "notData";
  readonly problem: "notData" | "notKey";
  /** The name of its class. */
  readonly type: string;
}

/** A value with its line, which is 0 where the parser does not tell. A number keeps the digits that were written. */
export type Node = { line: number } & (
  | {
      readonly kind: "text" | "number" | "boolean" | "null" | "rounded";
      readonly text: string;
      readonly mayBeOctal?: boolean;
    }
  | { readonly kind: "object"; readonly text: string; readonly value: Date | URL | RegExp }
  | NotData
  | { readonly kind: "list"; readonly items: Node[] }
  | { readonly kind: "section"; readonly keys: string[]; readonly items: Node[] }
);

/** No value. */
export const NULL: Node = { kind: "null", text: "null", line: 0 };

/** The value under a key, which may be a dotted path such as `tool.pack`. */
export function subtree(node: Node, key: string): Node | undefined {
  if (node.kind !== "section") return undefined;
  const whole = node.items[node.keys.lastIndexOf(key)];
  const [head = "", ...rest] = key.split(".");
  const inner = node.items[node.keys.lastIndexOf(head)];
  return whole ?? (inner && subtree(inner, rest.join(".")));
}

/** A check to make for each node. Counting them stops YAML aliases that multiply, and depth stops cycles. */
export function nodeLimits(): (depth: number, line: number) => void {
  let nodes = 0;
  return (depth, line) => {
    if (depth > MAX_CONFIG_DEPTH)
      throw new BadFile("limit-exceeded", "configTooDeep", line, { limit: MAX_CONFIG_DEPTH });
    if (++nodes > MAX_WORDS) throw tooManyWords(line);
  };
}

function notData(value: unknown, problem: NotData["problem"]): Node {
  const isInvalidDate = isDate(value) && Number.isNaN(value.getTime());
  const type = isInvalidDate
    ? "Date that is invalid"
    : (value as object | null)?.constructor?.name || builtinClassOf(value);
  return { kind: "notData", problem, type, line: 0 };
}

/** Whether a subclass overrides `toISOString`, as smol-toml's does to give a date back as it was written. */
function overridesToIsoString(date: Date): boolean {
  let owners = 0;
  for (let object: object | null = date; object; object = Object.getPrototypeOf(object))
    if (Object.hasOwn(object, "toISOString")) owners++;
  return owners > 1;
}

function objectLeafOf(value: unknown): Node {
  if (fileFactsOf(value)) return { kind: "text", text: String(value), line: 0 };
  if (isUrl(value)) return { kind: "object", text: value.href, value, line: 0 };
  if (isRegExp(value)) return { kind: "object", text: formatValue(converterNamed("regexp"), value), value, line: 0 };
  if (!isDate(value) || Number.isNaN(value.getTime())) return notData(value, "notData");
  const text = value.toISOString();
  return overridesToIsoString(value) ? { kind: "text", text, line: 0 } : { kind: "object", text, value, line: 0 };
}

function leafOf(value: unknown, padded: ReadonlySet<string>): Node {
  if (value === null || value === undefined) return NULL;
  if (typeof value === "string") return { kind: "text", text: value, line: 0 };
  if (typeof value === "boolean") return { kind: "boolean", text: String(value), line: 0 };
  if (mayBeRounded(value)) return { kind: "rounded", text: String(value), line: 0 };
  if (typeof value === "number" || typeof value === "bigint")
    return { kind: "number", text: String(value), line: 0, mayBeOctal: padded.has(String(value)) };
  return objectLeafOf(value);
}

/** The keys and values of a `Map` or of a plain object, from any realm. */
function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  if (isMap(value)) return [...value];
  if (typeof value !== "object" || value === null) return undefined;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null ? Object.entries(value) : undefined;
}

const isKey = (key: unknown): boolean => key === null || !["object", "function", "symbol"].includes(typeof key);

/**
 * Turns the result of a custom source or parser into a tree. `padded` holds the numbers that the file writes with a
 * leading 0, without that 0.
 */
export function treeOf(value: unknown, padded: ReadonlySet<string>, depth = 0, check = nodeLimits()): Node {
  const isList = Array.isArray(value) || isSet(value);
  const entries = isList ? undefined : entriesOf(value);
  check(isList || entries ? depth + 1 : depth, 0);
  const below = (item: unknown) => treeOf(item, padded, depth + 1, check);
  if (isList) return { kind: "list", items: Array.from(value, below), line: 0 };
  if (!entries) return leafOf(value, padded);
  const withInvalidKey = entries.find(([key]) => !isKey(key));
  if (withInvalidKey) return notData(withInvalidKey[0], "notKey");
  return {
    kind: "section",
    keys: entries.map(([key]) => String(key)),
    items: entries.map(([, item]) => below(item)),
    line: 0,
  };
}

/** The first value in a node that is not plain data. */
export function notDataIn(node: Node): NotData | undefined {
  if (node.kind === "notData") return node;
  for (const item of "items" in node ? node.items : []) {
    const found = notDataIn(item);
    if (found) return found;
  }
  return undefined;
}

/** The value as the source had it, if that was not a string. */
export function originalOf(node: Node): Original | undefined {
  if (node.kind === "object") return node.value;
  if (node.kind === "number") return Number(node.text);
  return node.kind === "boolean" ? node.text === "true" : undefined;
}

/** The node as JSON text, for a field of `types.json`. A date or URL is a string there, and a RegExp is refused. */
export function jsonOf(node: Node): string {
  switch (node.kind) {
    case "list":
      return `[${node.items.map(jsonOf).join(",")}]`;
    case "section":
      return `{${node.items.map((item, index) => `${JSON.stringify(node.keys[index])}:${jsonOf(item)}`).join(",")}}`;
    case "object":
      return isRegExp(node.value) ? refuseObject(node.value) : JSON.stringify(node.value);
    case "notData":
      return refuse("wrongObject", { type: node.type });
    default:
      return node.kind === "text" ? JSON.stringify(node.text) : node.text;
  }
}

/** Whether a number in it may have been rounded. */
export const hasRounded = (node: Node): boolean =>
  "items" in node ? node.items.some(hasRounded) : node.kind === "rounded";
