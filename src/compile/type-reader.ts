// Reads a type from its syntax. What it does not understand is unreadable, never a guess.

import type * as ESTree from "oxc-parser";
import type { AnnotatedWord } from "../model/declared/annotation.js";
import {
  annotatedWith,
  constantNamed,
  contentsOf,
  enumMembers,
  enumNamed,
  type Literal,
  literalOf,
} from "./constants.js";
import { type Binding, bindingOf, dottedName, imported, type NameScope, nameText } from "./scopes.js";
import { typeOfValue } from "./value-reader.js";

/** A type, as far as a command line can give it. */
export type Readable = { readonly isOptional?: boolean } & (
  | { readonly kind: "word"; readonly word: AnnotatedWord }
  | { readonly kind: "tuple"; readonly items: readonly Readable[] }
  | { readonly kind: "list" | "map" | "record"; readonly item: Readable }
  /** `"nothing"` is `undefined` or `null`. */
  | { readonly kind: "nothing" | "unreadable" }
);

/** A type that needs the setting `type`. */
export const UNREADABLE: Readable = { kind: "unreadable" };

/** The type of one word. */
export const wordOfType = (word: AnnotatedWord): Readable => ({ kind: "word", word });

const literals = (values: readonly (Literal | undefined)[]): Readable =>
  values.length > 0 && values.every((value) => value !== undefined)
    ? wordOfType({ literals: [...new Set(values)] })
    : UNREADABLE;

/** The type of an enum, or of some of its members. */
export const enumOfMembers = (members: Iterable<readonly [string, string | number]> | undefined): Readable =>
  members ? wordOfType({ enum: Object.fromEntries(members) }) : UNREADABLE;

/** The values of a type that is made of literals or of a text enum. */
function valuesIn(type: Readable): readonly Literal[] | undefined {
  if (type.kind !== "word") return undefined;
  if (typeof type.word === "string") return type.word === "boolean" ? [true, false] : undefined;
  if ("literals" in type.word) return type.word.literals;
  const values = Object.values(type.word.enum);
  return values.every((value) => typeof value === "string") ? values : undefined;
}

/** One type that holds all of these. */
export function unionOf(all: readonly Readable[]): Readable {
  const parts = all.filter(({ kind }) => kind !== "nothing");
  const isOptional = parts.length < all.length || parts.some((part) => part.isOptional);
  const [first = UNREADABLE] = parts;
  const words = parts.map((part) => (part.kind === "word" ? part.word : undefined));
  const enums = words.flatMap((word) =>
    typeof word === "object" && "enum" in word ? [Object.entries(word.enum)] : [],
  );
  const wide = words.find((word) => typeof word === "string");
  const values = parts.map(valuesIn);
  // `"a" | string` is any string.
  const isAbsorbed =
    wide && words.every((word, index) => word === wide || values[index]?.every((value) => typeof value === wide));
  if (parts.length === 1) return { ...first, isOptional };
  if (isAbsorbed) return { ...wordOfType(wide), isOptional };
  if (enums.length === parts.length && new Set(enums.flat().map(([name]) => name)).size === enums.flat().length)
    return { ...enumOfMembers(enums.flat()), isOptional };
  const flat = values.flatMap((some): readonly (Literal | undefined)[] => some ?? [undefined]);
  return {
    ...(flat.length > 0 && flat.every((value) => typeof value === "boolean") ? wordOfType("boolean") : literals(flat)),
    isOptional,
  };
}

const KEYWORDS: Partial<Record<ESTree.Node["type"], Readable>> = {
  TSStringKeyword: wordOfType("string"),
  TSNumberKeyword: wordOfType("number"),
  TSBooleanKeyword: wordOfType("boolean"),
  TSBigIntKeyword: wordOfType("bigint"),
  TSUndefinedKeyword: { kind: "nothing" },
  TSNullKeyword: { kind: "nothing" },
};

/** Whether it is any string. */
export const isString = (type: Readable | undefined): boolean => type?.kind === "word" && type.word === "string";

function filtered(type: Readable, other: Readable, { keep }: { keep: boolean }): Readable {
  const [values, others] = [valuesIn(type), valuesIn(other)];
  return values && others ? literals(values.filter((value) => others.includes(value) === keep)) : UNREADABLE;
}

/** A global type, with its arguments. */
export function globalType(name: string, [first = UNREADABLE, second = UNREADABLE]: readonly Readable[]): Readable {
  if (name === "Date" || name === "URL") return wordOfType(name);
  if (name === "Array" || name === "ReadonlyArray") return { kind: "list", item: first };
  if ((name === "Map" || name === "ReadonlyMap") && isString(first)) return { kind: "map", item: second };
  if (name === "Record" && isString(first)) return { kind: "record", item: second };
  if (name === "Readonly" || (name === "Partial" && first.kind === "record")) return first;
  if (name === "NonNullable") return { ...first, isOptional: false };
  return name === "Exclude" || name === "Extract" ? filtered(first, second, { keep: name === "Extract" }) : UNREADABLE;
}

function typeOfBinding(binding: Binding, args: readonly Readable[], around: Around): Readable {
  if (binding.kind === "parameter") return binding.type ?? UNREADABLE;
  if (binding.kind === "foreign")
    return binding.name === "URL" && /^(node:)?url$/.test(binding.from) ? wordOfType("URL") : UNREADABLE;
  if (binding.kind === "namespace") return UNREADABLE;
  const { node, scope } = binding;
  if (node.type === "TSEnumDeclaration") return enumOfMembers(enumMembers(node, scope));
  if (node.type !== "TSTypeAliasDeclaration") return UNREADABLE;
  const declared = node.typeParameters?.params ?? [];
  const parameters = new Map(
    declared.map(({ name, default: fallback }, index) => [
      name.name,
      args[index] ?? (fallback ? readType(fallback, scope, around) : undefined),
    ]),
  );
  return readType(node.typeAnnotation, { module: scope.module, parent: scope, statements: [], parameters }, around);
}

function namedType(node: ESTree.TSTypeReference, scope: NameScope, around: Around): Readable {
  const args = node.typeArguments?.params.map((argument) => readType(argument, scope, around)) ?? [];
  const binding = bindingOf(node.typeName, scope, "type");
  if (binding) return typeOfBinding(binding, args, around);
  const dotted = dottedName(node.typeName);
  if (!dotted) return globalType(nameText(node.typeName) ?? "", args);
  const value = enumNamed(dotted.left, scope, "namespace")?.get(dotted.right);
  return value === undefined ? UNREADABLE : enumOfMembers([[dotted.right, value]]);
}

const bare = (node: ESTree.TSType): ESTree.TSType =>
  node.type === "TSParenthesizedType" ? bare(node.typeAnnotation) : node;

/** The `X` of `typeof X`. */
function queried(type: ESTree.TSType): ESTree.Node | undefined {
  const node = bare(type);
  return node.type === "TSTypeQuery" ? node.exprName : undefined;
}

/** `keyof typeof TABLE`. */
function keysOf(operand: ESTree.TSType, scope: NameScope, around: Around): Readable {
  const name = queried(operand);
  const constant = name && constantNamed(name, scope);
  const declared = constant && annotatedWith(constant.node.id);
  if (
    declared?.type === "TSTypeReference" &&
    nameText(declared.typeName) === "Record" &&
    constant &&
    declared.typeArguments?.params[0]
  ) {
    return readType(declared.typeArguments.params[0], constant.scope, around);
  }
  const keys =
    name && (enumNamed(name, scope, "value")?.keys() ?? contentsOf(name, scope)?.entries.map(([key]) => key));
  return literals([...(keys ?? [])]);
}

/** `(typeof LIST)[number]`, and `(typeof TABLE)[keyof typeof TABLE]`. */
function valuesOf({ objectType, indexType }: ESTree.TSIndexedAccessType, scope: NameScope, around: Around): Readable {
  const name = queried(objectType);
  const index = bare(indexType);
  const constant = name && constantNamed(name, scope);
  const declared = constant && annotatedWith(constant.node.id);
  if (index.type === "TSNumberKeyword" && (declared || !name)) {
    const list =
      declared && constant ? readType(declared, constant.scope, around) : readType(objectType, scope, around);
    if (list.kind === "tuple") return unionOf(list.items);
    return list.kind === "list" ? list.item : UNREADABLE;
  }
  const contents = name && contentsOf(name, scope);
  const isAll =
    index.type === "TSNumberKeyword" ||
    (index.type === "TSTypeOperator" &&
      index.operator === "keyof" &&
      name &&
      nameText(queried(index.typeAnnotation)) === nameText(name));
  if (!contents || !isAll) return UNREADABLE;
  // Without `as const`, the items are of their wide types.
  return unionOf(
    contents.entries.map(([, item]) =>
      contents.isConst
        ? literals([literalOf(item.node, item.scope)])
        : (typeOfValue(item.node, item.scope) ?? UNREADABLE),
    ),
  );
}

/** Reads a type. */
export function readType(type: ESTree.Node, scope: NameScope, around: Around = []): Readable {
  return KEYWORDS[type.type] ?? (around.includes(type) ? UNREADABLE : readCompound(type, scope, [...around, type]));
}

/** The types that are being read. Meeting one of them again means that it refers to itself. */
export type Around = readonly ESTree.Node[];

function readCompound(node: ESTree.Node, scope: NameScope, around: Around): Readable {
  const read = (part: ESTree.Node) => readType(part, scope, around);
  switch (node.type) {
    case "TSParenthesizedType":
      return read(node.typeAnnotation);
    case "TSLiteralType":
      return literals([literalOf(node.literal, scope)]);
    case "TSUnionType":
      return unionOf(node.types.map(read));
    case "TSIntersectionType": {
      // `string & {}` is how an open set of texts keeps its suggestions.
      const [only, other] = node.types.filter((part) => part.type !== "TSTypeLiteral" || part.members.length > 0);
      return only && !other ? read(only) : UNREADABLE;
    }
    case "TSArrayType":
      return { kind: "list", item: read(node.elementType) };
    case "TSTupleType":
      return { kind: "tuple", items: node.elementTypes.map(read) };
    case "TSNamedTupleMember":
      return node.optional ? UNREADABLE : read(node.elementType);
    case "TSTypeOperator":
      if (node.operator === "keyof") return keysOf(node.typeAnnotation, scope, around);
      return node.operator === "readonly" ? read(node.typeAnnotation) : UNREADABLE;
    case "TSIndexedAccessType":
      return valuesOf(node, scope, around);
    case "TSTypeLiteral": {
      const [member, other] = node.members;
      const key = member?.type === "TSIndexSignature" && !other ? annotatedWith(member.parameters[0] ?? {}) : undefined;
      return key?.type === "TSStringKeyword" && member
        ? { kind: "record", item: read(annotatedWith(member) ?? node) }
        : UNREADABLE;
    }
    case "TSTypeReference":
      return namedType(node, scope, around);
    case "TSImportType": {
      const binding = imported(scope.module, node.source.value, nameText(node.qualifier) ?? "", "type");
      return binding ? typeOfBinding(binding, node.typeArguments?.params.map(read) ?? [], around) : UNREADABLE;
    }
    default:
      return UNREADABLE;
  }
}
