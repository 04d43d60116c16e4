// The annotation of one decorated member.

import type * as ESTree from "oxc-parser";
import type { Annotation } from "../model/declared/annotation.js";
import { kebabCase } from "../model/names.js";
import { annotatedWith, literalOf, unwrapped } from "./constants.js";
import { type Doc, docAt } from "./doc-comments.js";
import { type NameScope, nameText } from "./scopes.js";
import { globalType, isString, type Readable, readType, UNREADABLE, wordOfType } from "./type-reader.js";
import { typeOfValue } from "./value-reader.js";

/** A class member that can have decorators. */
export type DecoratedMember = ESTree.PropertyDefinition | ESTree.AccessorProperty | ESTree.MethodDefinition;

/** A decorator from `clibind/auto`, as it is called. */
export interface DecoratorCall {
  readonly name: string;
  readonly call: ESTree.CallExpression;
}

/** Reports a mistake at a node. */
export type Complain = (node: ESTree.Node, text: string) => void;

/** A type in the form that the run-time code reads, or without `words` if a command line cannot give it. */
function annotationOfType(type: Readable): Pick<Annotation, "words" | "collection"> {
  const collection = type.kind === "list" || type.kind === "map" || type.kind === "record" ? type.kind : undefined;
  const item = "item" in type ? type.item : type;
  const parts =
    item.kind === "tuple" && item.items.length > 1 && (collection ?? "list") === "list" ? item.items : [item];
  const words = parts.flatMap((part) => (part.kind === "word" ? [part.word] : []));
  return { words: words.length === parts.length ? words : undefined, collection };
}

const written = ({ module }: NameScope, node: ESTree.Node): string =>
  module.source.slice(node.start, node.end).replace(/\s+/g, " ");

/** Whether the decorators say how the value is made: `"yes"`, `"no"`, or `"maybe"` if their settings are not written out. */
function hasOwnType(calls: readonly DecoratorCall[]): "yes" | "no" | "maybe" {
  const argumentsOf = ({ call }: DecoratorCall) => call.arguments.map((argument) => unwrapped(argument).node);
  const properties = (call: DecoratorCall) =>
    argumentsOf(call).flatMap((node) => (node.type === "ObjectExpression" ? node.properties : []));
  const has = (name: string) => (call: DecoratorCall) =>
    properties(call).some((property) => property.type === "Property" && nameText(property.key) === name);
  if (calls.some(has("type")) || calls.some(has("count")) || calls.every(has("value"))) return "yes";
  const isHidden = (call: DecoratorCall) =>
    properties(call).some(({ type }) => type === "SpreadElement") ||
    argumentsOf(call).some(
      ({ type }) => type !== "ObjectExpression" && type !== "Literal" && type !== "TemplateLiteral",
    );
  return calls.some(isHidden) ? "maybe" : "no";
}

const READABLE =
  "string, number, boolean, bigint, Date, URL, a union of literals, an enum, or a list, tuple, Map or Record of those";

/** A parameter, taken apart. */
function partsOfParameter(parameter: ESTree.ParamPattern, scope: NameScope) {
  const fallback = parameter.type === "AssignmentPattern" ? parameter.right : undefined;
  const pattern = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
  const declared = annotatedWith(pattern);
  const isEmptyList = fallback?.type === "ArrayExpression" && fallback.elements.length === 0;
  const inferred = isEmptyList ? globalType("Array", [wordOfType("string")]) : fallback && typeOfValue(fallback, scope);
  const type = declared ? readType(declared, scope) : (inferred ?? UNREADABLE);
  const isRest = pattern.type === "RestElement";
  const isOptional = isRest || fallback !== undefined || type.isOptional || ("optional" in pattern && pattern.optional);
  return { name: nameText(isRest ? pattern.argument : pattern), type, fallback, isRest, isOptional, node: parameter };
}

const parametersOf = (params: readonly ESTree.ParamPattern[], scope: NameScope) =>
  params.filter((parameter) => nameText(parameter) !== "this").map((parameter) => partsOfParameter(parameter, scope));

/** A default as it would be typed, where its syntax tells. */
function defaultTextOf(fallback: ESTree.Node, words: Annotation["words"], scope: NameScope): string | undefined {
  const value = literalOf(fallback, scope);
  const [word] = words ?? [];
  const member =
    typeof word === "object" && "enum" in word
      ? Object.keys(word.enum).find((name) => word.enum[name] === value)
      : undefined;
  return member && typeof value === "number" ? kebabCase(member) : value?.toString();
}

/** The positionals of a method subcommand, or `undefined` if it takes its words as in `clibind`. */
function positionalsOfMethod(
  params: readonly ESTree.ParamPattern[],
  doc: Doc,
  scope: NameScope,
  complain: Complain,
): Annotation["parameters"] {
  const parameters = parametersOf(params, scope);
  const [first, second, third] = parameters;
  const takesWords =
    first?.type.kind === "list" &&
    isString(first.type.item) &&
    !first.isRest &&
    !third &&
    (!second || second.type.kind === "unreadable");
  if (!first || takesWords) return undefined;
  return parameters.map(({ name = "", type, fallback, isRest, isOptional, node }) => {
    const { words, collection } = annotationOfType(type);
    if (!words || !name || (isRest && collection !== "list")) {
      complain(
        node,
        `clibind cannot read the parameter '${written(scope, node)}' from a command line. Give it a name and one of these types: ${READABLE}. For any other, make the subcommand a class, whose @Positional can have a 'type'`,
      );
    }
    const defaultText = fallback && defaultTextOf(fallback, words, scope);
    return {
      name,
      words,
      collection,
      required: !isOptional,
      rest: isRest || undefined,
      defaultText,
      description: doc.parameters.get(name),
    };
  });
}

/** The type of what a member is given, and the node that says so. A flag's method has neither. */
function givenType(
  member: DecoratedMember,
  scope: NameScope,
): { type: Readable | undefined; node: ESTree.Node | undefined } {
  if (member.type === "MethodDefinition" || member.type === "TSAbstractMethodDefinition") {
    const { kind, value } = member as ESTree.MethodDefinition;
    const returned = kind === "get" ? value.returnType?.typeAnnotation : undefined;
    if (returned) return { type: readType(returned, scope), node: returned };
    const [parameter] = parametersOf(value.params, scope);
    // A callback is called once per value.
    const type = kind === "method" && parameter?.type.kind === "list" ? UNREADABLE : parameter?.type;
    return { type, node: parameter && (annotatedWith(parameter.node) ?? parameter.node) };
  }
  const declared = annotatedWith(member);
  if (declared) return { type: readType(declared, scope), node: declared };
  return member.value
    ? { type: typeOfValue(member.value, scope), node: member.value }
    : { type: UNREADABLE, node: undefined };
}

function annotationOfField(
  member: DecoratedMember,
  calls: readonly DecoratorCall[],
  scope: NameScope,
  complain: Complain,
): Annotation {
  const { type, node } = givenType(member, scope);
  const known = type && annotationOfType(type);
  const required = !("kind" in member) && !member.optional && !member.value && !type?.isOptional;
  if (!known || known.words) return { ...known, required };
  const name = written(scope, member.key);
  const own = hasOwnType(calls);
  if (own === "yes") return { ...known, required };
  const unreadable = node ? written(scope, node) : "any";
  // Another decorator may give the type.
  if (own === "no" && calls.length === member.decorators.length) {
    const what = node
      ? `clibind cannot read the type of '${name}', which is '${unreadable}', from a command line`
      : `'${name}' has no annotation and no initial value`;
    complain(
      node ?? member.key,
      `${what}. Add a setting such as { type: (text) => ... } or { type: types.json }, or annotate it as ${READABLE}`,
    );
  }
  return { ...known, unreadable, required };
}

/** What a member's annotation, initial value and doc comment say. */
export function annotationOfMember(
  member: DecoratedMember,
  calls: readonly DecoratorCall[],
  scope: NameScope,
  complain: Complain,
): Annotation {
  const doc = docAt(scope.module, member.start, member.decorators);
  const { description, deprecated, examples } = doc;
  if (!calls.some(({ name }) => name === "SubCommand"))
    return { ...annotationOfField(member, calls, scope, complain), description, deprecated };
  const method = member.value && unwrapped(member.value).node;
  const isFunction = method?.type === "FunctionExpression" || method?.type === "ArrowFunctionExpression";
  return {
    description,
    deprecated,
    examples,
    parameters: isFunction ? positionalsOfMethod(method.params, doc, scope, complain) : undefined,
  };
}
