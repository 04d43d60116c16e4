// What to write in clibind in place of another library's setting.

import type { UnknownSetting } from "../../model/declared/definition-problems.js";
import { asSourceCode } from "../../values/source-text.js";

function dashed(name: unknown): string {
  const text = String(name);
  return text.startsWith("-") ? text : `${text.length === 1 ? "-" : "--"}${text}`;
}

function inSpec(value: unknown): string {
  return `the spec: @Option(${JSON.stringify([value].flat().map(dashed).join(" "))})`;
}

function codeOf(value: unknown): string {
  return typeof value === "function" ? "yourFunction" : asSourceCode(value);
}

/** For a setting that names an option or a subcommand. */
function namingAdvice({ name, value, known }: UnknownSetting): string | undefined {
  const isOption = known.includes("names");
  if (name !== "alias") return isOption ? inSpec(value) : undefined;
  const aliases = [value].flat().map(isOption ? dashed : String);
  if (isOption && aliases.every((alias) => alias.length === 2)) return inSpec(value);
  return known.includes("aliases") ? `aliases: ${codeOf(aliases)}` : undefined;
}

/** For a setting that is about a field's values. A secret's default and choices are not repeated. */
function valueAdvice({ name, value, isSecret }: UnknownSetting): string | undefined {
  if (name === "parse" || name === "coerce") return `type: ${codeOf(value)}`;
  const shown = isSecret ? "…" : value;
  if (name === "default") return `an initial value after the field's name: = ${codeOf(shown)}`;
  if (name !== "enum") return undefined;
  return Array.isArray(shown) ? `choices: ${codeOf(shown)}` : "type: types.enum(YourEnum)";
}

/** What to write in place of the setting, if it is another library's. */
export function replacementForSetting(setting: UnknownSetting): string | undefined {
  const { name, value, known } = setting;
  if (["short", "char", "flags", "alias"].includes(name)) return namingAdvice(setting);
  if (["help", "describe", "brief"].includes(name) && known.includes("description"))
    return `description: ${codeOf(value)}`;
  if (/^(sub)?commands$/i.test(name) && known.includes("subcommandRequired"))
    return "a member for each: @SubCommand() build = Build";
  return known.includes("type") ? valueAdvice(setting) : undefined;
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

/** What to write in place of a type that is named with a string, as other libraries do. */
export function replacementForType(type: unknown): string | undefined {
  return typeof type === "string" && Object.hasOwn(TYPE_NAMES, type) ? TYPE_NAMES[type] : undefined;
}
