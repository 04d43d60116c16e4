// Tells the built-in classes apart. `instanceof` would miss an object from another realm, as `vm` and jest make them.

import { refuse } from "./refusal.js";

/** Whether the value can have properties of its own: it is an object or a function. */
export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

/** A property of a value that may be anything. A primitive has none. */
export function propertyOf(value: unknown, key: PropertyKey): unknown {
  return isObject(value) ? Reflect.get(value, key) : undefined;
}

/** The built-in class of a value, such as `Date`, or else `Object`. */
export function builtinClassOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isDate(value: unknown): value is Date {
  return builtinClassOf(value) === "Date";
}

export function isRegExp(value: unknown): value is RegExp {
  return builtinClassOf(value) === "RegExp";
}

export function isUrl(value: unknown): value is URL {
  return builtinClassOf(value) === "URL";
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return builtinClassOf(value) === "Map";
}

export function isSet(value: unknown): value is Set<unknown> {
  return builtinClassOf(value) === "Set";
}

/** Whether no string can stand for the value: it is a RegExp with flags. */
export function hasFlags(value: unknown): boolean {
  return isRegExp(value) && value.flags !== "";
}

/** Turns down an object that is of another type than the field. */
export function refuseObject(object: unknown): never {
  return refuse("wrongObject", { type: builtinClassOf(object) });
}
