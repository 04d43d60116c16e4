// What becomes of positionals that nothing takes.
import type { Field } from "../model/command.js";
import type { ErrorCode } from "../model/errors.js";
import { ON_ARGV, RANK, type Run, type Spot } from "../model/run.js";
import { choosers, ignores, leafOf, report, standsAlone } from "../model/run-queries.js";

/** The place of a positional. */
export const spotAt = ({ positionals, fileSpots }: Run, index: number): Spot =>
  fileSpots[index - positionals.length + fileSpots.length] ?? ON_ARGV;

export function reportUnknownCommand(
  run: Run,
  { word, findings }: NonNullable<Run["stranger"]>,
  code: ErrorCode,
): void {
  // The options after it were meant for the command that the user had in mind.
  const later = run.findings.splice(findings).filter(({ spot }) => spot?.source.rank !== RANK.argv);
  const subcommands = choosers(run).flatMap(({ model }) =>
    model.subcommands.filter(({ settings }) => !settings.hidden),
  );
  const candidates = () => subcommands.flatMap(({ name, settings }) => [name, ...(settings.aliases ?? [])]);
  report(run, {
    code,
    text: choosers(run).some(({ model }) => model.commandNames.has(word)) ? "commandAfterDashes" : "unknownCommand",
    blanks: { value: word },
    spot: ON_ARGV,
    typo: word,
    candidates,
  });
  for (const finding of later) report(run, finding);
  run.blind = true;
}

/** A secret field that a surplus word may have been meant for: a positional, or an option left without its value. */
function secretNearby(run: Run): Field | undefined {
  const bare = run.entries.flatMap(({ input, values }) =>
    input?.mode === "value" && values.length === 0 ? input : [],
  );
  return [...leafOf(run).model.positionals, ...bare].find(({ field }) => field.secret)?.field;
}

export function reportSurplus(run: Run, from: number): void {
  const lenient = ignores(run, "unexpected-argument");
  // A `run` that lets surplus words pass reads them itself, so they need not name a subcommand.
  const runTakesThem = lenient && !run.handler && leafOf(run).choice?.by !== "default" && standsAlone(run);
  if (run.stranger && from === 0 && !runTakesThem) return reportUnknownCommand(run, run.stranger, "unknown-command");
  const field = secretNearby(run);
  for (let index = from; index < run.positionals.length; index++) {
    const word = run.positionals[index] as string;
    if (lenient) run.unknown.push({ word, order: 2 * (run.promotedWords + index) + 1 });
    else
      report(run, {
        code: "unexpected-argument",
        text: "unexpectedArgument",
        blanks: { value: word },
        spot: spotAt(run, index),
        field,
      });
  }
}
