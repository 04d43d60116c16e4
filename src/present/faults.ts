import { FAULTS, type Fault } from "../model/faults.js";
import { fill } from "./language.js";
import { suggest } from "./suggest.js";

function lineOf({ where, kind, details }: Fault): string {
  const listAt = details.findIndex((detail) => typeof detail === "object");
  const meant = listAt > 0 ? suggest(String(details[listAt - 1]), details[listAt] as string[]) : undefined;
  const text = fill(FAULTS[kind], Object.fromEntries(details.filter((detail) => typeof detail !== "object").entries()));
  return `${where}: ${text}${meant ? `. Did you mean '${meant}'?` : ""}`;
}

/** The message of a `DefinitionError`. */
export const faultText = (faults: readonly Fault[]): string => [...new Set(faults.map(lineOf))].join("\n");
