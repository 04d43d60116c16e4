// Reads a type from the checker. One reading serves the classic API and the native one.

import type * as Ts from "typescript";
import { type MaybePromise, type Steps, waitFor } from "../../values/async.js";
import {
  branded,
  type Enum,
  enumType,
  globalType,
  type Literal,
  other,
  type Property,
  plain,
  type Type,
  UNDEFINED,
  type Variant,
} from "../types/type.js";
import type { Compiler, Opened } from "./compilers.js";

/** A command line cannot express what is nested deeper, and a type may hold itself. */
const MAX_DEPTH = 4;

const PLAIN = { isPlain: true };

/** The files that declare JavaScript's and the runtime's own types. */
const BUILT_IN = /\/lib\.[^/]*\.d\.ts$|\/(@types\/node|bun-types)\//;

/** What the classic API has as a property, the native one has as a getter. */
function part<T>(holder: object, name: string): Steps<T> {
  const getter: unknown = Reflect.get(holder, `get${name.charAt(0).toUpperCase()}${name.slice(1)}`);
  return waitFor<T>(typeof getter === "function" ? getter.call(holder) : Reflect.get(holder, name));
}

/** What the native API has in place of a declaration. */
interface NodeHandle {
  readonly path: string;
  resolve(): MaybePromise<Ts.Node | undefined>;
}

const isHandle = (node: Ts.Node | NodeHandle): node is NodeHandle => "resolve" in node;

const fileOf = (node: Ts.Node | NodeHandle): string => (isHandle(node) ? node.path : node.getSourceFile().fileName);

/** The value of a string or number literal type, which may be an enum's member. */
function literalValueOf(type: Ts.Type | undefined): string | number | undefined {
  const value = type && "value" in type ? type.value : undefined;
  return typeof value === "string" || typeof value === "number" ? value : undefined;
}

/** The native API calls the type of an index signature `valueType`. */
const valueTypeOf = (index: Ts.IndexInfo & { readonly valueType?: Ts.Type }): Ts.Type => index.valueType ?? index.type;

function* each<T, R>(items: readonly T[], read: (item: T) => Steps<R>): Steps<R[]> {
  const results: R[] = [];
  for (const item of items) results.push(yield* read(item));
  return results;
}

const isBuiltIn = (symbol: Ts.Symbol | undefined): symbol is Ts.Symbol =>
  !!symbol?.declarations?.some((node) => BUILT_IN.test(fileOf(node)));

/** The doc comment above a symbol's declaration. The native API has only a handle on that. */
function* commentOf(symbol: Ts.Symbol): Steps<string> {
  const declared = symbol.declarations?.[0];
  const node = yield* waitFor<Ts.Node | undefined>(declared && isHandle(declared) ? declared.resolve() : declared);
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
    if (flags & is.Union) return inOrder((yield* members()).flat());
    if (flags & is.EnumLike) return yield* this.#enumMember(type);
    const simple = this.#fromFlags(type) ?? (yield* this.#literal(type));
    if (simple) return simple;
    if (flags & is.TemplateLiteral) return template((type as Ts.TemplateLiteralType).texts, yield* members());
    if (flags & is.Intersection) {
      const parts = yield* members();
      const isPrimitive = parts.some((one) => branded([one]));
      if (isPrimitive) return branded(parts.filter(([first]) => first?.kind !== "other")) ?? other("an intersection");
    }
    if (!(flags & (is.Object | is.Intersection))) return other("no type that a word can spell");
    return depth > MAX_DEPTH ? other("nested too deeply") : yield* this.#object(type, depth + 1);
  }

  /** The types that need no further question to the checker. */
  #fromFlags(type: Ts.Type): Type | undefined {
    const { TypeFlags: is } = this.flags;
    const { flags } = type;
    // A name that cannot be resolved has the flag of `any`, under another name.
    const isWrittenAny = "intrinsicName" in type && type.intrinsicName === "any";
    if (flags & is.Any) return [{ kind: "open", why: isWrittenAny ? "any" : "unresolved" }];
    if (flags & is.Unknown) return [{ kind: "open", why: "unknown" }];
    if (flags & is.NonPrimitive) return [{ kind: "open", why: "object" }];
    if (flags & is.InstantiableNonPrimitive) return [{ kind: "open", why: "a type parameter" }];
    if (flags & is.StringMapping) return other("a string with a rule of its own", PLAIN);
    if (flags & is.Never) return [];
    if (flags & (is.Undefined | is.Void)) return UNDEFINED;
    if (flags & is.Null) return [{ kind: "nothing", value: null }];
    if (flags & is.String) return plain("string");
    if (flags & is.Number) return plain("number");
    return flags & is.BigInt ? plain("bigint") : undefined;
  }

  *#literal(type: Ts.Type): Steps<Type | undefined> {
    const { TypeFlags: is } = this.flags;
    const literal = (value: Literal | undefined): Type | undefined =>
      value === undefined ? undefined : [{ kind: "literal", value }];
    if (type.flags & is.BooleanLiteral) return literal((yield* this.text(type)) === "true");
    if (type.flags & is.BigIntLiteral) return literal(BigInt((yield* this.text(type)).slice(0, -1)));
    return type.flags & (is.StringLiteral | is.NumberLiteral) ? literal(literalValueOf(type)) : undefined;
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
      const known = members.flatMap(({ name }, index) => {
        const value = literalValueOf(types[index]);
        return value === undefined ? [] : [[name, value] as const];
      });
      this.#enums.set(symbol, known.length > 0 && known.length === members.length ? new Map(known) : undefined);
    }
    const of = this.#enums.get(symbol);
    return of
      ? enumType(of).filter((member) => member.kind === "literal" && member.value === literalValueOf(type))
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
    const file = fileClassOf(symbol, symbols);
    if (file) return plain(file);
    if (yield* waitFor(checker.isArrayLikeType(type))) return other("an array with more to it", PLAIN);
    if ((yield* waitFor(checker.getSignaturesOfType(type, 0))).length > 0) return other("a function");
    if ((symbol?.flags ?? 0) & flags.SymbolFlags.Class) return other("an instance of a class");
    if (symbols.some((one) => one.flags & flags.SymbolFlags.Method)) return other("an object with methods");
    const [index, more] = yield* waitFor(checker.getIndexInfosOfType(type));
    if (index && !more && symbols.length === 0 && index.keyType.flags & flags.TypeFlags.String)
      return [{ kind: "record", item: yield* read(valueTypeOf(index)) }];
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
  const names = gaps.map(([only]) => {
    if (only?.kind === "plain") return only.name;
    return only?.kind === "open" && only.why === "any" ? "string" : "";
  });
  if (names.includes("")) return other("a template with more than string, number and bigint in it", PLAIN);
  return [{ kind: "template", template: texts.flatMap((text, index) => [text, names[index] ?? ""]).slice(0, -1) }];
}

const FILE_MEMBERS = {
  InputFile: "lines name size stream text toString",
  OutputFile: "close name stream toString write",
};

/** clibind's own classes of files. A program may have a class of the same name, but hardly one with the same members. */
function fileClassOf(symbol: Ts.Symbol | undefined, members: readonly Ts.Symbol[]) {
  const name = symbol?.name;
  if (name !== "InputFile" && name !== "OutputFile") return undefined;
  const names = members.map((member) => member.name).sort();
  return names.join(" ") === FILE_MEMBERS[name] ? name : undefined;
}
