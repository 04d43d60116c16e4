// A word that may be one of several types, such as `number | "auto"`.

import type { Converter, WordContext } from "../model/declared/command.js";
import { formatValue, kindOfValue, parseBoolean } from "./converters.js";
import { isRefusal, refuse } from "./refusal.js";

type Union = NonNullable<Converter["union"]>;

/** What a union takes, for a reader: `<number>`, `auto`. */
export function alternativesOf({ literals, others }: Union): string[] {
  return [...others.map(({ name, template }) => (template ? name : `<${name}>`)), ...literals.keys()];
}

/** The literal that a string names. Case does not matter, unless that leaves two. */
export function literalNamed({ literals }: Union, text: string): unknown {
  const close = [...literals.keys()].filter((name) => name.toLowerCase() === text.toLowerCase());
  return literals.get(close.length === 1 ? (close[0] as string) : text);
}

function parse(union: Union, text: string, context: WordContext): unknown {
  const literal = literalNamed(union, text);
  if (literal !== undefined) return literal;
  const truth = parseBoolean(text);
  const has = (value: unknown) => union.literals.get(String(value)) === value;
  const kinds = union.others.map(({ kind }) => kind);
  // In a union with `string`, `no` and `0` are false only for what is otherwise a plain flag.
  const isTruth = truth !== undefined && has(truth) && (!kinds.includes("text") || (has(!truth) && kinds.length === 1));
  let inexact: unknown;
  for (const other of union.others) {
    // `1` is a number before it is true, and `no` is false before it is a string.
    if (isTruth && other.kind !== "number" && other.kind !== "bigint") break;
    try {
      return other.parse(text, context);
    } catch (error) {
      if (isRefusal(error) && (error.refusal === "inexactNumber" || error.refusal === "noSuchDate")) inexact = error;
    }
  }
  if (inexact) throw inexact;
  return isTruth ? truth : refuse("notChoice", { choices: alternativesOf(union) });
}

/** A literal if one matches, else the first of the other members that accepts the text. */
export function unionConverter(union: Union): Converter {
  const { literals, others } = union;
  return {
    name: others.length > 0 ? alternativesOf(union).join(" | ") : "value",
    kind: "union",
    union,
    parse: (text, context) => parse(union, text, context),
    format: (value) =>
      [...literals.keys()].find((name) => literals.get(name) === value) ??
      formatValue(
        others.find(({ kind }) => kind === kindOfValue(value)),
        value,
      ),
  };
}

/** A converter that also takes these literals. It stays of its own kind, so a path is still made absolute. */
export function withLiterals(converter: Converter, literals: Union["literals"]): Converter {
  const union = { literals, others: [converter] };
  const isLiteral = (value: unknown) => [...literals.values()].includes(value);
  return {
    ...converter,
    union,
    parse: (text, context) => literalNamed(union, text) ?? converter.parse(text, context),
    format: (value) => formatValue(isLiteral(value) ? undefined : converter, value),
  };
}
