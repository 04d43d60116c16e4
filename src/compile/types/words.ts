// How a type is read from the command line, in the form that the run-time code reads.

import type { AnnotatedWord, Annotation } from "../../model/declared/annotation.js";
import { fitsTemplate } from "../../values/parsers/templates.js";
import { asJson } from "../../values/rules/choices.js";
import { present, type Type, type Variant } from "./type.js";

/** Without `words`, the type cannot be read. `leavesOut` is set if a readable member of a union was dropped. */
export type Reading = Pick<Annotation, "words" | "collection"> & { readonly leavesOut?: boolean };

type LiteralVariant = Extract<Variant, { kind: "literal" }>;

/** The order in which types are tried on a word. `RegExp` accepts nearly any word. */
const ORDER = ["number", "bigint", "template", "Date", "URL", "InputFile", "OutputFile", "RegExp", "string"];

/** The members that take more than one value. Beside `string`, a word is never read as a date, URL or pattern. */
function openWords(type: Type): AnnotatedWord[] {
  const all = type.flatMap((variant): [string, AnnotatedWord][] => {
    if (variant.kind === "plain") return [[`${ORDER.indexOf(variant.name)}`, variant.name]];
    if (variant.kind !== "template") return [];
    return [[`${ORDER.indexOf("template")}${asJson(variant.template)}`, { template: variant.template }]];
  });
  const words = [...new Map(all.sort(([a], [b]) => Number(a > b) - Number(a < b))).values()];
  return words.includes("string")
    ? words.filter((word) => ["number", "bigint", "string"].includes(word as string))
    : words;
}

/** The literals, with the members of an enum under their names. Beside other strings, a string enum goes by its values. */
function listedWords(literals: readonly LiteralVariant[]): AnnotatedWord[] {
  const isAllEnums = literals.every(({ of }) => of);
  const named = literals.filter(({ of, value }) => of && (isAllEnums || typeof value === "number"));
  const pairs = named.flatMap(({ of = [], value }) => [...of].filter(([, own]) => own === value));
  // Where two enums have a name in common, those members go by their values.
  const clashes = pairs.filter(([name, value]) => pairs.some((other) => other[0] === name && other[1] !== value));
  const members = new Map(pairs.filter((pair) => !clashes.includes(pair)));
  const unnamed = literals.filter((literal) => !named.includes(literal)).map(({ value }) => value);
  const values = new Set([...unnamed, ...clashes.map(([, value]) => value)]);
  return [
    ...(members.size > 0 ? [{ enum: Object.fromEntries(members) }] : []),
    ...(values.size > 0 ? [{ literals: [...values] }] : []),
  ];
}

/** `any` and `unknown` swallow the rest of their union. */
const isAnything = (type: Type): boolean =>
  type.some(
    (variant) =>
      variant.kind === "doubt" ||
      (variant.kind === "open" && variant.why !== "a type parameter" && variant.why !== "object"),
  );

/** The members of a type that are one word each, as one word. */
function wordOf(type: Type): AnnotatedWord | undefined {
  if (isAnything(type)) return undefined;
  const open = openWords(type);
  const isCovered = ({ value }: LiteralVariant) =>
    open.some((word) =>
      typeof word === "object" && "template" in word
        ? typeof value === "string" && fitsTemplate(value, word.template)
        : word === typeof value,
    );
  const literals = type.filter((variant) => variant.kind === "literal").filter((literal) => !isCovered(literal));
  const values = new Set(literals.map(({ value }) => value));
  if (open.length === 0 && values.size === 2 && values.has(true) && values.has(false)) return "boolean";
  const all = [...open, ...listedWords(literals)];
  return all.length > 1 ? { union: all } : all[0];
}

function tupleWords({ items }: Extract<Variant, { kind: "tuple" }>): Reading["words"] {
  const words = items.map(wordOf);
  return words.length > 1 && words.every((word) => word !== undefined) ? words : undefined;
}

function readingOfVariant(variant: Variant): Reading {
  if (variant.kind === "tuple") return { words: tupleWords(variant) };
  if (!("item" in variant)) return {};
  const word = wordOf(variant.item);
  const [tuple, more] = isAnything(variant.item) ? [] : variant.item.filter((item) => item.kind === "tuple");
  const several = tuple && !more && variant.kind === "list" ? tupleWords(tuple) : undefined;
  return { words: word ? [word] : several, collection: variant.kind };
}

const PREFERRED = ["list", "set", undefined, "map", "record"];

/** Of a union, the members that cannot be read are left out. If one of the others takes several words, it stands for all. */
export function readingOf(type: Type): Reading {
  if (isAnything(type)) return {};
  const variants = present(type);
  const word = wordOf(variants);
  // The order of a union is not the same under each TypeScript, so it must not decide.
  const rank = (reading: Reading) =>
    `${PREFERRED.indexOf(reading.collection)}${String(asJson(reading))
      .split(/[,[\]{}]/)
      .sort()}`;
  const all = variants.map(readingOfVariant);
  const readable = new Map(all.filter(({ words }) => words).map((reading) => [rank(reading), reading]));
  const [best, ...others] = [...readable.keys()].sort().map((key) => readable.get(key) as Reading);
  const [first] = all;
  const isUniform = all.every(({ collection }) => collection === first?.collection);
  if (!best) return word ? { words: [word] } : { collection: isUniform ? first?.collection : undefined };

  const [holder] = variants.filter((_, index) => rank(all[index] as Reading) === rank(best));
  const items = holder && "item" in holder ? holder.item : [];
  const isCovered =
    !word || (best.collection === "list" && asJson(wordOf([...items, ...variants])) === asJson(wordOf(items)));
  return {
    words: best.words,
    // A setting of the author's may give a single value where the type allows one.
    collection: best.collection === "list" && !isUniform ? "oneOrList" : best.collection,
    leavesOut: others.length > 0 || !isCovered,
  };
}
