// Which of a value's fields a table shows.

import { type Data, Fields, kindOf } from "./data.js";

/** Whether the name is a getter of the object or of its class. */
function hasGetter(object: object | null, name: string): boolean {
  if (object === null || name in Object.prototype) return false;
  const descriptor = Object.getOwnPropertyDescriptor(object, name);
  return descriptor ? descriptor.get !== undefined : hasGetter(Object.getPrototypeOf(object), name);
}

/**
 * The fields that `columns` picks, or all, or `undefined` for a value that has none. A getter serves where the data lacks
 * its name, as after `toJSON`. A plain field does not, since `toJSON` may have left it out on purpose.
 */
export function fieldsToShow(
  value: unknown,
  data: Data,
  columns: readonly string[] | undefined,
): Fields["entries"] | undefined {
  const entries = data instanceof Fields ? data.entries : undefined;
  if (!columns || typeof value !== "object" || value === null || Array.isArray(data)) return entries;
  const values = new Map(entries);
  // A Map's `size` must not stand in for a key of that name.
  const getters = kindOf(value) === "Map" ? [] : columns.filter((name) => hasGetter(value, name));
  if (!entries && getters.length === 0) return undefined;
  for (const name of getters) if (!values.has(name)) values.set(name, Reflect.get(value, name));
  return columns.map((name) => [name, values.get(name)]);
}
