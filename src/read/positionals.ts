// Hands the positional words to promoted options, positional fields and the handler.

import type { Arity, Input } from "../model/command.js";
import type { ErrorCode } from "../model/errors.js";
import { ignores, leafOf, RANK, type Run, report, type Spot, standsAlone } from "../model/run.js";
import { ON_ARGV } from "./occurrence.js";
import { choosers } from "./scan.js";
import { builtinsIn } from "./scope.js";

/** The options that take the first positionals, in order. The config option is one for the command that respells it so. */
export function promotedIn(run: Run): readonly Input[] {
  const { model } = leafOf(run);
  if (!model.settings.builtins?.config) return model.promoted;
  return [...builtinsIn(run).filter(({ position }) => position), ...model.promoted].sort(
    (a, b) => a.position - b.position,
  );
}

/** Drops one `--` ahead of the first word of a `passthrough` field. */
function dropDashes(run: Run, promoted: readonly Input[]): void {
  const { positionals } = leafOf(run).model;
  const ahead =
    positionals.slice(0, -1).reduce((sum, { most }) => sum + most, 0) +
    promoted.reduce((sum, { reach }) => sum + reach, 0);
  const at = run.positionals.slice(0, ahead + 1).indexOf("--");
  if (at >= 0) run.positionals.splice(at, 1);
}

function reportShort(run: Run, { label, field }: Input, count: number, got: number): void {
  report(run, { code: "missing-required", text: "missingValues", subject: label, blanks: { count, got }, field });
}

/** Gives the first positionals to the promoted options. This comes before config files, one of which it may name. */
export function promote(run: Run): void {
  const level = leafOf(run);
  const { positionals } = level.model;
  const promoted = promotedIn(run);
  if (run.passesAll) return;
  if (positionals.at(-1)?.settings.passthrough && !run.dashesDropped) dropDashes(run, promoted);
  for (const input of promoted) {
    const reserved = input.reach === Infinity ? positionals.reduce((sum, later) => sum + minimumOf(run, later), 0) : 0;
    const count = Math.min(input.reach, run.positionals.length - reserved);
    if (
      count <= 0 ||
      run.entries.some((entry) => entry.source.rank === RANK.argv && entry.input?.field === input.field)
    )
      return;
    const values = run.positionals.splice(0, count);
    run.stranger = undefined;
    run.promotedWords += count;
    const owner = input.builtin ? undefined : level;
    if (count < input.least) reportShort(run, input, input.least, count);
    else run.entries.push({ ...ON_ARGV, input, level: owner, name: input.label, values, extra: { dealt: true } });
  }
}

/** The words that a positional must get. A variable can stand in for them. */
function minimumOf(run: Run, { field, least, converters }: Input): number {
  const isCovered = field.variables.length > 0 && run.entries.some(({ input }) => input?.field === field);
  return field.required && !isCovered ? Math.max(least, converters.length) : 0;
}

const spotAt = ({ positionals, fileSpots }: Run, index: number): Spot =>
  fileSpots[index - positionals.length + fileSpots.length] ?? ON_ARGV;

function give(run: Run, input: Input, from: number, to: number): void {
  const firstFromFile = run.positionals.length - run.fileSpots.length;
  const spots =
    to > firstFromFile ? run.fileSpots.slice(Math.max(from - firstFromFile, 0), to - firstFromFile) : undefined;
  const { source, line } = spotAt(run, from);
  const values = run.positionals.slice(from, to);
  run.entries.push({
    source,
    line,
    input,
    level: leafOf(run),
    name: input.label,
    values,
    extra: { dealt: true, spots },
  });
}

function reportUnknownCommand(run: Run, { word, findings }: NonNullable<Run["stranger"]>, code: ErrorCode): void {
  // The options after it were meant for the command that the user had in mind.
  const later = run.findings.splice(findings).filter(({ spot }) => spot?.source.rank !== RANK.argv);
  const subcommands = choosers(run).flatMap(({ model }) =>
    model.subcommands.filter(({ settings }) => !settings.hidden),
  );
  const candidates = () => subcommands.flatMap(({ name, settings }) => [name, ...(settings.aliases ?? [])]);
  report(run, {
    code,
    text: "unknownCommand",
    blanks: { value: word },
    spot: ON_ARGV,
    typo: word,
    candidates,
  });
  for (const finding of later) report(run, finding);
  run.blind = true;
}

function reportSurplus(run: Run, from: number): void {
  const lenient = ignores(run, "unexpected-argument");
  // A `run` that lets surplus words pass reads them itself, so they need not name a subcommand.
  const runTakesThem = lenient && !run.handler && leafOf(run).choice?.by !== "default" && standsAlone(run);
  if (run.stranger && from === 0 && !runTakesThem) return reportUnknownCommand(run, run.stranger, "unknown-command");
  for (let index = from; index < run.positionals.length; index++) {
    const word = run.positionals[index] as string;
    if (lenient) run.unknown.push({ word, order: 2 * (run.promotedWords + index) + 1 });
    else
      report(run, {
        code: "unexpected-argument",
        text: "unexpectedArgument",
        blanks: { value: word },
        spot: spotAt(run, index),
      });
  }
}

/** Each taker gets its minimum, and the rest goes to the earliest that can take more. */
export function deal(run: Run): void {
  const { handler } = run;
  const { positionals } = leafOf(run).model;
  // Positionals could take the word, but nothing would run with them.
  if (run.stranger && !handler && positionals.length > 0 && !standsAlone(run)) {
    return reportUnknownCommand(run, run.stranger, "missing-command");
  }
  const inputs = run.passesAll ? positionals.slice(-1) : positionals;
  const minimums = inputs.map((input) => minimumOf(run, input));
  const total = run.positionals.length;
  let spare = total - minimums.reduce((sum, count) => sum + count, handler?.least ?? 0);
  // The word that was set aside was a positional after all, so the others may not be in their places.
  if (spare < 0 && run.hasSuspect) return;

  let at = 0;
  const share = ({ most }: Arity, minimum: number) =>
    Math.min(total - at, minimum + Math.max(0, Math.min(spare, most - minimum)));
  inputs.forEach((input, index) => {
    const minimum = minimums[index] as number;
    const width = input.converters.length;
    let count = share(input, minimum);
    // Words that do not fill it are left to a later taker.
    if (count > minimum && (handler || index < inputs.length - 1))
      count = count < input.least ? 0 : count - (count % width);
    const needed = Math.max(input.least, Math.ceil(count / width) * width);
    if (count >= needed && count > 0) give(run, input, at, at + count);
    else if (count > 0) reportShort(run, input, needed, count);
    spare -= Math.max(0, count - minimum);
    at += count;
  });
  if (handler) {
    handler.words = run.positionals.slice(at, at + share(handler, handler.least));
    at += handler.words.length;
    const { length } = handler.words;
    if (length < handler.least && !run.blind) {
      const text = handler.least > 1 ? "missingValues" : "missingValue";
      report(run, {
        code: "missing-required",
        text,
        subject: handler.subcommand.name,
        blanks: { count: handler.least, got: length },
      });
    }
  }
  if (at < total) reportSurplus(run, at);
}
