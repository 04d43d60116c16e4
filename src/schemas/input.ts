// What a Standard Schema for an object can tell about its input.
import type { Schema, SchemaIssue } from "../model/value-types.js";
import { isPromise } from "../values/async.js";

/** The part of JSON Schema that is read here. */
export interface InputShape {
  readonly type?: unknown;
  readonly enum?: readonly unknown[] | undefined;
  readonly const?: unknown;
  readonly anyOf?: readonly InputShape[];
  readonly items?: InputShape | undefined;
  readonly default?: unknown;
  readonly description?: string | undefined;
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
  readonly pipe?: readonly { readonly description?: string }[];
}

function shapeOfValibot(schema: Valibot): InputShape {
  const { type, wrapped, item, options, entries } = schema;
  const description = schema.pipe?.findLast((action) => action.description)?.description;
  if (wrapped) {
    const inner = shapeOfValibot(wrapped);
    return { ...inner, default: schema.default, description: description ?? inner.description };
  }
  if (!entries)
    return { type, description, items: item && shapeOfValibot(item), enum: type === "picklist" ? options : undefined };
  const isRequired = (entry: Valibot) => !/optional|nullish/.test(entry.type ?? "");
  return {
    properties: Object.fromEntries(Object.entries(entries).map(([key, entry]) => [key, shapeOfValibot(entry)])),
    required: Object.entries(entries).flatMap(([key, entry]) => (isRequired(entry) ? key : [])),
  };
}

/** What Standard JSON Schema adds to a schema. */
interface WithJsonSchema {
  readonly jsonSchema?: { input(options: object): InputShape };
}

function jsonSchemaOf(schema: Schema): InputShape | undefined {
  // Without this option, zod gives up on the whole object because of one Date in it.
  const libraryOptions = { unrepresentable: "any" };
  try {
    return (schema["~standard"] as WithJsonSchema).jsonSchema?.input({ target: "draft-07", libraryOptions });
  } catch {
    return undefined;
  }
}

/** The key of the object that an issue is about, if any. */
export function keyOfIssue({ path }: SchemaIssue): string | undefined {
  const first = path?.[0];
  return first === undefined ? undefined : String(typeof first === "object" ? first.key : first);
}

/** Any schema tells which keys it needs, by refusing an empty object. */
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

/** The schema's input, as far as it can be known. */
export function inputShapeOf(schema: Schema): InputShape {
  const shape = jsonSchemaOf(schema) ?? shapeOfValibot(schema as Valibot);
  return shape.properties ? shape : { required: keysNeededBy(schema) };
}
