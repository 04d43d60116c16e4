// The JSON Schema of a tool's input: one flat object, with one form for each value.

import type { Arity, Converter, Input } from "../model/declared/command.js";
import { collectsEveryValue } from "../model/declared/queries.js";
import { slotOfEntry } from "../model/run/layer.js";
import { entriesOf, type RunState } from "../model/run/results.js";
import { slotOf } from "../model/run/route.js";
import { defaultOf } from "../present/docs/describe.js";
import { type Schema, wordSchema } from "../present/docs/json-schema.js";
import { withoutCodes } from "../present/escape.js";
import { notesOf } from "../present/help/notes.js";
import { isRequired } from "../present/help/requirements.js";
import { languageOf } from "../present/language.js";
import { freeKey, type ToolInput } from "./inputs.js";

const limitsOf = ({ least, most }: Arity, width = 1): Schema => ({
  minItems: least > 0 ? Math.ceil(least / width) : undefined,
  maxItems: most === Infinity ? undefined : most / width,
});

/** Whether a caller passes an array, with one item for each value or tuple. */
export const takesArray = ({ field, mode, converters }: Input): boolean =>
  mode === "value" &&
  field.shape !== "map" &&
  collectsEveryValue(field) &&
  !(field.mayConvertWhole && converters[0]?.kind === "json");

/** What a string of each built-in type means, where a schema's keywords do not say that. */
const MEANINGS: Readonly<Record<string, string>> = {
  date: "a date such as 2030-01-31 or 2030-01-31T12:00:00Z",
  duration: "a duration such as 30s or 1h30m, or a number of milliseconds",
  bytes: "a size such as 10MB, or a number of bytes",
  url: "a URL",
  regexp: "a regular expression",
  hex: "a number, or a string of hexadecimal digits",
  octal: "a number, or a string of octal digits",
};

function meaningOf(converter: Converter): string[] {
  if (converter.kind === "union") return converter.union?.others.flatMap(meaningOf) ?? [];
  if (converter.kind === "path") return ["a path inside the server's working folder"];
  return converter.kind === "custom" ? [] : [MEANINGS[converter.name] ?? []].flat();
}

function valueSchema(input: Input): Schema {
  const { mode, converters, field, kind, least } = input;
  if (mode === "constant" || mode === "switch") return { type: "boolean" };
  const words = converters.map((converter) =>
    converter.kind === "date" ? { type: "string" } : wordSchema(input, converter),
  );
  const { length } = words;
  const one = length > 1 ? { type: "array", prefixItems: words, minItems: length, maxItems: length } : (words[0] ?? {});
  if (field.shape === "map") return { type: "object", additionalProperties: one };
  // An option can be repeated, so it has no most.
  const arity = kind === "positional" ? input : { least: least > length ? least : 0, most: Infinity };
  return takesArray(input) ? { type: "array", items: one, ...limitsOf(arity, length) } : one;
}

/** The JSON types that a schema allows. None means any. */
export function typesOf({ type, anyOf, enum: values }: Schema): string[] {
  if (Array.isArray(anyOf)) return [...new Set(anyOf.flatMap(typesOf))];
  if (typeof type === "string") return [type];
  return Array.isArray(values) ? [...new Set(values.map((value) => typeof value))] : [];
}

/** Whether a value is of one of those types. */
export function hasType(value: unknown, types: readonly string[]): boolean {
  const type = value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
  return types.length === 0 || types.includes(type) || (types.includes("integer") && Number.isInteger(value));
}

/** The notes of help that a schema has no keyword for. */
const NOTES_TO_KEEP = ["conflictsNote", "requiresNote", "impliesNote", "deprecatedAdviceNote"] as const;

/** An initial value need not keep the rules for what a user types, but a schema's default must. */
function fits(value: unknown, schema: Schema): boolean {
  const { minimum = -Infinity, maximum = Infinity, minItems = 0 } = schema;
  if (typeof value === "number" && (value < Number(minimum) || value > Number(maximum))) return false;
  return hasType(value, typesOf(schema)) && !(Array.isArray(value) && value.length < Number(minItems));
}

/** Whether an environment variable or a config file sets the field, so that it is not required and has another default. */
const isSetElsewhere = (run: RunState, { level, input }: ToolInput): boolean =>
  entriesOf(run).some((entry) => slotOfEntry(entry) === slotOf(level, input.field));

function propertyOf(run: RunState, toolInput: ToolInput): Schema {
  const { level, input } = toolInput;
  const language = languageOf(run);
  const schema = valueSchema(input);
  const isSet = isSetElsewhere(run, toolInput);
  const value = input.mode === "constant" || isSet ? undefined : defaultOf(level, input);
  const isUsable = value !== undefined && fits(value, schema);
  const ownText = language.localize(input.settings.defaultText) || (isUsable ? "" : [value ?? []].flat().join(", "));
  const defaultText = isSet ? "from the user's settings" : ownText;
  const starts = NOTES_TO_KEEP.map((key) => language.builtinText(key).replace(/\{.*/s, ""));
  const notes = [
    ...new Set(input.converters.flatMap(meaningOf)),
    ...(defaultText ? [language.builtinText("defaultNote", { value: defaultText })] : []),
    ...notesOf(run.route, level, input, language).filter((note) =>
      starts.some((start) => start && note.startsWith(start)),
    ),
  ];
  const description = [withoutCodes(language.localize(input.description)), ...notes.map((note) => `[${note}]`)];
  return {
    description: description.join(" ").trim() || undefined,
    ...schema,
    default: isUsable ? value : undefined,
    deprecated: input.settings.deprecated ? true : undefined,
  };
}

/** The key for the arguments of a function that takes them as a plain list, if the tool is one. */
export const argumentsKey = ({ route }: RunState, inputs: ReadonlyMap<string, ToolInput>): string | undefined =>
  route.handler?.most ? freeKey("args", inputs) : undefined;

export interface InputSchema extends Schema {
  readonly properties: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
}

export function inputSchemaOf(run: RunState, inputs: ReadonlyMap<string, ToolInput>): InputSchema {
  const { route } = run;
  const all = [...inputs];
  function isNeeded({ level, input }: ToolInput): boolean {
    const hasOneKey = all.filter(([, other]) => other.input.field === input.field).length === 1;
    return hasOneKey && !isSetElsewhere(run, { level, input }) && isRequired(route, level, input);
  }
  const properties = Object.fromEntries(all.map(([key, input]) => [key, propertyOf(run, input)]));
  const required = all.filter(([, input]) => isNeeded(input)).map(([key]) => key);
  const rest = argumentsKey(run, inputs);
  if (rest && route.handler) {
    properties[rest] = { type: "array", items: { type: "string" }, ...limitsOf(route.handler) };
    if (route.handler.least > 0) required.push(rest);
  }
  const schema = {
    type: "object",
    properties,
    required: required.length > 0 ? required : undefined,
    additionalProperties: false,
  };
  // The round trip leaves out what is undefined.
  return JSON.parse(JSON.stringify(schema));
}
