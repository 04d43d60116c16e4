// What a value is as data, and its JSON.

import { type Destination, jsonText } from "../present/escape.js";

export type Scalar = string | number | boolean | null;

/** Names with their values, which are still as the program gave them. */
export class Fields {
  constructor(readonly entries: readonly (readonly [string, unknown])[]) {}
}

/** The top layer of a value. */
export type Data = Scalar | readonly unknown[] | Fields;

/** The way from the printed value down to the one at hand. */
export class Trail {
  #holders = new Set<unknown>();
  readonly #keys: (string | number)[] = [];

  constructor(
    readonly columns: readonly string[] | undefined,
    readonly destination: Destination,
  ) {}

  /** The getters of a row's class that `columns` names. They count as its own keys. */
  gettersOf(row: object): string[] {
    const isGetter = (name: string) => name in row && !Object.hasOwn(row, name) && !(name in Object.prototype);
    return this.#keys.length > 1 ? [] : [...new Set(this.columns?.filter(isGetter))];
  }

  /** Reads the part of `holder` that is under `key`. */
  into<T>(holder: unknown, key: string | number, part: unknown, read: (part: unknown, trail: Trail) => T): T {
    if (typeof part !== "object" && typeof part !== "function" && typeof part !== "symbol") return read(part, this);
    this.#holders.add(holder);
    this.#keys.push(key);
    if (this.#holders.has(part)) this.refuse("refers to itself");
    const result = read(part, this);
    this.#keys.pop();
    // V8 rebuilds a long-lived Set in old memory as entries come and go, which adds 20 MiB to a long list's peak.
    if (this.#keys.length === 0) this.#holders = new Set();
    else this.#holders.delete(holder);
    return result;
  }

  refuse(why: string): never {
    const steps = this.#keys.map((key) => (/^[a-z_$][\w$]*$/i.test(`${key}`) ? `.${key}` : `[${jsonText(key)}]`));
    throw new TypeError(`cli.print: value${steps.join("")} ${why}`);
  }
}

const isScalar = (data: Data): data is Scalar => typeof data !== "object" || data === null;

function fieldsOfMap(map: ReadonlyMap<unknown, unknown>, trail: Trail): Fields {
  const entries = Array.from(map, ([key, value]) => [trail.into(map, "keys", key, cellTextOf), value] as const);
  if (new Set(entries.map(([name]) => name)).size < entries.length) trail.refuse("has two keys that are the same text");
  return new Fields(entries);
}

/** The name of a value's built-in type. `instanceof` would fail for a value from another realm, as under jest. */
export const kindOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

function dataOfObject(value: object, trail: Trail): Data {
  const kind = kindOf(value);
  if (kind === "Map") return fieldsOfMap(value as Map<unknown, unknown>, trail);
  if (/^(String|Number|Boolean|BigInt)$/.test(kind)) return dataOf(value.valueOf(), trail);
  if (Symbol.iterator in value) return Array.isArray(value) ? value : [...(value as Iterable<unknown>)];
  if (kind === "Error" || value instanceof Error) {
    const { name, message, cause } = value as Error;
    return dataOf({ name, message, ...(cause !== undefined && { cause }), ...value }, trail);
  }
  const entries = Object.entries(value).filter(([, part]) => typeof part !== "function");
  for (const name of trail.gettersOf(value)) entries.push([name, Reflect.get(value, name)]);
  if (entries.some(([, part]) => part !== undefined)) return new Fields(entries);
  const prototype = Object.getPrototypeOf(value);
  const isPlain = !prototype || !Object.getPrototypeOf(prototype);
  const hidesNothing =
    entries.length === Object.getOwnPropertyNames(value).length &&
    (isPlain ||
      (entries.length > 0 && !Object.values(Object.getOwnPropertyDescriptors(prototype)).some(({ get }) => get)));
  if (kind === "Object" && hidesNothing) return new Fields(entries);
  const text = isPlain ? "[object " : String(value);
  if (!text.startsWith("[object ")) return text;
  return trail.refuse(kind === "Promise" ? "is a promise. Await it" : "has no data to print. Give it a toJSON method");
}

export function dataOf(given: unknown, trail: Trail): Data {
  const toJson = typeof given === "object" && (given as { toJSON?: unknown } | null)?.toJSON;
  const value: unknown = typeof toJson === "function" ? toJson.call(given, "") : given;
  if (value === undefined || value === null) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  // JSON would make null of NaN and Infinity.
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (typeof value === "bigint") return String(value);
  return typeof value === "object" ? dataOfObject(value, trail) : trail.refuse(`is a ${typeof value}`);
}

export function jsonOfData(data: Data, value: unknown, trail: Trail): string {
  if (isScalar(data)) return jsonText(data, trail.destination);
  if (data instanceof Fields)
    return `{${data.entries
      .filter(([, part]) => part !== undefined)
      .map(([name, part]) => `${jsonText(name, trail.destination)}:${trail.into(value, name, part, jsonOf)}`)
      .join()}}`;
  return `[${Array.from(data, (item, index) => trail.into(value, index, item, jsonOf)).join()}]`;
}

/** A value as compact JSON. */
export const jsonOf = (value: unknown, trail: Trail): string => jsonOfData(dataOf(value, trail), value, trail);

/** A scalar as it is, nothing as nothing, and all else as JSON. */
export function cellTextOf(value: unknown, trail: Trail, data = dataOf(value, trail)): string {
  return isScalar(data) ? String(data ?? "") : jsonOfData(data, value, trail);
}
