// Deals the positional words out to the positional fields and the handler.
import type { Arity, Input } from "../model/command.js";
import { ARGV, type Run } from "../model/run.js";
import { leafOf, report, standsAlone } from "../model/run-queries.js";
import { reportSurplus, reportUnknownCommand, spotAt } from "./surplus.js";

export function reportShort(run: Run, { label, field }: Input, count: number, got: number): void {
  report(run, { code: "missing-required", text: "missingValues", subject: label, blanks: { count, got }, field });
}

/** The words that a positional must get. A variable can stand in for them. */
export function minimumOf(run: Run, { field, least, converters }: Input): number {
  const isCovered = field.variables.length > 0 && run.entries.some(({ input }) => input?.field === field);
  return field.required && !isCovered ? Math.max(least, converters.length) : 0;
}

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
    extra: { spots },
  });
}

/** Each taker gets its minimum, and the rest goes to the earliest that can take more. */
function dealAround(run: Run): void {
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

export function deal(run: Run): void {
  const level = leafOf(run);
  const [input, second] = level.model.positionals;
  const values = run.positionals;
  if (run.handler || run.stranger || run.fileSpots.length > 0 || second) return dealAround(run);
  if (values.length === 0) return;
  // One plain field that can take all the words simply does.
  if (!input?.field.isPlain || values.length > input.most) return dealAround(run);
  run.entries.push({ source: ARGV, line: 0, input, level, name: input.label, values });
}
