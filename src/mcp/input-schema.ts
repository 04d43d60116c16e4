// The JSON Schema of a tool's input: one flat object, with one form for each value.

import { variable } from "../host/process.js";
import type { Arity, Input } from "../model/declared/command.js";
import { collectsEveryValue } from "../model/declared/queries.js";
import { variablesOf } from "../model/declared/variables.js";
import type { RunState } from "../model/run/results.js";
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

function valueSchema(input: Input): Schema {
  const { mode, converters, field, kind } = input;
  if (mode === "constant" || mode === "switch") return { type: "boolean" };
  const words = converters.map((converter) => wordSchema(input, converter));
  const { length } = words;
  const one = length > 1 ? { type: "array", prefixItems: words, minItems: length, maxItems: length } : (words[0] ?? {});
  if (field.shape === "map") return { type: "object", additionalProperties: one };
  return takesArray(input) ? { type: "array", items: one, ...(kind === "positional" && limitsOf(input, length)) } : one;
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

function propertyOf(run: RunState, { level, input }: ToolInput): Schema {
  const language = languageOf(run);
  const schema = valueSchema(input);
  const value = input.mode === "constant" ? undefined : defaultOf(level, input);
  const fits = value !== undefined && hasType(value, typesOf(schema));
  const byDefault = language.localize(input.settings.defaultText) || (fits ? "" : [value ?? []].flat().join(", "));
  const starts = NOTES_TO_KEEP.map((key) => language.builtinText(key).replace(/\{.*/s, ""));
  const notes = [
    ...(byDefault ? [language.builtinText("defaultNote", { value: byDefault })] : []),
    ...notesOf(run.route, level, input, language).filter((note) =>
      starts.some((start) => start && note.startsWith(start)),
    ),
  ];
  const description = [withoutCodes(language.localize(input.description)), ...notes.map((note) => `[${note}]`)];
  return {
    description: description.join(" ").trim() || undefined,
    ...schema,
    default: fits ? value : undefined,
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
  const { route, host } = run;
  const all = [...inputs];
  function isNeeded({ level, input }: ToolInput): boolean {
    const hasOneKey = all.filter(([, other]) => other.input.field === input.field).length === 1;
    const isSet = variablesOf(input.field, level.settings.envPrefix).some(({ name }) => variable(host, name));
    return hasOneKey && !isSet && isRequired(route, level, input);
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
