// The parameters of a method subcommand: its positionals, its options, and the command itself.

import type * as ESTree from "oxc-parser";
import type { AnnotatedParameter } from "../../model/declared/annotation.js";
import { type Doc, readDoc } from "../doc-comments.js";
import { constantNamed, constantOf, unwrapped } from "../syntax/constants.js";
import { type NameScope, nameText, written } from "../syntax/scopes.js";
import { isInDoubt, isString, type Property, present } from "../types/type.js";
import { type Inquiry, type OwnType, ownTypeIn, typeOfParameter, wordsOf } from "./typed.js";

type Parameter = ReturnType<typeof typeOfParameter>;

/** A method whose parameters are being read. */
interface Method {
  /** The arguments of its decorator. */
  readonly settings: readonly ESTree.Node[];
  readonly doc: Doc;
  readonly scope: NameScope;
  readonly inquiry: Inquiry;
}

/** The values in an object literal or pattern, by key. */
function valuesIn(node: ESTree.Node): Map<string | undefined, ESTree.Node> {
  const parts: ESTree.Node[] = node.type === "ObjectExpression" || node.type === "ObjectPattern" ? node.properties : [];
  return new Map(
    parts.map((part) =>
      part.type === "Property" && !part.computed ? [nameText(part.key), unwrapped(part.value).node] : [undefined, part],
    ),
  );
}

/** Whether the setting `parameters` gives a name its type. */
function ownTypeOf(name: string, { settings }: Method): OwnType {
  const all = settings.map((argument) => valuesIn(unwrapped(argument).node).get("parameters")).find(Boolean);
  if (!all) return ownTypeIn([settings]);
  const own = valuesIn(all).get(name);
  return own ? ownTypeIn([[own]]) : all.type !== "ObjectExpression" || valuesIn(all).has(undefined) ? "maybe" : "no";
}

/** A default, where it is a constant or a list of constants. */
function initialOf(value: ESTree.Node | undefined, scope: NameScope): AnnotatedParameter["initial"] {
  const node = value && unwrapped(value).node;
  if (node?.type !== "ArrayExpression") return node && constantOf(node, scope)?.value;
  const items = node.elements.map((item) => (item ? constantOf(item, scope)?.value : undefined));
  return items.every((item) => item !== undefined) ? items : undefined;
}

const placeOf = (name: string): string => `to @SubCommand, under parameters.${name},`;

const isOnly = ({ type }: Parameter, kind: string): boolean =>
  present(type).length > 0 && present(type).every((one) => one.kind === kind);

function positionalOf(parameter: Parameter, method: Method): AnnotatedParameter {
  const { name, type, node, pattern, value } = parameter;
  const { scope, inquiry } = method;
  const own = ownTypeOf(name, method);
  const rest = pattern.type === "RestElement" || undefined;
  if (!name)
    inquiry.complain(
      pattern,
      `a positional needs a name, and '${written(scope, pattern)}' has none. Take it apart inside the method`,
    );
  else if (isOnly(parameter, "object") && own === "no")
    inquiry.complain(
      node,
      `'${name}' is an object, and only the last parameter can hold options. Move it there, or add ${placeOf(name)} { type: types.json }`,
    );
  const isRefused = !name || (isOnly(parameter, "object") && own === "no");
  const reading = isRefused ? {} : wordsOf(parameter, own, placeOf(name), inquiry);
  const initial = initialOf(value, scope);
  // A computed default is not there to be looked at when the line is read.
  const words =
    reading.words ??
    (reading.unreadable || (initial !== undefined && String(initial) !== "") ? undefined : (["string"] as const));
  if (rest && reading.collection !== "list" && (reading.words || own === "yes"))
    inquiry.complain(node, `the rest parameter '${name}' must be an array. Write each part as a parameter of its own`);
  if (value && reading.words?.[0] === "boolean" && !reading.words[1] && !reading.collection && own === "no")
    inquiry.warn(
      node,
      `'${name}' is a positional, so users must type true or false. For a flag, end the parameters with { ${name} = ${written(scope, value)} }: { ${name}?: boolean }. To keep the positional, add ${placeOf(name)} { type: Boolean }`,
    );
  const required = !(rest || value || Object(pattern).optional || present(type).length < type.length);
  return { name, ...reading, words, required, rest, initial, description: method.doc.parameters.get(name) };
}

/** The properties of the last parameter. Those that syntax has read keep their choices in the written order. */
function propertiesOf({ type, pattern, text }: Parameter, { inquiry }: Method): readonly Property[] | undefined {
  const propertiesIn = (some: typeof type | undefined) =>
    Object(some && present(some)[0]).properties?.() as readonly Property[] | undefined;
  const read = propertiesIn(type);
  if (read && !read.some((one) => isInDoubt(one.type))) return read;
  const asked = propertiesIn(inquiry.ask(pattern)?.type);
  const known =
    read?.map((one) =>
      isInDoubt(one.type) ? { ...one, type: asked?.find(({ name }) => name === one.name)?.type ?? one.type } : one,
    ) ?? asked;
  if (!known)
    inquiry.complain(
      pattern,
      `only TypeScript knows the options in '${text}', and ${inquiry.whyNone}. Install it with 'npm install --save-dev typescript', or write the type out`,
    );
  return known;
}

/** The defaults that the whole parameter has, as in `options = { jobs: 1 }`. The method always gets an object, so they must be known here. */
function sharedDefaults(
  { value }: Parameter,
  { scope, inquiry }: Method,
): Map<string | undefined, AnnotatedParameter["initial"]> {
  if (!value) return new Map();
  const constant = constantNamed(value, scope);
  const { node } = unwrapped(constant?.init ?? value);
  const defaults = new Map(
    [...valuesIn(node)].map(([name, one]) => [name, name && initialOf(one, constant?.scope ?? scope)]),
  );
  if (node.type !== "ObjectExpression" || [...defaults.values()].includes(undefined))
    inquiry.complain(
      value,
      "this default would never apply, as the method always gets an object of options. Give each option its own: { jobs = count() }: Options",
    );
  return defaults;
}

function optionsOf(parameter: Parameter, method: Method): AnnotatedParameter[] {
  const { doc, scope, inquiry } = method;
  const shared = sharedDefaults(parameter, method);
  const parts = valuesIn(parameter.pattern);
  return (propertiesOf(parameter, method) ?? []).map(({ name, type, text, isOptional, comment }) => {
    const part = parts.get(name);
    const value = part?.type === "AssignmentPattern" ? part.right : undefined;
    const initial = shared.get(name) ?? initialOf(value, scope);
    const typed = { name, type, text, node: part ?? parameter.node, isInferred: false };
    const {
      description = doc.parameters.get(`${parameter.name || "options"}.${name}`) ?? doc.parameters.get(name),
      deprecated,
    } = readDoc(comment);
    const required = !(
      isOptional ||
      value ||
      initial !== undefined ||
      type.some((one) => one.kind === "nothing" && one.value === undefined)
    );
    return {
      name,
      ...wordsOf(typed, ownTypeOf(name, method), placeOf(name), inquiry),
      required,
      initial,
      description,
      deprecated,
    };
  });
}

/** Whether it is a list of any texts. */
function isWords({ type, pattern, isInferred }: Parameter): boolean {
  const [list, more] = present(type);
  return (
    pattern.type !== "RestElement" &&
    !more &&
    list?.kind === "list" &&
    (isString(present(list.item)) || (isInferred && list.item.length === 0))
  );
}

/** What each parameter of a method subcommand is given. */
export function parametersOf(params: readonly ESTree.ParamPattern[], method: Method): AnnotatedParameter[] {
  const { scope, inquiry } = method;
  const all = params.filter((one) => nameText(one) !== "this").map((one) => typeOfParameter(one, scope, inquiry));
  const [first, second, third] = all;
  const hasNoType = (one: Parameter) =>
    isInDoubt(present(one.type).filter(({ kind }) => kind === "doubt")) || isOnly(one, "open");
  // Without the plug-in, a method is called with its words and the command.
  const untyped =
    first &&
    second &&
    !third &&
    isWords(first) &&
    second.name &&
    hasNoType(second) &&
    ownTypeOf(second.name, method) === "no"
      ? second
      : undefined;
  if (untyped) {
    const why = isInDoubt(untyped.type)
      ? `only TypeScript knows its type, and ${inquiry.whyNone}. Install it with 'npm install --save-dev typescript', or write`
      : "its type says nothing. Write";
    inquiry.warn(
      untyped.node,
      `'${untyped.name}' is taken to be the command, as ${why} the type out: ${untyped.name}: Env`,
    );
  }
  const given = all.filter((one) => one !== untyped && !isOnly(one, "command"));
  const last = given.at(-1);
  const holdsOptions = (one: Parameter) =>
    (isOnly(one, "object") && present(one.type).length === 1) || one.pattern.type === "ObjectPattern";
  const options = last && holdsOptions(last) && ownTypeOf(last.name, method) !== "yes" ? last : undefined;
  const isLone = given.length === (options ? 2 : 1);
  return all.map((one) => {
    if (one === options) return { name: one.name, options: optionsOf(one, method) };
    if (!given.includes(one)) return { name: one.name, isCommand: true };
    const positional = positionalOf(one, method);
    return isLone && isWords(one)
      ? { ...positional, required: false, initial: one.value ? positional.initial : [], isLone }
      : positional;
  });
}
