// Reads a type from the checker. One reading serves the classic API and the native one.

import type * as Ts from "typescript";
import { type MaybePromise, type Steps, waitFor } from "../../values/async.js";
import {
  branded,
  type Enum,
  enumType,
  globalType,
  other,
  type Property,
  plain,
  type Type,
  UNDEFINED,
  type Variant,
} from "../types/type.js";
import type { Compiler, Opened } from "./compilers.js";

/** No line can give what is nested deeper, and a type may hold itself. */
const MAX_DEPTH = 4;

const PLAIN = { isPlain: true };

/** The files that declare JavaScript's and the runtime's own types. */
const BUILT_IN = /\/lib\.[^/]*\.d\.ts$|\/(@types\/node|bun-types)\//;

/** What the classic API has as a property, the native one has as a getter. */
function part<T>(holder: object, name: string): Steps<T> {
  const { [name]: own, [`get${name.charAt(0).toUpperCase()}${name.slice(1)}`]: getter } = Object(holder);
  return waitFor<T>(getter ? getter.call(holder) : own);
}

function* each<T, R>(items: readonly T[], read: (item: T) => Steps<R>): Steps<R[]> {
  const results: R[] = [];
  for (const item of items) results.push(yield* read(item));
  return results;
}

const isBuiltIn = (symbol: Ts.Symbol | undefined): symbol is Ts.Symbol =>
  !!symbol?.declarations?.some((node) => BUILT_IN.test(Object(node).path ?? node.getSourceFile().fileName));

/** The doc comment above a symbol's declaration. The native API has only a handle on that. */
function* commentOf(symbol: Ts.Symbol): Steps<string> {
  const declared = symbol.declarations?.[0];
  const node = yield* waitFor<Ts.Node | undefined>(
    declared && "resolve" in declared ? (Object(declared).resolve() as MaybePromise<Ts.Node>) : declared,
  );
  const above = node?.getSourceFile().text.slice(node.pos, node.getStart()) ?? "";
  return [...above.matchAll(/\/\/.*|\/\*([\s\S]*?)\*\//g)].findLast(([, text]) => text?.startsWith("*"))?.[1] ?? "";
}

/** Each version of TypeScript orders a union in its own way. Sorted, the choices are the same under all. */
function inOrder(variants: Type): Type {
  const keyOf = (variant: Variant): [group: string, place: number | bigint | string] => {
    if (variant.kind !== "literal") return [variant.kind, 0];
    const { value, of } = variant;
    if (of) return [`enum ${[...of.keys()]}`, [...of.values()].indexOf(value as string)];
    return [typeof value, typeof value === "boolean" ? Number(!value) : value];
  };
  const compare = <T>(a: T, b: T) => Number(a > b) - Number(a < b);
  return variants.toSorted((a, b) => compare(keyOf(a)[0], keyOf(b)[0]) || compare(keyOf(a)[1], keyOf(b)[1]));
}

/** Reads the types of one project. */
export class TypeReader {
  readonly #enums = new Map<Ts.Symbol, Enum | undefined>();

  constructor(
    readonly flags: Compiler["flags"],
    readonly checker: Opened["checker"],
  ) {}

  *read(type: Ts.Type, depth = 0): Steps<Type> {
    const { TypeFlags: is } = this.flags;
    const { flags } = type;
    const members = () => this.#members(type, depth);
    if (flags & is.Any) return [{ kind: "open", why: Object(type).intrinsicName === "any" ? "any" : "unresolved" }];
    if (flags & is.Unknown) return [{ kind: "open", why: "unknown" }];
    if (flags & is.NonPrimitive) return [{ kind: "open", why: "object" }];
    if (flags & is.StringMapping) return other("a text with a rule of its own", PLAIN);
    if (flags & is.Never) return [];
    if (flags & is.Union) return inOrder((yield* members()).flat());
    if (flags & is.EnumLike) return yield* this.#enumMember(type);
    if (flags & (is.Undefined | is.Void)) return UNDEFINED;
    if (flags & is.Null) return [{ kind: "nothing", value: null }];
    if (flags & (is.String | is.Number | is.BigInt))
      return plain(flags & is.String ? "string" : flags & is.Number ? "number" : "bigint");
    if (flags & (is.StringLiteral | is.NumberLiteral)) return [{ kind: "literal", value: Object(type).value }];
    if (flags & (is.BooleanLiteral | is.BigIntLiteral)) {
      const text = yield* this.text(type);
      return [{ kind: "literal", value: flags & is.BigIntLiteral ? BigInt(text.slice(0, -1)) : text === "true" }];
    }
    if (flags & is.TemplateLiteral) return template((type as Ts.TemplateLiteralType).texts, yield* members());
    if (flags & is.InstantiableNonPrimitive) return [{ kind: "open", why: "a type parameter" }];
    if (flags & is.Intersection) {
      const parts = yield* members();
      const isPrimitive = parts.some((one) => branded([one]));
      if (isPrimitive) return branded(parts.filter(([first]) => first?.kind !== "other")) ?? other("an intersection");
    }
    if (!(flags & (is.Object | is.Intersection))) return other("no type that a word can spell");
    return depth > MAX_DEPTH ? other("nested too deeply") : yield* this.#object(type, depth + 1);
  }

  /** A type as TypeScript shows it. */
  text(type: Ts.Type): Steps<string> {
    return waitFor(this.checker.typeToString(type));
  }

  *#members(type: Ts.Type, depth: number): Steps<Type[]> {
    return yield* each(yield* part<Ts.Type[]>(type, "types"), (member) => this.read(member, depth));
  }

  *#enumMember(type: Ts.Type): Steps<Type> {
    const { checker, flags } = this;
    const own = yield* part<Ts.Symbol>(type, "symbol");
    const symbol = own.flags & flags.SymbolFlags.EnumMember ? yield* part<Ts.Symbol>(own, "parent") : own;
    if (!this.#enums.has(symbol)) {
      const all = yield* waitFor(checker.getPropertiesOfType(yield* waitFor(checker.getTypeOfSymbol(symbol))));
      const members = all.filter((member) => member.flags & flags.SymbolFlags.EnumMember);
      const types = yield* each(members, (member) => waitFor(checker.getTypeOfSymbol(member)));
      const table = new Map(members.map(({ name }, index) => [name, Object(types[index]).value]));
      this.#enums.set(symbol, table.size === 0 || [...table.values()].includes(undefined) ? undefined : table);
    }
    const of = this.#enums.get(symbol);
    return of
      ? enumType(of).filter((member) => Object(member).value === Object(type).value)
      : other("an enum with computed members", PLAIN);
  }

  *#object(type: Ts.Type, depth: number): Steps<Type> {
    const { checker, flags } = this;
    const read = (inner: Ts.Type) => this.read(inner, depth);
    const argumentsOf = function* () {
      return yield* each(yield* waitFor(checker.getTypeArguments(type as Ts.TypeReference)), read);
    };
    if (yield* waitFor(checker.isTupleType(type))) {
      const { elementFlags } = yield* part<Ts.TupleType>(type, "target");
      const isFixed = elementFlags.every((element) => element & flags.ElementFlags.Required);
      return isFixed ? [{ kind: "tuple", items: yield* argumentsOf() }] : other("a tuple whose length may vary", PLAIN);
    }
    const symbol = yield* part<Ts.Symbol | undefined>(type, "symbol");
    if (isBuiltIn(symbol) && globalType(symbol.name, []))
      return globalType(symbol.name, /Array|Set|Map/.test(symbol.name) ? yield* argumentsOf() : []) as Type;
    const alias = yield* part<Ts.Symbol | undefined>(type, "aliasSymbol");
    if (isBuiltIn(alias) && alias.name === "Readonly")
      return yield* read((yield* part<[Ts.Type]>(type, "aliasTypeArguments"))[0]);

    const symbols = yield* waitFor(checker.getPropertiesOfType(type));
    if (["cli", "feed", "parseOrExit"].every((name) => symbols.some((one) => one.name === name)))
      return [{ kind: "command" }];
    if (yield* waitFor(checker.isArrayLikeType(type))) return other("an array with more to it", PLAIN);
    if ((yield* waitFor(checker.getSignaturesOfType(type, 0))).length > 0) return other("a function");
    if ((symbol?.flags ?? 0) & flags.SymbolFlags.Class) return other("an instance of a class");
    if (symbols.some((one) => one.flags & flags.SymbolFlags.Method)) return other("an object with methods");
    const [index, more] = yield* waitFor(checker.getIndexInfosOfType(type));
    if (index && !more && symbols.length === 0 && index.keyType.flags & flags.TypeFlags.String)
      return [{ kind: "record", item: yield* read(index.type ?? Object(index).valueType) }];
    const properties = yield* each(symbols, (one) => this.#property(one, depth));
    return [{ kind: "object", properties: () => properties }];
  }

  *#property(symbol: Ts.Symbol, depth: number): Steps<Property> {
    const type = yield* waitFor(this.checker.getTypeOfSymbol(symbol));
    // Only a parameter's own properties are options. Further down, it only matters whether they are JSON.
    const isOption = depth <= 2;
    return {
      name: symbol.name,
      type: yield* this.read(type, depth),
      text: isOption ? (yield* this.text(type)).replace(/ \| undefined$/, "") : "",
      isOptional: (symbol.flags & this.flags.SymbolFlags.Optional) !== 0,
      comment: isOption ? yield* commentOf(symbol) : "",
    };
  }
}

function template(texts: readonly string[], gaps: readonly Type[]): Type {
  const names = gaps.map(([only]) =>
    only?.kind === "plain" ? only.name : only?.kind === "open" && only.why === "any" ? "string" : "",
  );
  if (names.includes("")) return other("a template with more than string, number and bigint in it", PLAIN);
  return [{ kind: "template", template: texts.flatMap((text, index) => [text, names[index] ?? ""]).slice(0, -1) }];
}
