// The annotation of a decorated field, setter or callback.

import type * as ESTree from "oxc-parser";
import type { Annotation } from "../../model/declared/annotation.js";
import { type NameScope, nameText, written } from "../syntax/scopes.js";
import { other, present } from "../types/type.js";
import { readingOf } from "../types/words.js";
import { type Inquiry, ownTypeIn, type Typed, typeOf, typeOfParameter, wordsOf } from "./typed.js";

/** A class member that can have decorators. */
export type DecoratedMember = ESTree.PropertyDefinition | ESTree.AccessorProperty | ESTree.MethodDefinition;

/** The type of what a method, getter or setter receives. A flag's method receives nothing. */
function typeReceivedBy(
  { kind, key, value }: ESTree.MethodDefinition,
  scope: NameScope,
  inquiry: Inquiry,
): Typed | undefined {
  const annotation = value.returnType?.typeAnnotation;
  if (kind === "get") return typeOf({ name: key, annotation, value: value.body }, scope, inquiry);
  const parameter = value.params.find((one) => nameText(one) !== "this");
  const typed = parameter && { ...typeOfParameter(parameter, scope, inquiry), name: written(scope, key) };
  const isList = kind === "method" && /list|set/i.test((typed && readingOf(typed.type).collection) ?? "");
  if (!typed || !isList) return typed;
  const single = typed.type.filter((variant) => variant.kind !== "list" && variant.kind !== "set");
  return {
    ...typed,
    isInferred: false,
    type: single.length > 0 ? single : other("a list, but a callback is called once for each value"),
  };
}

/** What a member's annotation and initial value say. `calls` are its decorators from `clibind/auto`. */
export function annotationOfField(
  member: DecoratedMember,
  calls: readonly ESTree.CallExpression[],
  scope: NameScope,
  inquiry: Inquiry,
): Annotation {
  const { key: name, value } = member;
  const typed =
    "kind" in member
      ? typeReceivedBy(member, scope, inquiry)
      : typeOf(
          { name, annotation: member.typeAnnotation?.typeAnnotation, value, isReadonly: member.readonly },
          scope,
          inquiry,
        );
  if (!typed) return { required: false };
  const required =
    !("kind" in member) && !member.optional && !value && present(typed.type).length === typed.type.length;
  const stated = ownTypeIn(calls.map((call) => call.arguments));
  // Another decorator may give the type.
  const own = stated === "no" && calls.length < member.decorators.length ? "maybe" : stated;
  if (own !== "no" || typed.node !== name) return { ...wordsOf(typed, own, "the setting", inquiry), required };
  inquiry.complain(
    name,
    `'${typed.name}' has no annotation and no initial value. Add one, such as ${typed.name}?: string`,
  );
  return {};
}
