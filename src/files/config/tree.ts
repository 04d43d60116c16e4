// The form that JSON and the plugged-in formats share.

import { MAX_CONFIG_DEPTH, MAX_WORDS } from "../../model/limits.js";
import { mayBeRounded } from "../../values/parsers/numbers.js";
import { BadFile, tooManyWords } from "../text-file.js";

/** A value with its line, which is 0 where the parser does not tell. A number keeps the digits that were written. */
export type Node = { line: number } & (
  | {
      readonly kind: "text" | "number" | "boolean" | "null" | "rounded";
      readonly text: string;
      readonly mayBeOctal?: boolean;
    }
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

function leafOf(value: unknown, padded: ReadonlySet<string>, key: string): Node {
  if (value === null || value === undefined) return NULL;
  if (typeof value === "boolean") return { kind: "boolean", text: String(value), line: 0 };
  if (mayBeRounded(value)) return { kind: "rounded", text: String(value), line: 0 };
  if (typeof value === "number" || typeof value === "bigint")
    return { kind: "number", text: String(value), line: 0, mayBeOctal: padded.has(String(value)) };
  const isOpaque = typeof value === "function" || (typeof value === "object" && /^\[object \w+\]$/.test(String(value)));
  if (isOpaque && key) throw new BadFile("config-invalid", "notData", 0, { name: key, type: value.constructor.name });
  // smol-toml's dates give themselves back as they were written: a day, a local time, or with their offset.
  const isDate = value instanceof Date && !Number.isNaN(value.getTime());
  return { kind: "text", text: isDate ? value.toISOString() : String(value), line: 0 };
}

/** What a plugged-in parser gave, as a tree. `padded` holds the digits that the file writes after a leading 0. */
export function treeOf(value: unknown, padded: ReadonlySet<string>, depth = 0, check = nodeLimits(), key = ""): Node {
  const prototype: unknown = typeof value === "object" && value !== null ? Object.getPrototypeOf(value) : undefined;
  const isList = Array.isArray(value) || value instanceof Set;
  const isSection =
    value instanceof Map ||
    prototype === null ||
    (prototype !== undefined && Object.getPrototypeOf(prototype) === null);
  check(isList || isSection ? depth + 1 : depth, 0);
  const below = (item: unknown, name = key) => treeOf(item, padded, depth + 1, check, name);
  if (isList) return { kind: "list", items: Array.from(value as Iterable<unknown>, (item) => below(item)), line: 0 };
  if (!isSection) return leafOf(value, padded, key);
  const entries = value instanceof Map ? [...value] : Object.entries(value as object);
  return {
    kind: "section",
    keys: entries.map(([key]) => String(key)),
    items: entries.map(([name, item]) => below(item, String(name))),
    line: 0,
  };
}

/** The node as JSON text, for a field of `types.json`. */
export function jsonOf(node: Node): string {
  if (node.kind === "list") return `[${node.items.map(jsonOf).join(",")}]`;
  if (node.kind !== "section") return node.kind === "text" ? JSON.stringify(node.text) : node.text;
  return `{${node.items.map((item, index) => `${JSON.stringify(node.keys[index])}:${jsonOf(item)}`).join(",")}}`;
}

/** Whether a number in it may have been rounded. */
export const hasRounded = (node: Node): boolean =>
  "items" in node ? node.items.some(hasRounded) : node.kind === "rounded";
