// The values of constants and enums, as far as their syntax proves them.

import type * as ESTree from "oxc-parser";
import { DOUBT, type Enum, type Literal, plain, type Type, widened } from "../types/type.js";
import { bindingOf, dottedName, type NameScope, nameText, type Space } from "./scopes.js";

/** Past this, definitions are taken to refer to each other. */
export const MAX_REFERENCES = 40;

/** An expression without what leaves its value as it is. `satisfies` and `Object.freeze` may still narrow its type. */
export function unwrapped(node: ESTree.Node): { node: ESTree.Node; isConst: boolean; mayNarrow: boolean } {
  const { typeAnnotation, expression, callee, arguments: [frozen] = [] } = Object(node);
  const isAssertion = node.type === "TSAsExpression" || node.type === "TSTypeAssertion";
  if (isAssertion && nameText(typeAnnotation.typeName) === "const") return { ...unwrapped(expression), isConst: true };
  if (node.type === "ParenthesizedExpression") return unwrapped(expression);
  if (node.type === "TSSatisfiesExpression") return { ...unwrapped(expression), mayNarrow: true };
  const called = node.type === "CallExpression" && frozen ? dottedName(callee) : undefined;
  if (called?.right === "freeze" && nameText(called.left) === "Object")
    return { ...unwrapped(frozen), mayNarrow: true };
  return { node, isConst: false, mayNarrow: false };
}

/** The type that a declaration is annotated with. */
export const annotatedWith = (node: object): ESTree.TSType | undefined => Object(node).typeAnnotation?.typeAnnotation;

/** The constant that an expression names: its annotation, its value, and the scope of both. */
export function constantNamed(name: ESTree.Node, from: NameScope) {
  const binding = bindingOf(name, from, "value");
  if (binding?.kind !== "declaration" || binding.node.type !== "VariableDeclarator") return undefined;
  return { declared: annotatedWith(binding.node.id), init: binding.node.init, scope: binding.scope };
}

const enums = new WeakMap<ESTree.Node, Enum | undefined>();

/** The enum that a name means, unless one of its members is computed. */
export function enumNamed(name: ESTree.Node, from: NameScope, space: Space): Enum | undefined {
  const binding = bindingOf(name, from, space);
  return binding?.kind === "declaration" ? enumOf(binding.node, binding.scope) : undefined;
}

/** The members of an enum's declaration. */
export function enumOf(node: ESTree.Node, scope: NameScope): Enum | undefined {
  if (node.type !== "TSEnumDeclaration" || enums.has(node)) return enums.get(node);
  const members = new Map<string, string | number>();
  enums.set(node, members);
  const counts = node.const || !(node.declare || /\.d\.[cm]?ts$/.test(scope.module.path));
  let next = 0;
  for (const { id, initializer } of node.body.members) {
    const value = initializer ? constantOf(initializer, scope, 0, members)?.value : counts && next;
    if (typeof value !== "string" && typeof value !== "number") return void enums.set(node, undefined);
    members.set(nameText(id) ?? "", value);
    next = Number(value) + 1;
  }
  return members;
}

const OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "|": (a, b) => a | b,
  "&": (a, b) => a & b,
  "^": (a, b) => a ^ b,
};

type Constant = { readonly value: Literal; readonly type: Type };

/** A literal, a constant, an enum's member, or arithmetic on those. `earlier` holds the members of the enum around it. */
export function constantOf(expression: ESTree.Node, scope: NameScope, depth = 0, earlier?: Enum): Constant | undefined {
  const { node, isConst, mayNarrow } = unwrapped(expression);
  const inner = (part: ESTree.Node) => constantOf(part, scope, depth + 1, earlier);
  const literal = (value: Literal | null | undefined, of?: Enum): Constant | undefined =>
    value === null || value === undefined
      ? undefined
      : { value, type: mayNarrow ? DOUBT : [{ kind: "literal", value, of, isFresh: !isConst }] };
  if (depth > MAX_REFERENCES) return undefined;
  if (node.type === "Literal") return literal(typeof node.value === "object" ? null : node.value);
  if (node.type === "TemplateLiteral") return literal(node.quasis.length === 1 ? node.quasis[0]?.value.cooked : null);
  if (node.type === "UnaryExpression") {
    const value = node.operator === "-" ? inner(node.argument)?.value : undefined;
    if (node.argument.type === "Literal" && (typeof value === "number" || typeof value === "bigint"))
      return literal(-value);
    return typeof value === "number" ? { value: -value, type: plain("number") } : undefined;
  }
  if (node.type === "BinaryExpression") {
    const [a, b] = [inner(node.left)?.value, inner(node.right)?.value];
    const value = typeof a === "number" && typeof b === "number" ? OPERATORS[node.operator]?.(a, b) : undefined;
    return value === undefined ? undefined : { value, type: plain("number") };
  }
  if (node.type === "Identifier" && earlier?.has(node.name)) return literal(earlier.get(node.name));
  const dotted = dottedName(node);
  const of = dotted && enumNamed(dotted.left, scope, "value");
  if (of) return literal(of.get(dotted.right), of);
  const constant = constantNamed(node, scope);
  const known = constant?.init ? constantOf(constant.init, constant.scope, depth + 1) : undefined;
  // To an enum, a constant with an annotation or an assertion is a computed value.
  if (earlier && (constant?.declared || !known?.type.every((one) => one.kind === "plain" || Object(one).isFresh)))
    return undefined;
  return known && (constant?.declared || mayNarrow) ? { value: known.value, type: DOUBT } : known;
}

/** The types of the keys and values of a constant object, or of a constant array's items, which have no key. */
export function contentsOf(name: ESTree.Node, from: NameScope, depth = 0): { key: Type; value: Type }[] | undefined {
  const constant = depth > MAX_REFERENCES ? undefined : constantNamed(name, from);
  if (!constant?.init || constant.declared) return undefined;
  const { scope } = constant;
  const { node, isConst, mayNarrow } = unwrapped(constant.init);
  if (node.type !== "ArrayExpression" && node.type !== "ObjectExpression") return contentsOf(node, scope, depth + 1);
  const typeOf = (item: ESTree.Node, { widens }: { widens: boolean }) => {
    const type = constantOf(item, scope)?.type ?? DOUBT;
    return widens ? (mayNarrow ? DOUBT : widened(type)) : type.map((variant) => ({ ...variant, isFresh: false }));
  };
  const entries = new Map<unknown, { key: Type; value: Type }>();
  const add = (key: Type, value: Type) =>
    entries.set(key[0]?.kind === "literal" ? String(key[0].value) : entries.size, { key, value });
  for (const item of node.type === "ArrayExpression" ? node.elements : node.properties) {
    const spread = item?.type === "SpreadElement" ? contentsOf(item.argument, scope, depth + 1) : [];
    // A spread turns a key that is a number into a text.
    if (!item || !spread || spread.some(({ key }) => typeof Object(key[0]).value === "number")) return undefined;
    for (const { key, value } of spread) add(key, value);
    if (item.type === "SpreadElement") continue;
    const named = item.type === "Property" && !item.computed && item.key.type === "Identifier" && item.key.name;
    const key =
      item.type !== "Property"
        ? DOUBT
        : item.computed
          ? (constantOf(item.key, scope)?.type ?? DOUBT)
          : typeOf(item.key, { widens: false });
    if (item.type === "Property" && !named && key[0]?.kind !== "literal") return undefined;
    add(
      named ? [{ kind: "literal", value: named }] : key,
      typeOf(item.type === "Property" ? item.value : item, { widens: !isConst }),
    );
  }
  return [...entries.values()];
}
