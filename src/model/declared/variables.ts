import { bareName, isLong, upperSnake } from "../names.js";
import type { Field, Input } from "./command.js";

/** A variable under its full name. */
export interface NamedVariable {
  readonly name: string;
  readonly input: Input;
  /** Set when it stands for `--no-x`, so that true means off. */
  readonly inverts: boolean;
  /** Set for another spelling of a variable, which help leaves out. */
  readonly isAlias: boolean;
}

const known = new WeakMap<
  Field,
  { readonly envPrefix: string | undefined; readonly variables: readonly NamedVariable[] }
>();

/** The variables that can set a field: those that it names, then those that `envPrefix` gives. The first one wins. */
export function variablesOf(field: Field, envPrefix: string | undefined): readonly NamedVariable[] {
  let last = known.get(field);
  if (!last || last.envPrefix !== envPrefix) {
    last = { envPrefix, variables: listVariables(field, envPrefix) };
    known.set(field, last);
  }
  return last.variables;
}

function listVariables(field: Field, envPrefix: string | undefined): NamedVariable[] {
  const prefix = !envPrefix || envPrefix.endsWith("_") ? (envPrefix ?? "") : `${envPrefix}_`;
  const all: NamedVariable[] = [];
  const add = (name: string, input: Input, meaning: Pick<NamedVariable, "inverts" | "isAlias">) => {
    if (!all.some((other) => other.name === name)) all.push({ name, input, ...meaning });
  };
  for (const { name, prefixed, input, inverts, isAlias } of field.variables) {
    add(prefixed ? prefix + name : name, input, { inverts, isAlias });
  }
  for (const input of prefix ? field.inputs : []) {
    if (!isLong(input.label) || input.settings.env === false) continue;
    add(prefix + upperSnake(input.key), input, { inverts: false, isAlias: false });
    const opposite = input.negates ? bareName(input.label) : input.opposite;
    if (opposite) add(prefix + upperSnake(opposite), input, { inverts: true, isAlias: true });
    if (input.formerKey) add(prefix + upperSnake(input.formerKey), input, { inverts: false, isAlias: true });
  }
  return all;
}
