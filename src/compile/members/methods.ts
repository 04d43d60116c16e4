// The parameters of a method subcommand: its positionals, its options, and the command itself.

import type * as ESTree from "oxc-parser";
import type { AnnotatedParameter } from "../../model/declared/annotation.js";
import { commentAt, type Doc, readDoc } from "../doc-comments.js";
import { annotatedWith, unwrapped } from "../syntax/constants.js";
import { type NameScope, nameText, written } from "../syntax/scopes.js";
import { isInDoubt, isString, type Property, present, type Type } from "../types/type.js";
import { defaultsOfOptions, initialOf, valuesIn } from "./defaults.js";
import { schemaBehind } from "./schemas.js";
import {
  type Inquiry,
  type OwnType,
  onlyTypeScriptKnows,
  ownTypeIn,
  type Typed,
  typeOfParameter,
  wordsOf,
} from "./typed.js";

type Parameter = ReturnType<typeof typeOfParameter>;

/** A method whose parameters are being read. */
interface Method {
  /** The arguments of its decorator. */
  readonly settings: readonly ESTree.Node[];
  readonly doc: Doc;
  /** The names of the decorated members of its class. */
  readonly siblings: readonly string[];
  readonly scope: NameScope;
  readonly inquiry: Inquiry;
}

/** The setting `parameters`, where it is written out. */
const settingsOf = ({ settings }: Method) =>
  settings.map((argument) => valuesIn(unwrapped(argument).node).get("parameters")).find(Boolean);

function hasSettings(name: string, method: Method): boolean {
  const all = settingsOf(method);
  return ownTypeOf(name, method) !== "no" || (all !== undefined && valuesIn(all).has(name));
}

/** Whether the setting `parameters` gives a name its type. */
function ownTypeOf(name: string, method: Method): OwnType {
  const all = settingsOf(method);
  if (!all) return ownTypeIn([method.settings]);
  const own = valuesIn(all).get(name);
  if (own) return ownTypeIn([[own]]);
  return all.type !== "ObjectExpression" || valuesIn(all).has(undefined) ? "maybe" : "no";
}

const placeOf = (name: string): string => `to @SubCommand, under parameters.${name},`;

const isOnly = ({ type }: Parameter, kind: string): boolean =>
  present(type).length > 0 && present(type).every((one) => one.kind === kind);

const isMarkedOptional = ({ pattern }: Parameter): boolean => "optional" in pattern && Boolean(pattern.optional);

/** Reports a parameter that cannot be a positional, and returns whether it can. */
function checkIsPositional(parameter: Parameter, method: Method, isLast: boolean): boolean {
  const { name, type, node, pattern } = parameter;
  const { scope, inquiry } = method;
  if (!name) {
    inquiry.complain(
      pattern,
      `a positional needs a name, and '${written(scope, pattern)}' has none. Take it apart inside the method`,
    );
    return false;
  }
  if (ownTypeOf(name, method) !== "no") return true;
  if (isOnly(parameter, "object")) {
    inquiry.complain(
      node,
      isLast
        ? `'${name}' is a union of objects, and options need one object. Merge them into one interface`
        : `'${name}' is an object, and only the last parameter can hold options. Move it there, or add ${placeOf(name)} { type: types.json }, with types imported from clibind`,
    );
    return false;
  }
  if (isLast && type.some((variant) => variant.kind === "other" && variant.what === "an instance of a class"))
    inquiry.warn(node, `to hold options, '${name}' must be an interface or an object type, and not a class`);
  return true;
}

/** Reports a rest parameter that is not a list, and a boolean that was probably meant as a flag. */
function checkReading(
  { name, node, pattern, value }: Parameter,
  reading: ReturnType<typeof wordsOf>,
  method: Method,
): void {
  const { scope, inquiry } = method;
  const { words, collection } = reading;
  const own = ownTypeOf(name, method);
  if (pattern.type === "RestElement" && collection !== "list" && (words || own === "yes"))
    inquiry.complain(node, `the rest parameter '${name}' must be an array. Write each part as a parameter of its own`);
  const isBoolean = words?.[0] === "boolean" && !words[1] && !collection;
  if (value && isBoolean && own === "no")
    inquiry.warn(
      node,
      `'${name}' is a positional, so users must type true or false. For a flag, end the parameters with { ${name} = ${written(scope, value)} }: { ${name}?: boolean }. To keep the positional, add ${placeOf(name)} { type: Boolean }`,
    );
}

/** Whether a missing positional must be `null`, because its type does not allow `undefined`. */
function needsNull(parameter: Parameter): boolean {
  const allows = (value: null | undefined) =>
    parameter.type.some((variant) => variant.kind === "nothing" && variant.value === value);
  return !parameter.value && !isMarkedOptional(parameter) && allows(null) && !allows(undefined);
}

function positionalOf(parameter: Parameter, method: Method, isLast: boolean): AnnotatedParameter {
  const { name, type, pattern, value } = parameter;
  const { scope, inquiry } = method;
  const isPositional = checkIsPositional(parameter, method, isLast);
  const reading = isPositional ? wordsOf(parameter, ownTypeOf(name, method), placeOf(name), inquiry) : {};
  checkReading(parameter, reading, method);
  const initial = needsNull(parameter) ? null : initialOf(value, scope);
  // A computed default does not exist yet when the command line is read, so no type can be guessed from it.
  const canGuessFromDefault = initial !== undefined && String(initial) !== "";
  const words = reading.words ?? (reading.unreadable || canGuessFromDefault ? undefined : (["string"] as const));
  const description =
    method.doc.parameters.get(name) ?? readDoc(commentAt(scope.module, pattern.start, [])).description;
  const rest = pattern.type === "RestElement" || undefined;
  const required = !(rest || value || isMarkedOptional(parameter) || present(type).length < type.length);
  return { name, ...reading, words, required, rest, initial, hasDefault: value && true, description };
}

function propertiesIn(type: Type | undefined): readonly Property[] | undefined {
  const [first] = present(type ?? []);
  return first?.kind === "object" ? first.properties() : undefined;
}

/** The properties of the last parameter. Those that syntax has read keep their choices in the written order. */
function propertiesOf({ type, pattern, text }: Parameter, { inquiry }: Method): readonly Property[] | undefined {
  const read = propertiesIn(type);
  if (read && !read.some((one) => isInDoubt(one.type))) return read;
  const asked = propertiesIn(inquiry.ask(pattern)?.type);
  const known =
    read?.map((one) =>
      isInDoubt(one.type) ? { ...one, type: asked?.find(({ name }) => name === one.name)?.type ?? one.type } : one,
    ) ?? asked;
  if (!known) inquiry.complain(pattern, `${onlyTypeScriptKnows(`the options in '${text}'`, inquiry)} the type out`);
  return known;
}

/** Whether the method has the setting `schema`. If its settings are not written out, it may. */
function schemaSetting({ settings }: Method): OwnType {
  const nodes = settings.map((argument) => unwrapped(argument).node);
  if (nodes.some((node) => valuesIn(node).has("schema"))) return "yes";
  const isHidden = (node: ESTree.Node) =>
    valuesIn(node).has(undefined) || !/^ObjectExpression$|Literal$/.test(node.type);
  return nodes.some(isHidden) ? "maybe" : "no";
}

/** Without its schema, a default such as `.default(true)` would be lost in silence. */
function warnOfUnusedSchema({ pattern, node }: Parameter, method: Method): void {
  const schema = schemaSetting(method) === "no" && schemaBehind(annotatedWith(pattern), method.scope);
  if (schema)
    method.inquiry.warn(
      node,
      `these options have the type of the schema '${schema}', but its defaults and checks do not apply. To apply them, add to @SubCommand { schema: ${schema} }`,
    );
}

/** How one option is read. Under a schema its type is the schema's output, which users need not be able to type. */
function readingOfOption(typed: Typed, method: Method): ReturnType<typeof wordsOf> {
  const { name } = typed;
  if (schemaSetting(method) !== "yes") return wordsOf(typed, ownTypeOf(name, method), placeOf(name), method.inquiry);
  const { unreadable, words = ["string"], ...reading } = wordsOf(typed, "yes", placeOf(name), method.inquiry);
  return { words, ...reading };
}

/** The parameter that holds the method's options. */
function optionsOf(parameter: Parameter, method: Method): AnnotatedParameter {
  const { doc, scope, inquiry } = method;
  const {
    options: defaults,
    readDefaults,
    hasComputedDefault,
  } = defaultsOfOptions(parameter.pattern, parameter.value, scope);
  if (hasComputedDefault && parameter.value)
    inquiry.complain(
      parameter.value,
      "this default would never apply, as the method always gets an object of options. Set a default for each option: { jobs = count() }: Options",
    );
  warnOfUnusedSchema(parameter, method);
  const parts = valuesIn(parameter.pattern);
  const options = (propertiesOf(parameter, method) ?? []).map(({ name, type, text, isOptional, comment }) => {
    const part = parts.get(name);
    const { initial, hasDefault } = defaults?.find((one) => one.name === name) ?? {};
    const typed = { name, type, text, node: part ?? parameter.node, isInferred: false };
    if (method.siblings.includes(name) && !hasSettings(name, method))
      inquiry.warn(
        typed.node,
        `'${name}' is an option of the method, and not the class's '${name}'. Use this.${name}, or to have both, add ${placeOf(name)} {}`,
      );
    const { description = [...doc.parameters].find(([key]) => `.${key}`.endsWith(`.${name}`))?.[1], deprecated } =
      readDoc(comment);
    const required = !(
      isOptional ||
      hasDefault ||
      initial !== undefined ||
      type.some((one) => one.kind === "nothing" && one.value === undefined)
    );
    return {
      name,
      ...readingOfOption(typed, method),
      required,
      initial,
      hasDefault,
      description,
      deprecated,
    };
  });
  return { name: parameter.name, options, readDefaults };
}

/** Whether it is a list of plain strings. */
function isListOfStrings({ type, pattern, isInferred }: Parameter): boolean {
  const [list, more] = present(type);
  return (
    pattern.type !== "RestElement" &&
    !more &&
    list?.kind === "list" &&
    (isString(present(list.item)) || (isInferred && list.item.length === 0))
  );
}

/** What each parameter of a method subcommand receives. */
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
    isListOfStrings(first) &&
    second.name &&
    hasNoType(second) &&
    ownTypeOf(second.name, method) === "no"
      ? second
      : undefined;
  if (untyped) {
    const why = isInDoubt(untyped.type) ? onlyTypeScriptKnows("its type", inquiry) : "its type says nothing. Write";
    inquiry.warn(
      untyped.node,
      `'${untyped.name}' is taken to be the command, as ${why} the type out: ${untyped.name}: Env`,
    );
  }
  const inputs = all.filter((one) => one !== untyped && !isOnly(one, "command"));
  const last = inputs.at(-1);
  const holdsOptions = (one: Parameter) =>
    (isOnly(one, "object") && present(one.type).length === 1) || one.pattern.type === "ObjectPattern";
  const options = last && holdsOptions(last) && ownTypeOf(last.name, method) !== "yes" ? last : undefined;
  const isLone = inputs.length === (options ? 2 : 1);
  return all.map((one) => {
    if (one === options) return optionsOf(one, method);
    if (!inputs.includes(one)) return { name: one.name, isCommand: true };
    if (!isLone || !isListOfStrings(one)) return positionalOf(one, method, one === last);
    const positional = positionalOf({ ...one, name: one.name || "args" }, method, false);
    return { ...positional, required: false, initial: one.value ? positional.initial : [], isLone };
  });
}
