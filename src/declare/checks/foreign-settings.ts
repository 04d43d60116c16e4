// Answers another library's spelling of a setting with ours.

import type { Reject } from "../../model/declared/definition-problems.js";
import { asSourceCode } from "../../values/source-text.js";

function dashed(name: unknown): string {
  const text = String(name);
  return text.startsWith("-") ? text : `${text.length === 1 ? "-" : "--"}${text}`;
}

function inSpec(value: unknown): string {
  return `the spec: @Option(${JSON.stringify([value].flat().map(dashed).join(" "))})`;
}

/** What to write in place of another library's setting, given its value and the settings that exist here. */
function ourSpelling(key: string, value: unknown, known: readonly string[]): string | undefined {
  const isOption = known.includes("names");
  const isField = known.includes("type");
  const source = (item: unknown) => (typeof item === "function" ? "yourFunction" : asSourceCode(item));
  if ((key === "short" || key === "char" || key === "flags") && isOption) return inSpec(value);
  if (key === "alias" && isOption && [value].flat().every((name) => dashed(name).length === 2)) return inSpec(value);
  if (key === "alias" && known.includes("aliases"))
    return `aliases: ${source([value].flat().map(isOption ? dashed : String))}`;
  if (["help", "describe", "brief"].includes(key) && known.includes("description"))
    return `description: ${source(value)}`;
  if (key === "default" && isField) return `an initial value after the field's name: = ${source(value)}`;
  if ((key === "parse" || key === "coerce") && isField) return `type: ${source(value)}`;
  if (key === "enum" && isField)
    return Array.isArray(value) ? `choices: ${source(value)}` : "type: types.enum(YourEnum)";
  if (/^(sub)?commands$/i.test(key) && known.includes("subcommandRequired"))
    return "a member for each: @SubCommand() build = Build";
  return undefined;
}

/** Rejects a setting that does not exist, with our spelling of it or else the nearest name. */
export function rejectUnknownSetting(
  key: string,
  value: unknown,
  { owner, known, isSecret }: { owner: string; known: readonly string[]; isSecret: boolean },
  reject: Reject,
): void {
  const ours = ourSpelling(key, isSecret && (key === "default" || key === "enum") ? "…" : value, known);
  if (ours) reject("foreignSetting", key, ours);
  else reject("unknownSetting", key, known, owner);
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "type: String",
  number: "type: Number",
  boolean: "type: Boolean",
  bigint: "type: BigInt",
  date: "type: Date",
  url: "type: URL",
  integer: "type: types.integer",
  int: "type: types.integer",
  array: "type: [String]",
  count: "count: true",
};

/** Rejects a `type` that is none. Other libraries name theirs with a text. */
export function rejectType(type: unknown, reject: Reject): void {
  if (typeof type === "string" && Object.hasOwn(TYPE_NAMES, type)) reject("namedType", type, TYPE_NAMES[type] ?? "");
  else reject("badType");
}
