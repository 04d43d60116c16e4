// Narrowing for values that have no type: what was thrown, parsed JSON, and the objects that a host passes in.

/** Whether properties can be read from the value. An error from another thread or realm fails `instanceof`, but passes this. */
export const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null;

/** A property of the value, if there is one and it is a string. */
export function stringIn(value: unknown, key: string): string | undefined {
  const property = isObject(value) ? value[key] : undefined;
  return typeof property === "string" ? property : undefined;
}

/** The message of whatever was thrown. */
export const messageOfThrown = (thrown: unknown): string => stringIn(thrown, "message") ?? String(thrown);
