// The annotation of a decorated member, and that of a class.

import type * as ESTree from "oxc-parser";
import type { Annotation } from "../../model/declared/annotation.js";
import { commentAt, readDoc } from "../doc-comments.js";
import { defaultsOfMethod } from "../members/defaults.js";
import { annotationOfField, type DecoratedMember } from "../members/fields.js";
import { parametersOf } from "../members/methods.js";
import type { Inquiry } from "../members/typed.js";
import { unwrapped } from "../syntax/constants.js";
import { type NameScope, nameText, scopeInside } from "../syntax/scopes.js";
import type { DecoratorCall } from "./auto-imports.js";

/** The function that a member is or holds. */
function functionOf(member: DecoratedMember): ESTree.Function | ESTree.ArrowFunctionExpression | undefined {
  const value = member.value && unwrapped(member.value).node;
  return value?.type === "FunctionExpression" || value?.type === "ArrowFunctionExpression" ? value : undefined;
}

/** The defaults of each method that may override a subcommand. The base class may be anywhere, so that is found out at run time. */
function possibleOverrides(
  { body }: ESTree.Class,
  scope: NameScope,
  declared: ReadonlySet<ESTree.Node>,
): Annotation["methods"] {
  const entries = body.body.flatMap((member) => {
    if (member.type !== "MethodDefinition" && member.type !== "PropertyDefinition") return [];
    const isCandidate = !member.static && !member.computed && member.key.type !== "PrivateIdentifier";
    const method = isCandidate && nameText(member.key) !== "constructor" ? functionOf(member) : undefined;
    const defaults = method && defaultsOfMethod(method.params, scopeInside(method, scope));
    return defaults && !declared.has(member) ? [[nameText(member.key), defaults]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

const namesOfDecoratedFields = ({ body }: ESTree.Class): string[] =>
  body.body.flatMap((member) =>
    member.type === "PropertyDefinition" && member.decorators.length > 0 ? (nameText(member.key) ?? []) : [],
  );

/** What a member's type and doc comment say. `owner` is its class. */
export function annotationOfMember(
  member: DecoratedMember,
  decorators: readonly DecoratorCall[],
  owner: ESTree.Class,
  classScope: NameScope,
  inquiry: Inquiry,
): Annotation {
  const method = functionOf(member);
  const scope = method ? scopeInside(method, classScope) : classScope;
  const doc = readDoc(commentAt(scope.module, member.start, member.decorators));
  const { description, deprecated, examples } = doc;
  const settings = decorators.find(({ name }) => name === "SubCommand")?.call.arguments;
  if (!settings) {
    const calls = decorators.map(({ call }) => call);
    return { ...annotationOfField(member, calls, scope, inquiry), description, deprecated };
  }
  const siblings = namesOfDecoratedFields(owner);
  const parameters = method?.params.length
    ? parametersOf(method.params, { settings, doc, siblings, scope, inquiry })
    : undefined;
  return { examples, parameters, description, deprecated };
}

/** What a class's doc comment and undecorated methods say, if anything. */
export function annotationOfClass(
  node: ESTree.Class,
  scope: NameScope,
  annotatedMembers: ReadonlySet<ESTree.Node>,
): Annotation | undefined {
  const { description, examples, deprecated } = readDoc(commentAt(scope.module, node.start, node.decorators));
  // An abstract class's comment is about the code, not about a command.
  const annotation = {
    ...(!node.abstract && { description, examples, deprecated }),
    methods: possibleOverrides(node, scope, annotatedMembers),
  };
  return Object.values(annotation).some((value) => value !== undefined) ? annotation : undefined;
}
