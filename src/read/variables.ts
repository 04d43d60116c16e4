import { variable } from "../host.js";
import { type Field, type Input, mainInput } from "../model/command.js";
import { MAX_WORDS } from "../model/limits.js";
import { type Level, RANK, type Run, type Spot } from "../model/run.js";
import { report } from "../model/run-queries.js";
import { variablesOf } from "../model/variables.js";
import { truthOf } from "../values/converters.js";
import { splitAll } from "../values/lists.js";
import { splitWords } from "../values/words.js";

/** The opposite of a boolean text. Other text stays, to be refused when it is converted. */
export const inverted = (text: string): string => (truthOf(text) === undefined ? text : String(!truthOf(text)));

/** A list or tuple is split at commas. Without one, what takes a fixed number of words is split at spaces. */
function wordsOf(text: string, input: Input): readonly string[] {
  const { field, converters, settings, mode } = input;
  if (mode !== "value" || settings.separator || (field.shape === "single" && converters.length === 1)) return [text];
  const needsSeveral = converters.length > 1 || mainInput(field).least > 1;
  return needsSeveral && !text.includes(",") ? splitWords(text, false).words : splitAll([text], ",");
}

function readField(run: Run, level: Level, field: Field): void {
  const rank = level.settings.precedence === "config" ? RANK.envBelowFiles : RANK.envAboveFiles;
  for (const { name, input, inverts } of variablesOf(field, level.settings.envPrefix)) {
    const text = variable(run.host, name);
    if (text === undefined) continue;
    const values = inverts ? [inverted(text)] : wordsOf(text, input);
    const spot: Spot = { source: { rank, origin: { source: "env", name } }, line: 0 };
    if (values.length > MAX_WORDS) {
      report(run, { code: "limit-exceeded", text: "tooManyWords", blanks: { limit: MAX_WORDS }, spot, field });
    } else run.entries.push({ source: spot.source, line: 0, input, level, name: "", values });
    // Each constant flag has a variable of its own, and several may be set.
    if (input.mode !== "constant") return;
  }
}

/** Reads the variables of the chosen commands. */
export function readVariables(run: Run): void {
  for (const level of run.levels) {
    for (const field of level.model.fields) {
      if (field.variables.length > 0 || level.settings.envPrefix) readField(run, level, field);
    }
  }
}
