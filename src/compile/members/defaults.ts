// The defaults that a method gives its parameters.

import type * as ESTree from "oxc-parser";
import type { AnnotatedParameter, ParameterDefaults } from "../../model/declared/annotation.js";
import { constantNamed, constantOf, unwrapped } from "../syntax/constants.js";
import { type NameScope, nameText, written } from "../syntax/scopes.js";

/** In an annotation, a function that is written out as this source text. */
export const SOURCE_TEXT = Symbol("source text");

/** The values in an object literal or pattern, by key. */
export function valuesIn(node: ESTree.Node): Map<string | undefined, ESTree.Node> {
  const parts: ESTree.Node[] = node.type === "ObjectExpression" || node.type === "ObjectPattern" ? node.properties : [];
  return new Map(
    parts.map((part) =>
      part.type === "Property" && !part.computed ? [nameText(part.key), unwrapped(part.value).node] : [undefined, part],
    ),
  );
}

/** A default, where it is a constant or a list of constants. */
export function initialOf(value: ESTree.Node | undefined, scope: NameScope): AnnotatedParameter["initial"] {
  const node = value && unwrapped(value).node;
  if (node?.type !== "ArrayExpression") return node && constantOf(node, scope)?.value;
  const items = node.elements.map((item) => (item ? constantOf(item, scope)?.value : undefined));
  return items.every((item) => item !== undefined) ? items : undefined;
}

/** The defaults of an object of options: those in its pattern, under those of the whole, as in `options = { jobs: 1 }`. */
export function defaultsOfOptions(
  pattern: ESTree.Node,
  value: ESTree.Node | undefined,
  scope: NameScope,
): Pick<ParameterDefaults, "options" | "readDefaults" | "hasComputedDefault"> {
  const constant = value && constantNamed(value, scope);
  const whole = value && unwrapped(constant?.init ?? value).node;
  const options = new Map<string | undefined, Omit<ParameterDefaults, "name">>();
  for (const [name, part] of valuesIn(pattern))
    if (part.type === "AssignmentPattern")
      options.set(name, { initial: initialOf(part.right, scope), hasDefault: true });
  // The method always gets an object, so JavaScript never applies these.
  const shared = [...(whole ? valuesIn(whole) : [])].map(
    ([name, part]) => [name, name && initialOf(part, constant?.scope ?? scope)] as const,
  );
  for (const [name, initial] of shared) options.set(name, { initial });
  const isComputed = whole && (whole.type !== "ObjectExpression" || shared.some(([, one]) => one === undefined));
  const reader = constant && !isComputed && `() => ${written(scope, value).replace(/\s+/g, "")}`;
  return {
    options: [...options].flatMap(([name, defaults]) => (name === undefined ? [] : { name, ...defaults })),
    readDefaults: reader ? Object.assign(() => ({}), { [SOURCE_TEXT]: reader }) : undefined,
    hasComputedDefault: isComputed || undefined,
  };
}

/** The defaults of an undecorated method's parameters, if it has any. Which of them holds options is not known here. */
export function defaultsOfMethod(
  parameters: readonly ESTree.ParamPattern[],
  scope: NameScope,
): ParameterDefaults[] | undefined {
  const all = parameters
    .filter((parameter) => nameText(parameter) !== "this")
    .map((parameter) => {
      const [pattern, value] = parameter.type === "AssignmentPattern" ? [parameter.left, parameter.right] : [parameter];
      const own = { name: "", initial: initialOf(value, scope), hasDefault: value && true };
      return own.initial === undefined ? { ...own, ...defaultsOfOptions(pattern, value, scope) } : own;
    });
  return all.some((one: ParameterDefaults) => one.hasDefault || one.options?.length) ? all : undefined;
}
