// The type that an initial value or a default gives its field or parameter.

import type * as ESTree from "oxc-parser";
import type { AnnotatedWord } from "../model/declared/annotation.js";
import { asJson } from "../values/convert.js";
import { annotatedWith, constantNamed, enumNamed, literalOf, MAX_REFERENCES, unwrapped } from "./constants.js";
import { bindingOf, dottedName, type NameScope, nameText } from "./scopes.js";
import { enumOfMembers, globalType, type Readable, readType, UNREADABLE, unionOf, wordOfType } from "./type-reader.js";

function constructedType(node: ESTree.NewExpression, scope: NameScope): Readable | undefined {
  const binding = bindingOf(node.callee, scope, "value");
  const name = binding?.kind === "foreign" && /^(node:)?url$/.test(binding.from) ? binding.name : nameText(node.callee);
  if (binding && name !== "URL")
    return binding.kind === "declaration" && binding.node.type === "ClassDeclaration" ? UNREADABLE : undefined;
  const args = node.typeArguments?.params.map((argument) => readType(argument, scope)) ?? [];
  return globalType(name ?? "", args);
}

/** The type of an expression, where its syntax tells. For a field, the value itself tells the rest when the program runs. */
export function typeOfValue(expression: ESTree.Node, scope: NameScope, depth = 0): Readable | undefined {
  const { node } = unwrapped(expression);
  if (depth > MAX_REFERENCES) return undefined;
  if (node.type === "TSAsExpression" || node.type === "TSTypeAssertion") return readType(node.typeAnnotation, scope);
  if (node.type === "NewExpression") return constructedType(node, scope);
  if (node.type === "ObjectExpression") return UNREADABLE;
  if (node.type === "TemplateLiteral") return wordOfType("string");
  if (node.type === "ArrayExpression") {
    const items = node.elements.map((item) => item && typeOfValue(item, scope, depth + 1));
    const isKnown = items.length > 0 && items.every((item) => item !== undefined && item !== null);
    const distinct = [...new Map(items.map((item) => [asJson(item), item as Readable])).values()];
    return isKnown ? { kind: "list", item: unionOf(distinct) } : undefined;
  }
  const dotted = dottedName(node);
  const members = dotted && enumNamed(dotted.left, scope, "value");
  if (members) return enumOfMembers(members);
  const constant = constantNamed(node, scope);
  const declared = constant && annotatedWith(constant.node.id);
  if (constant && declared) return readType(declared, constant.scope);
  if (constant?.node.init) return typeOfValue(constant.node.init, constant.scope, depth + 1);
  const value = literalOf(node, scope);
  return value === undefined ? undefined : wordOfType(typeof value as AnnotatedWord);
}
