import type { DefinitionProblem, Detail, Mistake } from "../model/declared/definition-problems.js";
import { DEFINITION_TEXTS } from "../model/declared/definition-texts.js";
import { replacementForSetting, replacementForType } from "./advice/foreign-settings.js";
import { typedDeclarations } from "./advice/unknown-type.js";
import { fill } from "./language.js";
import { suggest } from "./suggest.js";

/** A text, and what fills its braces. */
interface Wording {
  readonly kind: DefinitionProblem["kind"];
  readonly details: readonly Detail[];
}

function isMistake(detail: Detail | Mistake): detail is Mistake {
  return typeof detail === "object" && "about" in detail;
}

/** The text that says what to write instead, where that can be worked out. */
function adviceOn(mistake: Mistake): Wording {
  if (mistake.about === "field") return { kind: "unknownType", details: [typedDeclarations(mistake)] };
  if (mistake.about === "type") {
    const replacement = replacementForType(mistake.type);
    return replacement
      ? { kind: "namedType", details: [String(mistake.type), replacement] }
      : { kind: "badType", details: [] };
  }
  const replacement = replacementForSetting(mistake);
  return replacement
    ? { kind: "foreignSetting", details: [mistake.name, replacement] }
    : { kind: "unknownSetting", details: [mistake.name, mistake.known, mistake.owner] };
}

function wordingOf({ kind, details }: DefinitionProblem): Wording {
  const mistake = details.find(isMistake);
  return mistake
    ? adviceOn(mistake)
    : { kind, details: details.filter((detail): detail is Detail => !isMistake(detail)) };
}

function lineOf(problem: DefinitionProblem): string {
  const { kind, details } = wordingOf(problem);
  const listAt = details.findIndex((detail) => typeof detail === "object");
  const meant = listAt > 0 ? suggest(String(details[listAt - 1]), details[listAt] as string[]) : undefined;
  const blanks = Object.fromEntries(details.filter((detail) => typeof detail !== "object").entries());
  const hint = meant ? `. Did you mean '${meant}'?` : "";
  return `${problem.where}: ${fill(DEFINITION_TEXTS[kind], blanks)}${hint}`;
}

/** The problems that leave a field without a type. */
const NO_TYPE: readonly DefinitionProblem["kind"][] = [
  "unknownType",
  "unknownSecretType",
  "badType",
  "unreadableAnnotation",
];

/** The message of a `DefinitionError`. What only follows from a field's lack of a type is left out. */
export function definitionText(problems: readonly DefinitionProblem[]): string {
  const untyped = new Set(problems.filter(({ kind }) => NO_TYPE.includes(kind)).map(({ where }) => where));
  const isConsequence = ({ where, kind }: DefinitionProblem) =>
    untyped.has(where) && (kind === "needs" || kind === "choiceType");
  return [...new Set(problems.filter((problem) => !isConsequence(problem)).map(lineOf))].join("\n");
}
