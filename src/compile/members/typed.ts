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
import { readingOf } from "../types/words.js";

/** What reading a file's members needs. */
export interface Inquiry {
  /** The checker's answer about the declaration that has this name. */
  ask(name: ESTree.Node): Answer | undefined;
  /** Why there are no answers. */
  readonly whyNone: string;
  complain(node: ESTree.Node, text: string): void;
  warn(node: ESTree.Node, text: string): void;
}

/** Something that has a type. */
export interface Typed extends Answer {
  readonly name: string;
  /** Where messages point. */
  readonly node: ESTree.Node;
  /** Set when the type comes from an initial value. */
  readonly isInferred: boolean;
}

/** The parts of a declaration that tell its type. */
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

/** What the value tells when the program runs is all that is known. Says why, if that is so. */
function whyLeftToValue({ type, text }: Typed, inquiry: Inquiry): string | undefined {
  // The value of a Map or Set tells nothing.
  if (isInDoubt(type.filter(({ kind }) => kind === "doubt" || kind === "list")))
    return onlyTypeScriptKnows("it", inquiry);
  if (isFixed(type)) return `'${text}' allows no other value. To allow some, write`;
  if (isLikeValue(type)) return `no line can be checked against '${text}'. Write`;
  if (!isVague(type)) return undefined;
  return `${present(type).some((one) => Object(one).why === "unresolved") ? "TypeScript cannot resolve it" : `'${text}' says nothing of its values`}. Write`;
}

/** The cause of a doubt that stays, and its two fixes, up to the words "the type out". */
export const onlyTypeScriptKnows = (what: string, { whyNone }: Inquiry): string =>
  `only TypeScript knows ${what}, and ${whyNone}. Install it with 'npm install --save-dev typescript', or write`;

/** How a declaration is read. `place` says where its settings go, for advice. */
export function wordsOf(
  typed: Typed,
  own: OwnType,
  place: string,
  inquiry: Inquiry,
): Pick<Annotation, "words" | "collection" | "unreadable" | "nests"> {
  const { name, node, text, type, isInferred } = typed;
  const why = isInferred ? whyLeftToValue(typed, inquiry) : undefined;
  const { words, collection, leavesOut } = readingOf(why ? widened(type, { all: true }) : type);
  const nests =
    type.some((one) => one.kind === "list" && one.item.some(({ kind }) => kind === "list" || kind === "tuple")) ||
    undefined;
  if (why) {
    const isTuple = type[0]?.kind === "tuple";
    const example =
      !isTuple && (words?.[0] === "number" || words?.[0] === "boolean") ? words[0] : isTuple ? "readonly ...[]" : "...";
    if (own !== "yes")
      inquiry.warn(
        node,
        `'${name}' takes whatever is like its initial value, and is not checked against its type: ${why} the type out, as in ${name}: ${example}`,
      );
    return isTuple ? {} : { words, collection };
  }
  if (leavesOut && own === "no")
    inquiry.warn(
      node,
      `'${name}' is read as ${collection && collection !== "oneOrList" ? `a ${collection}` : words?.[1] && !collection ? "a tuple" : "a list"}, so no line can give the rest of '${text}'. Narrow its type, or add ${place} { type: ... }`,
    );
  if (words || own === "yes") return { words, collection, nests, unreadable: words ? undefined : text };
  if (own === "no") {
    const cause = isInDoubt(type) ? `${onlyTypeScriptKnows("it", inquiry)} the type out` : whyUnreadable(type, place);
    inquiry.complain(node, `clibind cannot read the type of '${name}', which is '${text}': ${cause}`);
  }
  return { collection, nests, unreadable: text };
}
