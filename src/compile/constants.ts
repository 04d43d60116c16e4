// The values of constants and enums, as far as their syntax tells.

import type * as ESTree from "oxc-parser";
import { bindingOf, dottedName, type NameScope, nameText, type Space } from "./scopes.js";

/** What a literal type can hold. */
export type Literal = string | number | bigint | boolean;

/** A node, with the scope that its names are looked up in. */
export interface Placed {
  readonly node: ESTree.Node;
  readonly scope: NameScope;
}

/** Past this, definitions are taken to refer to each other. */
export const MAX_REFERENCES = 40;

/** An expression without its parentheses, `satisfies`, `as const` and `Object.freeze`. */
export function unwrapped(node: ESTree.Node): { node: ESTree.Node; isConst: boolean } {
  const isAssertion = node.type === "TSAsExpression" || node.type === "TSTypeAssertion";
  if (
    isAssertion &&
    node.typeAnnotation.type === "TSTypeReference" &&
    nameText(node.typeAnnotation.typeName) === "const"
  ) {
    return { node: unwrapped(node.expression).node, isConst: true };
  }
  if (node.type === "ParenthesizedExpression" || node.type === "TSSatisfiesExpression")
    return unwrapped(node.expression);
  const callee = node.type === "CallExpression" ? dottedName(node.callee) : undefined;
  const frozen =
    node.type === "CallExpression" && callee?.right === "freeze" && nameText(callee.left) === "Object"
      ? node.arguments[0]
      : undefined;
  return frozen ? unwrapped(frozen) : { node, isConst: false };
}

/** The type that a declaration is annotated with. */
export const annotatedWith = (node: object): ESTree.TSType | undefined =>
  (node as { typeAnnotation?: ESTree.TSTypeAnnotation | null }).typeAnnotation?.typeAnnotation;

/** The declaration of the constant that an expression names. */
export function constantNamed(
  node: ESTree.Node,
  scope: NameScope,
): { node: ESTree.VariableDeclarator; scope: NameScope } | undefined {
  const binding = bindingOf(node, scope, "value");
  return binding?.kind === "declaration" && binding.node.type === "VariableDeclarator"
    ? { node: binding.node, scope: binding.scope }
    : undefined;
}

/** The enum that a name means. */
export function enumNamed(
  node: ESTree.Node,
  scope: NameScope,
  space: Space,
  depth = 0,
): Map<string, string | number> | undefined {
  const binding = bindingOf(node, scope, space);
  return binding?.kind === "declaration" && binding.node.type === "TSEnumDeclaration"
    ? enumMembers(binding.node, binding.scope, depth)
    : undefined;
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

/** The value of a literal, a constant, an enum's member, or arithmetic on those. `earlier` holds an enum's own members. */
export function literalOf(
  expression: ESTree.Node,
  scope: NameScope,
  depth = 0,
  earlier?: ReadonlyMap<string, Literal>,
): Literal | undefined {
  const { node } = unwrapped(expression);
  const inner = (part: ESTree.Node) => literalOf(part, scope, depth + 1, earlier);
  if (depth > MAX_REFERENCES) return undefined;
  if (node.type === "Literal") return node.value === null || typeof node.value === "object" ? undefined : node.value;
  if (node.type === "TemplateLiteral")
    return node.expressions.length === 0 ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
  if (node.type === "UnaryExpression") {
    const value = node.operator === "-" ? inner(node.argument) : undefined;
    return typeof value === "number" || typeof value === "bigint" ? -value : undefined;
  }
  if (node.type === "BinaryExpression") {
    const [a, b] = [inner(node.left), inner(node.right)];
    return typeof a === "number" && typeof b === "number" ? OPERATORS[node.operator]?.(a, b) : undefined;
  }
  const dotted = dottedName(node);
  const own = earlier?.get(dotted?.right ?? nameText(node) ?? "");
  if (own !== undefined && !dotted) return own;
  const constant = constantNamed(node, scope);
  if (constant?.node.init) return literalOf(constant.node.init, constant.scope, depth + 1);
  return dotted && (own ?? enumNamed(dotted.left, scope, "value", depth + 1)?.get(dotted.right));
}

/** An enum's members, unless one of them is computed. */
export function enumMembers(
  node: ESTree.TSEnumDeclaration,
  scope: NameScope,
  depth = 0,
): Map<string, string | number> | undefined {
  const members = new Map<string, string | number>();
  let next = 0;
  for (const { id, initializer } of node.body.members) {
    const value = initializer ? literalOf(initializer, scope, depth, members) : next;
    if (typeof value !== "string" && typeof value !== "number") return undefined;
    members.set(nameText(id) ?? "", value);
    next = Number(value) + 1;
  }
  return members;
}

/** The items of a constant array or the entries of a constant object, with spreads filled in. An item's key is undefined. */
export function contentsOf(
  name: ESTree.Node,
  scope: NameScope,
  depth = 0,
): { entries: [Literal | undefined, Placed][]; isConst: boolean } | undefined {
  const constant = depth > MAX_REFERENCES ? undefined : constantNamed(name, scope);
  // With an annotation, the constant's type is that, whatever it holds.
  if (!constant?.node.init || annotatedWith(constant.node.id)) return undefined;
  const { node, isConst } = unwrapped(constant.node.init);
  if (node.type !== "ArrayExpression" && node.type !== "ObjectExpression")
    return contentsOf(node, constant.scope, depth + 1);
  const entries: [Literal | undefined, Placed][] = [];
  for (const item of node.type === "ArrayExpression" ? node.elements : node.properties) {
    const spread = item?.type === "SpreadElement" ? contentsOf(item.argument, constant.scope, depth + 1) : undefined;
    if (!item || (item.type === "SpreadElement" && (!spread || (isConst && !spread.isConst)))) return undefined;
    if (spread) entries.push(...spread.entries);
    else if (item.type !== "Property") entries.push([undefined, { node: item, scope: constant.scope }]);
    else
      entries.push([
        !item.computed && item.key.type === "Identifier" ? item.key.name : literalOf(item.key, constant.scope),
        { node: item.value, scope: constant.scope },
      ]);
  }
  return { entries, isConst };
}
