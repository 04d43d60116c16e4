// A TypeScript type, as far as a command line cares. Both readers return this form: that of syntax, and that of the checker.

import type { Template } from "../../model/declared/annotation.js";

/** What a literal type can hold. */
export type Literal = string | number | bigint | boolean;

/** All the members of an enum. Each enum has one such object. */
export type Enum = ReadonlyMap<string, string | number>;

/** A property of an object type. */
export interface Property {
  readonly name: string;
  readonly type: Type;
  /** The type as source text, for messages. */
  readonly text: string;
  readonly isOptional: boolean;
  /** The text of its doc comment. */
  readonly comment: string;
}

/** One member of a union. `isFresh` marks what is, or may be, a literal that a field widens: `port = 80` is a number. */
export type Variant =
  | {
      readonly kind: "plain";
      readonly name: "string" | "number" | "bigint" | "Date" | "URL" | "RegExp" | "InputFile" | "OutputFile";
      readonly isFresh?: boolean;
    }
  | { readonly kind: "literal"; readonly value: Literal; readonly of?: Enum | undefined; readonly isFresh?: boolean }
  | { readonly kind: "nothing"; readonly value: null | undefined }
  | { readonly kind: "template"; readonly template: Template }
  | { readonly kind: "list" | "set" | "map" | "record"; readonly item: Type }
  | { readonly kind: "tuple"; readonly items: readonly Type[] }
  /** Its properties are read on demand, as it may hold itself. Syntax alone may not know them. */
  | { readonly kind: "object"; readonly properties: () => readonly Property[] | undefined }
  /** An instance of `Env`. */
  | { readonly kind: "command" }
  /** A type that says nothing of its values. */
  | { readonly kind: "open"; readonly why: "any" | "unknown" | "object" | "a type parameter" | "unresolved" }
  /** A type that a command line cannot express. It may still have plain values, such as strings that obey some rule. */
  | { readonly kind: "other"; readonly what: string; readonly isPlain?: boolean }
  /** "I don't know": only the checker can say. */
  | { readonly kind: "doubt" };

/** The members of a union. `boolean` has two, and `never` none. */
export type Type = readonly Variant[];

export const DOUBT: Type = [{ kind: "doubt" }];

export const BOOLEAN: Type = [true, false].map((value) => ({ kind: "literal", value }));

export const UNDEFINED: Type = [{ kind: "nothing", value: undefined }];

export const plain = (name: Extract<Variant, { kind: "plain" }>["name"]): Type => [{ kind: "plain", name }];

export const other = (what: string, { isPlain = false } = {}): Type => [{ kind: "other", what, isPlain }];

/** The type of a whole enum. */
export const enumType = (of: Enum): Type => [...of.values()].map((value) => ({ kind: "literal", value, of }));

/** Whether it is exactly `string`. */
export const isString = ([only, more]: Type): boolean => only?.kind === "plain" && only.name === "string" && !more;

/** Whether it is a literal that a field would widen. */
export const isFresh = (variant: Variant): boolean => "isFresh" in variant && variant.isFresh === true;

/** The type without `null` and `undefined`. */
export const present = (type: Type): Type => type.filter(({ kind }) => kind !== "nothing");

/** The types inside a list, set, map, record or tuple. */
export const partsOf = (variant: Variant): readonly Type[] =>
  "item" in variant ? [variant.item] : variant.kind === "tuple" ? variant.items : [];

/** Whether only the checker knows some part of it. */
export const isInDoubt = (type: Type): boolean =>
  type.some((variant) => variant.kind === "doubt" || partsOf(variant).some(isInDoubt));

/** The type with its fresh literals, or with all of them, as their enums and primitives. */
export function widened(type: Type, { all = false } = {}): Type {
  return type.flatMap((variant) => {
    if (variant.kind === "plain") return plain(variant.name);
    if (variant.kind !== "literal" || !(all || variant.isFresh)) return variant;
    if (variant.of) return enumType(variant.of);
    return typeof variant.value === "boolean" ? BOOLEAN : plain(typeof variant.value as "string");
  });
}

/** One of the global types that a command line can express, with its type arguments. */
export function globalType(name: string, [first = DOUBT, second = DOUBT]: readonly Type[]): Type | undefined {
  if (name === "Date" || name === "URL" || name === "RegExp") return plain(name);
  if (name === "Array" || name === "ReadonlyArray") return [{ kind: "list", item: first }];
  if (name === "Set" || name === "ReadonlySet") return [{ kind: "set", item: first }];
  if (name !== "Map" && name !== "ReadonlyMap") return undefined;
  if (isString(first)) return [{ kind: "map", item: second }];
  return isInDoubt(first) ? [{ kind: "map", item: DOUBT }] : other("a Map whose keys are not just any text");
}

/** An intersection. An object beside a primitive is only its brand, as in `string & { brand: "id" }`. */
export function branded(parts: readonly Type[]): Type | undefined {
  const [only, more] = parts.filter(([first, second]) => first?.kind !== "object" || second);
  const isPrimitive = (variant: Variant) =>
    variant.kind === "plain" ? /^[a-z]/.test(variant.name) : variant.kind === "literal" || variant.kind === "template";
  return !more && only?.every(isPrimitive) ? only : undefined;
}
