// Finds out whether the type of a method's options was inferred from a schema, as in `z.infer<typeof S>`.

import type * as ESTree from "oxc-parser";
import { MAX_REFERENCES } from "../syntax/constants.js";
import { bindingOf, type NameScope, written } from "../syntax/scopes.js";

/** How zod and valibot spell a schema's output, and how arktype does. */
const INFERRED =
  /^(?:\w+\.)*(?:infer|output|TypeOf|Infer|InferOutput)\s*<\s*typeof ([\w$.]+)\s*>$|^typeof ([\w$.]+)\.infer$/;

/** The types that a whole type is made of. Those of its properties do not count. */
function partsOf(node: ESTree.Node): readonly ESTree.Node[] {
  if (node.type === "TSTypeAliasDeclaration") return [node.typeAnnotation];
  if (node.type === "TSInterfaceDeclaration") return node.extends;
  if (node.type === "TSIntersectionType" || node.type === "TSUnionType") return node.types;
  const isReference = node.type === "TSTypeReference" || node.type === "TSInterfaceHeritage";
  return (isReference && node.typeArguments?.params) || [];
}

/** The name of the schema that a type was inferred from, if any. */
export function schemaBehind(node: ESTree.Node | undefined, scope: NameScope, depth = 0): string | undefined {
  if (!node || depth > MAX_REFERENCES) return undefined;
  const match = INFERRED.exec(written(scope, node));
  if (match) return match[1] ?? match[2];
  const name = node.type === "TSTypeReference" ? node.typeName : node.type === "TSInterfaceHeritage" && node.expression;
  const binding = name ? bindingOf(name, scope, "type") : undefined;
  const declared = binding?.kind === "declaration" ? schemaBehind(binding.node, binding.scope, depth + 1) : undefined;
  return partsOf(node).reduce((found, part) => found ?? schemaBehind(part, scope, depth + 1), declared);
}
