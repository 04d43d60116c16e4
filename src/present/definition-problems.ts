import { DEFINITION_TEXTS, type DefinitionProblem } from "../model/declared/definition-problems.js";
import { fill } from "./language.js";
import { suggest } from "./suggest.js";

function lineOf({ where, kind, details }: DefinitionProblem): string {
  const listAt = details.findIndex((detail) => typeof detail === "object");
  const meant = listAt > 0 ? suggest(String(details[listAt - 1]), details[listAt] as string[]) : undefined;
  const text = fill(
    DEFINITION_TEXTS[kind],
    Object.fromEntries(details.filter((detail) => typeof detail !== "object").entries()),
  );
  return `${where}: ${text}${meant ? `. Did you mean '${meant}'?` : ""}`;
}

/** The message of a `DefinitionError`. What only follows from a field's lack of a type is left out. */
export function definitionText(problems: readonly DefinitionProblem[]): string {
  const untyped = new Set(
    problems.filter(({ kind }) => /^(unknown|bad|named)\w*Type$|^unreadable/.test(kind)).map(({ where }) => where),
  );
  const follows = ({ where, kind }: DefinitionProblem) =>
    untyped.has(where) && (kind === "needs" || kind === "choiceType");
  return [...new Set(problems.filter((problem) => !follows(problem)).map(lineOf))].join("\n");
}
