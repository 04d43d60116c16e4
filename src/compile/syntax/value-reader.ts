// The type of an initial value or a default, where its syntax proves it.

import type * as ESTree from "oxc-parser";
import { DOUBT, plain, type Type, widened } from "../types/type.js";
import { constantNamed, constantOf, MAX_REFERENCES, unwrapped } from "./constants.js";
import { bindingOf, type NameScope } from "./scopes.js";
import { namedType, readType } from "./type-reader.js";

/** The type of an expression. Its literals may still be fresh. `depth` counts the constants that led to it. */
export function typeOfValue(expression: ESTree.Node, scope: NameScope, depth = 0): Type {
  const { node, isConst, mayNarrow } = unwrapped(expression);
  const constant = constantNamed(node, scope);
  if (mayNarrow || depth > MAX_REFERENCES) return DOUBT;
  // In another constant's value, it may have been narrowed to what it was given.
  if (constant?.declared) return depth > 0 ? DOUBT : readType(constant.declared, constant.scope);
  if (constant?.init) return typeOfValue(constant.init, constant.scope, depth + 1);
  const known = constantOf(expression, scope);
  if (known || isConst) return known?.type ?? DOUBT;
  if (node.type === "TSAsExpression" || node.type === "TSTypeAssertion") {
    // Whether a computed key is still fresh here depends on the way that it came.
    const asserted = readType(node.typeAnnotation, scope);
    return asserted.some((one) => Object(one).isFresh) ? DOUBT : asserted;
  }
  if (node.type === "TemplateLiteral") return [{ kind: "plain", name: "string", isFresh: true }];
  if (node.type === "Literal") return "regex" in node ? plain("RegExp") : [{ kind: "nothing", value: null }];
  if (node.type === "ArrayExpression")
    return [
      {
        kind: "list",
        item: node.elements.flatMap((item) => (item ? widened(typeOfValue(item, scope, depth)) : DOUBT)),
      },
    ];
  if (
    node.type === "ObjectExpression" &&
    node.properties.every((part) => part.type === "Property" && !part.computed && !part.method)
  )
    return [{ kind: "object", properties: () => undefined }];
  if (node.type !== "NewExpression") return DOUBT;
  // The name must mean the same as a value and as a type.
  const [value, type] = (["value", "type"] as const).map((space) => bindingOf(node.callee, scope, space));
  const isSame = value?.kind === type?.kind && Object(value).node === Object(type).node;
  return isSame ? namedType(node.callee, node.typeArguments?.params, scope) : DOUBT;
}
