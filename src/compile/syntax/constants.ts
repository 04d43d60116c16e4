// The values of constants and enums, as far as their syntax proves them.

import type * as ESTree from "oxc-parser";
import { DOUBT, type Enum, isFresh, type Literal, plain, type Type, widened } from "../types/type.js";
import { bindingOf, dottedName, type NameScope, nameText, type Space } from "./scopes.js";

/** Past this, definitions are taken to refer to each other. */
export const MAX_REFERENCES = 40;

const isConstKeyword = (type: ESTree.TSType): boolean =>
  type.type === "TSTypeReference" && nameText(type.typeName) === "const";

/** The `x` of `Object.freeze(x)`. */
function argumentOfFreeze(node: ESTree.Node): ESTree.Node | undefined {
  if (node.type !== "CallExpression") return undefined;
  const called = dottedName(node.callee);
  return called?.right === "freeze" && nameText(called.left) === "Object" ? node.arguments[0] : undefined;
}

/** An expression without the wrappers that keep its value. `satisfies` and `Object.freeze` may still narrow its type. */
export function unwrapped(node: ESTree.Node): { node: ESTree.Node; isConst: boolean; mayNarrow: boolean } {
  if (node.type === "ParenthesizedExpression") return unwrapped(node.expression);
  if (node.type === "TSSatisfiesExpression") return { ...unwrapped(node.expression), mayNarrow: true };
  const isAssertion = node.type === "TSAsExpression" || node.type === "TSTypeAssertion";
  if (isAssertion && isConstKeyword(node.typeAnnotation)) return { ...unwrapped(node.expression), isConst: true };
  const frozen = argumentOfFreeze(node);
  return frozen ? { ...unwrapped(frozen), mayNarrow: true } : { node, isConst: false, mayNarrow: false };
}

/** The type that a declaration is annotated with. */
export function annotatedWith(node: ESTree.Node | ESTree.TSIndexSignatureName | undefined): ESTree.TSType | undefined {
  const annotation = node && "typeAnnotation" in node ? node.typeAnnotation : undefined;
  return annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;
}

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
  const isAutoNumbered = node.const || !(node.declare || /\.d\.[cm]?ts$/.test(scope.module.path));
  let next = 0;
  for (const { id, initializer } of node.body.members) {
    const value = initializer ? constantOf(initializer, scope, 0, members)?.value : isAutoNumbered && next;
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

const computedNumber = (value: number): Constant => ({ value, type: plain("number") });

/** The value of a literal as it is written. `-1` counts as one. */
function writtenLiteral(node: ESTree.Node): Literal | undefined {
  if (node.type === "Literal") return typeof node.value === "object" ? undefined : node.value;
  if (node.type === "TemplateLiteral" && node.quasis.length === 1) return node.quasis[0]?.value.cooked ?? undefined;
  if (node.type !== "UnaryExpression" || node.operator !== "-" || node.argument.type !== "Literal") return undefined;
  const { value } = node.argument;
  return typeof value === "number" || typeof value === "bigint" ? -value : undefined;
}

function arithmeticOf(
  node: ESTree.UnaryExpression | ESTree.BinaryExpression | ESTree.PrivateInExpression,
  valueOfOperand: (operand: ESTree.Node) => Literal | undefined,
): Constant | undefined {
  if (node.type === "UnaryExpression") {
    const value = node.operator === "-" ? valueOfOperand(node.argument) : undefined;
    return typeof value === "number" ? computedNumber(-value) : undefined;
  }
  const left = valueOfOperand(node.left);
  const right = valueOfOperand(node.right);
  const operate = OPERATORS[node.operator];
  if (!operate || typeof left !== "number" || typeof right !== "number") return undefined;
  return computedNumber(operate(left, right));
}

/** The value of the `const` that a name refers to. */
function valueOfConst(name: ESTree.Node, scope: NameScope, depth: number, isInEnum: boolean): Constant | undefined {
  const constant = constantNamed(name, scope);
  const known = constant?.init && constantOf(constant.init, constant.scope, depth + 1);
  if (!known) return undefined;
  // To an enum, a constant with an annotation or an assertion is a computed value.
  if (constant.declared) return isInEnum ? undefined : { value: known.value, type: DOUBT };
  const hasAssertion = !known.type.every((variant) => variant.kind === "plain" || isFresh(variant));
  return isInEnum && hasAssertion ? undefined : known;
}

/** A literal, a constant, an enum's member, or arithmetic on those. `earlier` holds the members of the enum around it. */
export function constantOf(expression: ESTree.Node, scope: NameScope, depth = 0, earlier?: Enum): Constant | undefined {
  if (depth > MAX_REFERENCES) return undefined;
  const { node, isConst, mayNarrow } = unwrapped(expression);
  const literal = (value: Literal | undefined, of?: Enum): Constant | undefined => {
    if (value === undefined) return undefined;
    return { value, type: mayNarrow ? DOUBT : [{ kind: "literal", value, of, isFresh: !isConst }] };
  };
  const asWritten = literal(writtenLiteral(node));
  if (asWritten) return asWritten;
  if (node.type === "UnaryExpression" || node.type === "BinaryExpression")
    return arithmeticOf(node, (operand) => constantOf(operand, scope, depth + 1, earlier)?.value);
  if (node.type === "Identifier" && earlier?.has(node.name)) return literal(earlier.get(node.name));
  const dotted = dottedName(node);
  const members = dotted && enumNamed(dotted.left, scope, "value");
  if (members) return literal(members.get(dotted.right), members);
  const known = valueOfConst(node, scope, depth, earlier !== undefined);
  return known && mayNarrow ? { value: known.value, type: DOUBT } : known;
}

/** The types of one property of an object, or of one item of an array. An item's key is `DOUBT`. */
type Entry = { key: Type; value: Type };

const literalIn = ([first]: Type): Literal | undefined => (first?.kind === "literal" ? first.value : undefined);

const typeOfConstant = (node: ESTree.Node, scope: NameScope): Type => constantOf(node, scope)?.type ?? DOUBT;

/** The type with literals that no field widens, as after `as const`. */
export const pinned = (type: Type): Type => type.map((variant) => ({ ...variant, isFresh: false }));

/** The type of a property's key, if that is a literal. */
function typeOfKey(
  { key, computed }: Exclude<ESTree.ObjectPropertyKind, ESTree.SpreadElement>,
  scope: NameScope,
): Type | undefined {
  if (!computed && key.type === "Identifier") return [{ kind: "literal", value: key.name }];
  const type = typeOfConstant(key, scope);
  if (literalIn(type) === undefined) return undefined;
  return computed ? type : pinned(type);
}

/** The types of the keys and values of a constant object, or of a constant array's items. */
export function contentsOf(name: ESTree.Node, from: NameScope, depth = 0): Entry[] | undefined {
  const constant = depth > MAX_REFERENCES ? undefined : constantNamed(name, from);
  if (!constant?.init || constant.declared) return undefined;
  const { scope } = constant;
  const { node, isConst, mayNarrow } = unwrapped(constant.init);
  if (node.type !== "ArrayExpression" && node.type !== "ObjectExpression") return contentsOf(node, scope, depth + 1);
  const typeOfItem = (item: ESTree.Node): Type => {
    const type = typeOfConstant(item, scope);
    if (isConst) return pinned(type);
    return mayNarrow ? DOUBT : widened(type);
  };
  const entriesOf = (item: ESTree.ArrayExpressionElement | ESTree.ObjectPropertyKind): Entry[] | undefined => {
    if (!item) return undefined;
    if (item.type === "SpreadElement") {
      const spread = contentsOf(item.argument, scope, depth + 1);
      // A spread turns a key that is a number into a string.
      return spread?.some(({ key }) => typeof literalIn(key) === "number") ? undefined : spread;
    }
    if (item.type !== "Property") return [{ key: DOUBT, value: typeOfItem(item) }];
    const key = typeOfKey(item, scope);
    return key && [{ key, value: typeOfItem(item.value) }];
  };
  // A later property replaces an earlier one of the same name.
  const byKey = new Map<string | number, Entry>();
  for (const item of node.type === "ArrayExpression" ? node.elements : node.properties) {
    const entries = entriesOf(item);
    if (!entries) return undefined;
    for (const entry of entries) byKey.set(literalIn(entry.key)?.toString() ?? byKey.size, entry);
  }
  return [...byKey.values()];
}
