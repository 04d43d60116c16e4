// What every stage asks of a field or an input.
import type { Converter, Field, Input, Rule } from "./command.js";

/** The declaration that stands for a field in messages: its first option, else its positional or variable. */
export function mainInput(field: Field): Input {
  return field.inputs.find((input) => input.kind !== "variable") ?? (field.inputs[0] as Input);
}

/** Whether the input takes words that a shell would split, rather than one. */
export function takesSeveralWords(input: Input): boolean {
  return input.most > 1;
}

/** Whether positional words go to it. */
export function takesPositionalWords({ kind, position }: Input): boolean {
  return kind === "positional" || position > 0;
}

/** The names and aliases of an option. */
export function allNames(input: Input): readonly string[] {
  return input.settings.aliases ? [...input.names, ...input.settings.aliases] : input.names;
}

/** Whether these converters and this shape make one boolean, and not a list, tuple or map of them. */
export function isOneBoolean(converters: readonly Converter[], { shape }: Pick<Field, "shape">): boolean {
  return shape === "single" && converters.length === 1 && converters[0]?.kind === "boolean";
}

/** Whether the value may be true, or false: it is one boolean, or a union such as `boolean | string`. */
export function canBeBoolean(truth: boolean, converters: readonly Converter[], field: Pick<Field, "shape">): boolean {
  const literals = field.shape === "single" && converters.length === 1 ? converters[0]?.union?.literals : undefined;
  return literals ? literals.get(String(truth)) === truth : isOneBoolean(converters, field);
}

/** Whether `--no-x` can turn it off. */
export function isNegatable(input: Input): boolean {
  return (
    (input.mode === "switch" || input.mode === "value") &&
    canBeBoolean(false, input.converters, input.field) &&
    !input.field.callback &&
    !input.negates &&
    !input.builtin
  );
}

/** Whether `--no-x` undoes earlier values: it empties a list, resets a counter, or unsets what has no default. */
export function isResettable({ mode, field, builtin, converters }: Input): boolean {
  if (builtin || field.callback || mode === "constant" || mode === "switch") return false;
  if (mode === "count" || field.shape !== "single") return true;
  const hasDefault = field.specDefault !== undefined || (field.initialKind !== "none" && field.initialKind !== "null");
  return !hasDefault && !canBeBoolean(false, converters, field);
}

/** Whether every value of the field counts, and not only the last: it is a list, a map or a callback. */
export function collectsEveryValue(field: Field): boolean {
  return field.shape !== "single" || field.callback !== undefined;
}

/** The converter of the word at `index`. The converters of a tuple take turns. */
export function converterAt(converters: readonly Converter[], index: number): Converter {
  return converters[index % converters.length] as Converter;
}

/** Whether a rule lets at most one of its fields be set. */
export function isExclusionRule({ kind }: Pick<Rule, "kind">): boolean {
  return kind === "atMostOne" || kind === "exactlyOne";
}

/** Whether its values are paths, which are made absolute. */
export function isPath(field: Field): boolean {
  return mainInput(field).converters.some(({ kind }) => kind === "path");
}

/** Whether the converter gives an `InputFile` or an `OutputFile`, or may in a union. */
export function givesFile({ name, kind, union }: Converter): boolean {
  return (kind === "path" && (name === "inputFile" || name === "outputFile")) || !!union?.others.some(givesFile);
}
