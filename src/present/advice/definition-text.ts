// The message of a `DefinitionError`. This folder is a part of its own, as only a tool with a mistake needs it. It imports
// nothing of the presenter, which would make the build split the presenter into two files.

import type { DefinitionProblem, Detail, Mistake, WrongSetting } from "../../model/declared/definition-problems.js";
import { DEFINITION_TEXTS } from "../../model/declared/definition-texts.js";
import { adviceOnUnknownSetting, marksSecret, type Suggest } from "./unknown-setting.js";
import { typedDeclarations } from "./unknown-type.js";
import { adviceOnCommandName, adviceOnWrongValue, replacementForType } from "./wrong-value.js";

function isMistake(detail: Detail | Mistake): detail is Mistake {
  return typeof detail === "object" && "about" in detail;
}

/** A text with its braces filled, and the name that was probably meant. */
function textOf(kind: DefinitionProblem["kind"], details: readonly Detail[] = [], suggest?: Suggest): string {
  const listAt = details.findIndex((detail) => typeof detail === "object");
  const meant = listAt > 0 ? suggest?.(String(details[listAt - 1]), details[listAt] as string[]) : undefined;
  const hint = meant ? `. Did you mean '${meant}'?` : "";
  return `${DEFINITION_TEXTS[kind].replace(/\{(\d)\}/g, (whole, index) => String(details[index] ?? whole))}${hint}`;
}

function textOfSetting(mistake: WrongSetting, where: string, suggest: Suggest): string {
  const { name, owner, mustBe } = mistake;
  if (mustBe === undefined)
    return `${textOf("unknownSetting", [name, owner])}. ${adviceOnUnknownSetting(mistake, where, suggest)}`;
  return [textOf("badSetting", [name, mustBe]), adviceOnWrongValue(mistake)].filter(Boolean).join(". ");
}

/** The text that says what to write instead, where that can be worked out. */
function textOfMistake(mistake: Mistake, where: string, suggest: Suggest): string {
  if (mistake.about === "field") return textOf("unknownType", [typedDeclarations(mistake)]);
  if (mistake.about === "setting") return textOfSetting(mistake, where, suggest);
  if (mistake.about === "commandName") return adviceOnCommandName(mistake.name);
  const replacement = replacementForType(mistake.type);
  return replacement ? textOf("namedType", [String(mistake.type), replacement]) : textOf("badType");
}

function lineOf({ where, kind, details }: DefinitionProblem, suggest: Suggest): string {
  const mistake = details.find(isMistake);
  const plainDetails = details.filter((detail): detail is Detail => !isMistake(detail));
  return `${where}: ${mistake ? textOfMistake(mistake, where, suggest) : textOf(kind, plainDetails, suggest)}`;
}

/** The problems that leave a field without a type. */
const NO_TYPE: readonly DefinitionProblem["kind"][] = [
  "unknownType",
  "unknownSecretType",
  "badType",
  "unreadableAnnotation",
];

const hasSecretMark = ({ details }: DefinitionProblem): boolean =>
  details.filter(isMistake).some((mistake) => mistake.about === "setting" && marksSecret(mistake));

/** The message of a `DefinitionError`. What only follows from a field's lack of a type is left out. */
export function definitionText(problems: readonly DefinitionProblem[], suggest: Suggest): string {
  const untyped = new Set(problems.filter(({ kind }) => NO_TYPE.includes(kind)).map(({ where }) => where));
  const isConsequence = ({ where, kind }: DefinitionProblem) =>
    untyped.has(where) && (kind === "needs" || kind === "choiceType");
  // The advice on an unknown type repeats the field's settings, so it waits until a secret is marked as one.
  const secrets = new Set(problems.filter(hasSecretMark).map(({ where }) => where));
  const wouldQuoteSecret = ({ where, kind }: DefinitionProblem) => kind === "unknownType" && secrets.has(where);
  const shown = problems.filter((problem) => !isConsequence(problem) && !wouldQuoteSecret(problem));
  return [...new Set(shown.map((problem) => lineOf(problem, suggest)))].join("\n");
}
