import { FAULTS, type Fault } from "../model/faults.js";
import { fill } from "./language.js";
import { suggest } from "./suggest.js";

function lineOf({ where, kind, details }: Fault): string {
  const listAt = details.findIndex((detail) => typeof detail === "object");
  const meant = listAt > 0 ? suggest(String(details[listAt - 1]), details[listAt] as string[]) : undefined;
  const text = fill(FAULTS[kind], Object.fromEntries(details.filter((detail) => typeof detail !== "object").entries()));
  return `${where}: ${text}${meant ? `. Did you mean '${meant}'?` : ""}`;
}

/** The message of a `DefinitionError`. What only follows from a field's lack of a type is left out. */
export function faultText(faults: readonly Fault[]): string {
  const untyped = new Set(
    faults.filter(({ kind }) => kind === "unknownType" || kind === "badType").map(({ where }) => where),
  );
  const follows = ({ where, kind }: Fault) => untyped.has(where) && (kind === "needs" || kind === "choiceType");
  return [...new Set(faults.filter((fault) => !follows(fault)).map(lineOf))].join("\n");
}
