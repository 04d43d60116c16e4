import type { Field, Input } from "./command.js";
import { bareName, isLong, upperSnake } from "./names.js";

/** A variable under its full name. */
export interface NamedVariable {
  readonly name: string;
  readonly input: Input;
  /** Set when it stands for `--no-x`, so that true means off. */
  readonly inverts: boolean;
}

/** The variables that can set a field: those that it names, then those that `envPrefix` gives. The first one wins. */
export function variablesOf(field: Field, envPrefix: string | undefined): NamedVariable[] {
  const prefix = !envPrefix || envPrefix.endsWith("_") ? (envPrefix ?? "") : `${envPrefix}_`;
  const all = field.variables.map(({ name, prefixed, input }) => ({
    name: prefixed ? prefix + name : name,
    input,
    inverts: input.negates,
  }));
  for (const input of prefix ? field.inputs : []) {
    if (!isLong(input.label)) continue;
    all.push({ name: prefix + upperSnake(input.key), input, inverts: false });
    if (input.negates) all.push({ name: prefix + upperSnake(bareName(input.label)), input, inverts: true });
  }
  return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
}
