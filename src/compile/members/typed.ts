// What one field, parameter or property takes: from its syntax, else from the checker, else an error or a warning.

import type * as ESTree from "oxc-parser";
import type { Annotation } from "../../model/declared/annotation.js";
import type { Answer } from "../checker/index.js";
import { annotatedWith, unwrapped } from "../syntax/constants.js";
import { type NameScope, nameText, written } from "../syntax/scopes.js";
import { readType } from "../syntax/type-reader.js";
import { typeOfValue } from "../syntax/value-reader.js";
import { whyUnreadable } from "../types/advice.js";
import { DOUBT, isInDoubt, partsOf, present, type Type, widened } from "../types/type.js";
import { type Reading, readingOf } from "../types/words.js";

/** What reading a file's members needs. */
export interface Inquiry {
  /** The checker's answer about the declaration that has this name. */
  ask(name: ESTree.Node): Answer | undefined;
  /** Why there are no answers. */
  readonly whyNone: string;
  complain(node: Pick<ESTree.Node, "start">, text: string): void;
  warn(node: Pick<ESTree.Node, "start">, text: string): void;
}

/** Something that has a type. */
export interface Typed extends Answer {
  readonly name: string;
  /** Where messages point. */
  readonly node: ESTree.Node;
  /** Set when the type comes from an initial value. */
  readonly isInferred: boolean;
}

/** The parts of a declaration that determine its type. */
interface Declared {
  readonly name: ESTree.Node;
  readonly annotation: ESTree.Node | undefined;
  readonly value?: ESTree.Node | null | undefined;
  readonly isReadonly?: boolean | undefined;
}

/** The type of a declaration. The checker is asked only where syntax leaves a doubt. */
export function typeOf({ name, annotation, value, isReadonly }: Declared, scope: NameScope, inquiry: Inquiry): Typed {
  const inferred = value && !annotation ? typeOfValue(value, scope) : undefined;
  const kept = inferred?.some((one) => one.kind === "plain" && one.isFresh) ? DOUBT : inferred;
  const type = (isReadonly ? kept : inferred && widened(inferred)) ?? readType(annotation, scope);
  const answer = isInDoubt(type) && (annotation ?? value) ? inquiry.ask(name) : undefined;
  const node = annotation ?? value ?? name;
  const text = annotation ? written(scope, annotation) : (answer?.text ?? (value ? written(scope, value) : "any"));
  const any: Type = [{ kind: "open", why: "any" }];
  return {
    name: written(scope, name),
    node,
    isInferred: !!inferred,
    text,
    type: answer?.type ?? (node === name ? any : type),
  };
}

/** The type of a parameter. */
export function typeOfParameter(parameter: ESTree.ParamPattern, scope: NameScope, inquiry: Inquiry) {
  const value = parameter.type === "AssignmentPattern" ? parameter.right : undefined;
  const pattern = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
  const name = pattern.type === "RestElement" ? pattern.argument : pattern;
  const typed = typeOf({ name, annotation: annotatedWith(pattern), value }, scope, inquiry);
  return { ...typed, name: nameText(name) ?? "", pattern, value };
}

/** Whether the settings say how the value is made: `"yes"`, `"no"`, or `"maybe"` if they are not written out. */
export type OwnType = "yes" | "no" | "maybe";

/** Looks at the arguments of each of a member's declarations. */
export function ownTypeIn(declarations: readonly (readonly ESTree.Node[])[]): OwnType {
  const bare = declarations.map((all) => all.map((argument) => unwrapped(argument).node));
  const properties = (all: readonly ESTree.Node[]) =>
    all.flatMap((node) => (node.type === "ObjectExpression" ? node.properties : []));
  const has = (name: RegExp) => (all: readonly ESTree.Node[]) =>
    properties(all).some((property) => property.type === "Property" && name.test(nameText(property.key) ?? ""));
  if (bare.some(has(/^(type|count|choices)$/)) || bare.every(has(/^value$/))) return "yes";
  const isHidden = (all: readonly ESTree.Node[]) =>
    properties(all).some(({ type }) => type === "SpreadElement") ||
    all.some(({ type }) => !/^(ObjectExpression|(Template)?Literal)$/.test(type));
  return bare.some(isHidden) ? "maybe" : "no";
}

/** Whether the type has a single value, as that of `readonly port = 80` has. */
const isFixed = ([only, more]: Type): boolean =>
  !more &&
  (only?.kind === "literal" ? (only.of?.size ?? 2) > 1 : only?.kind === "tuple" && partsOf(only).every(isFixed));

/** Whether the type, or that of its items, says nothing: `any`, a type parameter, `null` or `[]`. */
function isVague(type: Type): boolean {
  const [only, more] = present(type);
  return !more && (!only || only.kind === "open" || (only.kind === "list" && isVague(only.item)));
}

/** Whether its values are plain ones, or lists of them, although it has a rule that cannot be checked. */
function isLikeValue(type: Type): boolean {
  const [only, more] = present(type);
  return !more && (only?.kind === "other" ? only.isPlain === true : only?.kind === "list" && isLikeValue(only.item));
}

/** Why the type must be guessed from the initial value at run time, if it must. It ends just before "the type out". */
function whyLeftToValue({ type, text }: Typed, inquiry: Inquiry): string | undefined {
  // Nothing can be guessed from a Map or a Set.
  if (isInDoubt(type.filter(({ kind }) => kind === "doubt" || kind === "list")))
    return onlyTypeScriptKnows("it", inquiry);
  if (isFixed(type)) return `'${text}' allows no other value. To allow some, write`;
  if (isLikeValue(type)) return `an argument cannot be checked against '${text}'. Write`;
  if (!isVague(type)) return undefined;
  const isUnresolved = type.some((variant) => variant.kind === "open" && variant.why === "unresolved");
  return isUnresolved ? "TypeScript cannot resolve it. Write" : `'${text}' says nothing of its values. Write`;
}

/** The cause of a doubt that stays, and its two fixes, up to the words "the type out". */
export const onlyTypeScriptKnows = (what: string, { whyNone }: Inquiry): string =>
  `only TypeScript knows ${what}, and ${whyNone}. Install it with 'npm install --save-dev typescript', or write`;

/** What stands for the type in the advice to write it out. */
function exampleOfType(type: Type, words: Reading["words"]): string {
  if (type[0]?.kind === "tuple") return "readonly ...[]";
  const word = words?.[0];
  return word === "number" || word === "boolean" ? word : "...";
}

/** How a declaration is read when its type is guessed from its initial value. That deserves a warning. */
function guessedWords({ name, node, type }: Typed, why: string, own: OwnType, inquiry: Inquiry): Reading {
  const { words, collection } = readingOf(widened(type, { all: true }));
  if (own !== "yes")
    inquiry.warn(
      node,
      `'${name}' gets its type from its initial value, and is not checked against its type: ${why} the type out, as in ${name}: ${exampleOfType(type, words)}`,
    );
  return type[0]?.kind === "tuple" ? {} : { words, collection };
}

/** The member of a union that was chosen, as a noun for messages. */
function nounOfReading({ words, collection }: Reading): string {
  if (collection) return collection === "oneOrList" ? "a list" : `a ${collection}`;
  return words?.[1] ? "a tuple" : "a list";
}

const isNestedList = (type: Type): boolean =>
  type.some((one) => one.kind === "list" && one.item.some(({ kind }) => kind === "list" || kind === "tuple"));

/** How a declaration is read. `place` says where its settings go, for advice. */
export function wordsOf(
  typed: Typed,
  own: OwnType,
  place: string,
  inquiry: Inquiry,
): Pick<Annotation, "words" | "collection" | "unreadable" | "nests"> {
  const { name, node, text, type, isInferred } = typed;
  const whyGuessed = isInferred && whyLeftToValue(typed, inquiry);
  if (whyGuessed) return guessedWords(typed, whyGuessed, own, inquiry);
  const reading = readingOf(type);
  const { words, collection } = reading;
  if (reading.leavesOut && own === "no")
    inquiry.warn(
      node,
      `'${name}' is read as ${nounOfReading(reading)}, so users cannot pass the rest of '${text}'. Narrow its type, or add ${place} { type: ... }`,
    );
  if (!words && own === "no") {
    const cause = isInDoubt(type)
      ? `${onlyTypeScriptKnows("it", inquiry)} the type out`
      : whyUnreadable(type, text, place);
    inquiry.complain(node, `clibind cannot read the type of '${name}', which is '${text}': ${cause}`);
  }
  return { words, collection, nests: isNestedList(type) || undefined, unreadable: words ? undefined : text };
}
