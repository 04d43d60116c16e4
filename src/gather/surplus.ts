// What becomes of positionals that nothing takes.

import type { Field } from "../model/declared/command.js";
import { MAX_PROBLEMS } from "../model/limits.js";
import { report, type StageContext } from "../model/run/diagnostics.js";
import type { IgnoredWord, ParsedLine } from "../model/run/results.js";
import { canRunWithoutSubcommand, isErrorIgnored, positionalsOf, type Route } from "../model/run/route.js";
import { unknownCommand } from "../scan/problems.js";
import type { PositionalWords } from "./readers.js";
import { wordLocation } from "./words.js";

/** A secret field that a surplus word may have been meant for: a positional, or an option left without its value. */
function secretNearby(route: Route, { entries }: ParsedLine): Field | undefined {
  const bare = entries.flatMap(({ input, values }) => (input?.mode === "value" && values.join("") === "" ? input : []));
  return [...positionalsOf(route), ...bare].find(({ field }) => field.secret)?.field;
}

/** Reports the words from index `from` on. If `ignore` allows surplus words, returns them instead. */
export function reportSurplus(
  all: readonly string[],
  words: PositionalWords,
  from: number,
  line: ParsedLine,
  context: StageContext,
): IgnoredWord[] {
  const { route } = context;
  const ignoresSurplus = isErrorIgnored(route, "unexpected-argument");
  // A command that lets surplus words pass reads them itself, so they need not name a subcommand.
  const isDefault = (route.handler ?? route.lastClass.choice)?.by === "default";
  const ignoresSurplusItself = !route.handler && route.lastClass.model.settings.ignore?.includes("unexpected-argument");
  const readsSurplus =
    ignoresSurplus && (isDefault ? ignoresSurplusItself : !route.handler && canRunWithoutSubcommand(route));
  if (line.unknownCommandName !== undefined && from === 0 && !readsSurplus) {
    report(context, unknownCommand(route, line.unknownCommandName));
    return [];
  }
  const surplus = all.slice(from);
  if (ignoresSurplus)
    return surplus.map((word, index) => ({
      word,
      position: { positionalsBefore: words.ahead + from + index, isPositional: true },
    }));
  const field = secretNearby(route, line);
  surplus.slice(0, MAX_PROBLEMS).forEach((value, index) => {
    report(context, {
      code: "unexpected-argument",
      text: "unexpectedArgument",
      blanks: { value },
      location: wordLocation(words, from + index),
      field,
    });
  });
  return [];
}
