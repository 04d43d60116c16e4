// The type of an initial value or a default, where its syntax proves it.

import type * as ESTree from "oxc-parser";
import { DOUBT, isFresh, plain, type Type, widened } from "../types/type.js";
import { constantNamed, constantOf, MAX_REFERENCES, unwrapped } from "./constants.js";
import { bindingOf, dottedName, type NameScope } from "./scopes.js";
import { namedType, readType } from "./type-reader.js";

/** The type of an expression. Its literals may still be fresh. `depth` counts the constants that led to it. */
export function typeOfValue(expression: ESTree.Node, scope: NameScope, depth = 0): Type {
  const { node, isConst, mayNarrow } = unwrapped(expression);
  const constant = constantNamed(node, scope);
  if (mayNarrow || depth > MAX_REFERENCES) return DOUBT;
  // In another constant's value, it may have been narrowed to the type of its initial value.
  if (constant?.declared) return depth > 0 ? DOUBT : readType(constant.declared, constant.scope);
  if (constant?.init) return typeOfValue(constant.init, constant.scope, depth + 1);
  const known = constantOf(expression, scope);
  if (known || isConst) return known?.type ?? DOUBT;
  return typeOfExpression(node, scope, depth);
}

/** The type of an expression that is not a constant. */
function typeOfExpression(node: ESTree.Node, scope: NameScope, depth: number): Type {
  switch (node.type) {
    case "TSAsExpression":
    case "TSTypeAssertion": {
      // Whether a computed key is still fresh here depends on the way that it came.
      const asserted = readType(node.typeAnnotation, scope);
      return asserted.some(isFresh) ? DOUBT : asserted;
    }
    case "TemplateLiteral":
      return [{ kind: "plain", name: "string", isFresh: true }];
    case "Literal":
      return "regex" in node ? plain("RegExp") : [{ kind: "nothing", value: null }];
    case "ArrayExpression": {
      const item = node.elements.flatMap((element) => (element ? widened(typeOfValue(element, scope, depth)) : DOUBT));
      return [{ kind: "list", item }];
    }
    case "ObjectExpression": {
      const isData = node.properties.every((part) => part.type === "Property" && !part.computed && !part.method);
      return isData ? [{ kind: "object", properties: () => undefined }] : DOUBT;
    }
    case "MemberExpression":
      return typeOfStandardFile(node, scope);
    case "NewExpression":
      return typeOfInstance(node, scope);
    default:
      return DOUBT;
  }
}

/** The type of `new X()`. The name must mean the same as a value and as a type. */
function typeOfInstance({ callee, typeArguments }: ESTree.NewExpression, scope: NameScope): Type {
  const asValue = bindingOf(callee, scope, "value");
  const asType = bindingOf(callee, scope, "type");
  const isSame =
    asValue?.kind === "declaration" && asType?.kind === "declaration"
      ? asValue.node === asType.node
      : asValue?.kind === asType?.kind;
  return isSame ? namedType(callee, typeArguments?.params, scope) : DOUBT;
}

/** `InputFile.stdin` and `OutputFile.stdout`, which are common enough as defaults to spare the checker. */
function typeOfStandardFile(node: ESTree.Node, scope: NameScope): Type {
  const { left, right } = dottedName(node) ?? {};
  const owner = left && bindingOf(left, scope, "value");
  if (owner?.kind !== "foreign" || !/^clibind/.test(owner.from)) return DOUBT;
  if (owner.name === "InputFile" && right === "stdin") return plain("InputFile");
  return owner.name === "OutputFile" && right === "stdout" ? plain("OutputFile") : DOUBT;
}
