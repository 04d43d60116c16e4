// Why a type cannot be read from the command line, and the fixes that keep the type true.

import { partsOf, present, type Type, type Variant } from "./type.js";
import { readingOf } from "./words.js";

function nounOf(variant: Variant): string {
  if (variant.kind === "open")
    return variant.why === "unresolved"
      ? "a name that TypeScript cannot resolve"
      : `${variant.why}, which says nothing of its values`;
  if (variant.kind === "other") return variant.what;
  if (variant.kind === "tuple" && variant.items.length < 2) return "a tuple of fewer than two parts";
  const name = {
    list: "a list",
    set: "a Set",
    map: "a Map",
    record: "a record",
    tuple: "a tuple",
    command: "a command",
  }[variant.kind as string];
  const inner = partsOf(variant).find((part) => !readingOf(part).words) ?? partsOf(variant)[0];
  return inner ? `${name} that holds ${nounsOf(inner)}` : (name ?? "an object");
}

function nounsOf(type: Type): string {
  const nouns = present(type).map((variant) =>
    readingOf([variant]).words ? "several values at a time" : nounOf(variant),
  );
  return [...new Set(nouns)].join(" or ") || "no value at all";
}

/** Whether JSON can hold every value of the type. */
function isJson(type: Type, depth = 0): boolean {
  return type.every((variant) => {
    if (variant.kind === "plain") return variant.name === "string" || variant.name === "number";
    if (variant.kind === "literal") return typeof variant.value !== "bigint";
    if (variant.kind === "open") return /^(any|unknown|object)$/.test(variant.why);
    if (variant.kind === "object")
      return depth > 4 || (variant.properties() ?? []).every((one) => isJson(one.type, depth + 1));
    return (
      /nothing|template|list|record|tuple/.test(variant.kind) && partsOf(variant).every((part) => isJson(part, depth))
    );
  });
}

const CHOICES = "{ choices: [...] }, with the values that it may have";

/** The settings that would give the type. */
function fixesFor(type: Type): string[] {
  const [only, more] = present(type);
  const holder = !more && only && "item" in only ? only : undefined;
  const [item] = holder ? present(holder.item) : [only];
  const parser = holder && holder.kind !== "list" ? `types.${holder.kind}(parse)` : "parse";
  // No function can promise to give a type parameter.
  if (item?.kind === "open" && item.why === "a type parameter") return [CHOICES];
  return [
    ...(item?.kind === "open" && item.why !== "unresolved" ? [CHOICES] : []),
    ...(item?.kind === "other" && /enum/.test(item.what) && !holder ? ["{ type: types.enum(TheEnum) }"] : []),
    `{ type: ${parser} }, where parse(string) returns ${holder ? "one item" : "the value"}`,
    ...(only && !more && isJson([only]) ? ["{ type: types.json }"] : []),
  ];
}

/** The fix that changes the declaration, where the type suggests that another one was meant. */
function otherDeclaration(type: Type, place: string): string {
  const [only, more] = present(type);
  const isParameter = place.includes("@SubCommand");
  if (more || !only) return "";
  if (only.kind === "object" && !isParameter)
    return ". For an option per property, declare them in a class, and use @Group()";
  const isUntyped = [only, ...(only.kind === "record" ? only.item : [])].some(
    (variant) => variant.kind === "open" && /^(any|unknown|object)$/.test(variant.why),
  );
  if (!isUntyped) return "";
  return isParameter
    ? ". Or write its type out, as in remove(file: string, options: { force: boolean })"
    : ". Or write its type out, such as string or number";
}

/** The end of a sentence that starts with "the type of x". `place` says where settings go. */
export function whyUnreadable(type: Type, text: string, place: string): string {
  if (/^(String|Number|Boolean|BigInt)(\[\])?$/.test(text))
    return `it is a wrapper object. Write ${text.toLowerCase()}`;
  const isUnresolved = (some: Type): boolean =>
    some.some(
      (variant) => (variant.kind === "open" && variant.why === "unresolved") || partsOf(variant).some(isUnresolved),
    );
  const fixes = fixesFor(type).join(", or ");
  const howToImport = fixes.includes("types.") ? ", with types imported from clibind" : "";
  const fix = isUnresolved(type)
    ? "Fix what tsc reports there, or write the type out"
    : `Add ${place} ${fixes}${howToImport}${otherDeclaration(type, place)}`;
  return `it is ${nounsOf(type)}. ${fix}`;
}
