// What a Standard Schema for an object can tell about its input.

import type { Schema, SchemaIssue } from "../model/value-types.js";
import { isPromise } from "../values/async.js";
import { asJson } from "../values/rules/choices.js";

/** The part of JSON Schema that is read here. */
export interface InputShape {
  readonly type?: unknown;
  readonly enum?: readonly unknown[] | undefined;
  readonly const?: unknown;
  readonly anyOf?: readonly InputShape[];
  readonly items?: InputShape | undefined;
  readonly default?: unknown;
  /** The default of a value that is transformed, which the schema states only for its output. */
  readonly outputDefault?: unknown;
  readonly description?: string | undefined;
  readonly $ref?: string;
  readonly allOf?: readonly InputShape[];
  readonly definitions?: Readonly<Record<string, InputShape>>;
  /** Absent if the schema cannot list its keys. */
  readonly properties?: Readonly<Record<string, InputShape>>;
  readonly required?: readonly string[];
}

/** A schema of valibot, which offers JSON Schema only through another package. */
interface Valibot {
  readonly type?: string;
  readonly entries?: Readonly<Record<string, Valibot>>;
  readonly wrapped?: Valibot;
  readonly item?: Valibot;
  readonly options?: readonly unknown[];
  readonly default?: unknown;
  readonly fallback?: unknown;
  readonly pipe?: readonly { readonly description?: string }[];
}

function shapeOfValibot(schema: Valibot): InputShape {
  const { type, wrapped, item, options, entries } = schema;
  const description = schema.pipe?.findLast((action) => action.description)?.description;
  const stated = schema.default ?? schema.fallback;
  const byDefault: unknown = typeof stated === "function" ? stated() : stated;
  if (wrapped) {
    const inner = shapeOfValibot(wrapped);
    return { ...inner, default: byDefault, description: description ?? inner.description };
  }
  const items = item && shapeOfValibot(item);
  if (!entries)
    return { type, description, default: byDefault, items, enum: type === "picklist" ? options : undefined };
  const isRequired = (entry: Valibot) => !/optional|nullish/.test(entry.type ?? "") && entry.fallback === undefined;
  return {
    properties: Object.fromEntries(Object.entries(entries).map(([key, entry]) => [key, shapeOfValibot(entry)])),
    required: Object.entries(entries).flatMap(([key, entry]) => (isRequired(entry) ? key : [])),
  };
}

/** What a Standard Schema may have beside `validate`. */
interface Standard {
  readonly vendor?: string;
  readonly jsonSchema?: Record<"input" | "output", (options: object) => InputShape>;
}

/** The shape with what it refers to filled in. zod writes a reference for each schema that has an `id`. */
function dereferenced(shape: InputShape, root: InputShape): InputShape {
  const reference = shape.$ref ?? shape.allOf?.[0]?.$ref;
  return { ...root.definitions?.[reference?.replace("#/definitions/", "") ?? ""], ...shape };
}

function jsonSchemaOf({ jsonSchema }: Standard, side: "input" | "output"): InputShape | undefined {
  try {
    // Without this option, zod gives up on the whole object because of one Date in it.
    const root = jsonSchema?.[side]({ target: "draft-07", libraryOptions: { unrepresentable: "any" } });
    const whole = root && dereferenced(root, root);
    if (!root || !whole?.properties) return undefined;
    const properties = Object.entries(whole.properties).map(([key, shape]) => [key, dereferenced(shape, root)]);
    return { ...whole, properties: Object.fromEntries(properties) };
  } catch {
    return undefined;
  }
}

/** The schema's keys, each with the default of its input or else of its output. */
function listedShapeOf(schema: Schema): InputShape | undefined {
  const standard = schema["~standard"] as Standard;
  const input = jsonSchemaOf(standard, "input");
  if (!input) return standard.vendor === "valibot" ? shapeOfValibot(schema as Valibot) : undefined;
  const output = jsonSchemaOf(standard, "output")?.properties;
  const properties = Object.entries(input.properties ?? {}).map(([key, shape]) => [
    key,
    { ...shape, outputDefault: output?.[key]?.default },
  ]);
  return { ...input, properties: Object.fromEntries(properties) };
}

/** The key of the object that an issue is about, if any. */
export function keyOfIssue({ path }: SchemaIssue): string | undefined {
  const first = path?.[0];
  return first === undefined ? undefined : String(typeof first === "object" ? first.key : first);
}

/** Finds the required keys of any schema, from the issues that it has with an empty object. */
function keysNeededBy(schema: Schema): string[] {
  try {
    const result = schema["~standard"].validate({});
    if (!isPromise(result)) return result.issues?.flatMap((issue) => keyOfIssue(issue) ?? []) ?? [];
    result.then(undefined, () => {});
  } catch {
    // The run will call the schema again, and let its error through.
  }
  return [];
}

const defaultsOf = (shape: InputShape | undefined) => asJson([shape?.default, shape?.outputDefault]);

/**
 * The schema's input, as far as it can be known. The schema is read twice, to leave out defaults that change, such as a
 * random id.
 */
export function inputShapeOf(schema: Schema): InputShape {
  const { properties, required } = listedShapeOf(schema) ?? {};
  if (!properties) return { required: keysNeededBy(schema) };
  const again = listedShapeOf(schema)?.properties;
  const withStableDefaults = Object.entries(properties).map(([key, shape]) => [
    key,
    defaultsOf(shape) === defaultsOf(again?.[key]) ? shape : { ...shape, default: undefined, outputDefault: undefined },
  ]);
  return { properties: Object.fromEntries(withStableDefaults), required };
}
