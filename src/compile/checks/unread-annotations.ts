// Annotations that are wrong in silence because the decorator comes from plain `clibind`, which cannot read them.

import type * as ESTree from "oxc-parser";
import { emitsMetadata } from "../project.js";
import { annotatedWith } from "../syntax/constants.js";
import { nameText } from "../syntax/scopes.js";
import type { CheckedFile } from "./reading/checked-file.js";
import type { ClassMember, ClibindDecorator, KnownClass } from "./reading/classes.js";

const FIX = "Import from 'clibind/auto', which reads annotations";

/** Whether a parameter surely does not expect the array of arguments. */
function expectsOneValue(parameter: ESTree.Node): boolean {
  const pattern = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
  const type = annotatedWith(pattern)?.type;
  if (type) return /^TS(StringKeyword|NumberKeyword|BooleanKeyword|TypeLiteral)$/.test(type);
  return parameter.type === "AssignmentPattern" && parameter.right.type === "Literal";
}

/** What a field without settings gets, if that is not what its annotation says. */
function surpriseOf({ node }: ClassMember, { name, args = [] }: ClibindDecorator): string | undefined {
  if (args.some(({ type }) => type !== "Literal")) return undefined;
  const annotation = annotatedWith(node);
  const isChoice = annotation?.type === "TSUnionType" && annotation.types.every(({ type }) => type === "TSLiteralType");
  if (node.value) return isChoice ? "also accepts values outside its type" : undefined;
  const type = annotation?.type;
  const isPositional = name === "Positional";
  const takesString = isPositional || (name === "Option" && /[=<]/.test(nameText(args[0]) ?? ""));
  if (takesString && type === "TSNumberKeyword") return "gets a string";
  if (isPositional && type === "TSArrayType") return "gets one string, and not an array";
  return isPositional && node.optional ? "is required" : undefined;
}

export function checkUnreadAnnotations(file: CheckedFile, { ownMembers }: KnownClass): void {
  for (const member of ownMembers) {
    const { name, node, method, decorators } = member;
    const [decorator] = decorators;
    if (!decorator || decorator.isAuto || node.decorators.length > 1) continue;
    const first = decorator.name === "SubCommand" && method?.params.find((one) => nameText(one) !== "this");
    if (first && expectsOneValue(first))
      file.report.warn(first, `under plain 'clibind', ${name}() gets all its arguments as one array. ${FIX}`);
    const surprise = !emitsMetadata(file.module.project) && surpriseOf(member, decorator);
    if (surprise) file.report.warn(node.key, `under plain 'clibind', '${name}' ${surprise}. ${FIX}`);
  }
}
