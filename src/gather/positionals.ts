// Shares the positional words out among the positional fields and the handler.

import type { Arity, Input } from "../model/declared/command.js";
import { report, type StageContext } from "../model/run/diagnostics.js";
import { type FieldEntry, isGivenIn, type Layer, type Layers } from "../model/run/layer.js";
import type { Gathered, IgnoredWord, ParsedLine } from "../model/run/results.js";
import {
  afterDashesOf,
  canRunWithoutSubcommand,
  levelOfPositional,
  positionalsOf,
  type Route,
} from "../model/run/route.js";
import { tooFewWords, unknownCommand } from "../scan/problems.js";
import type { PositionalWords } from "./readers.js";
import { reportSurplus } from "./surplus.js";
import { wordLocation } from "./words.js";

/** The least number of words that a positional must get. */
export function minimumOf({ field, least, converters }: Input): number {
  return field.required ? Math.max(least, converters.length) : 0;
}

function entryOf(
  input: Input,
  all: readonly string[],
  words: PositionalWords,
  [from, to]: readonly [number, number],
  route: Route,
): FieldEntry {
  const typed = words.typed.length;
  const locations = to > typed ? words.fromFiles.slice(Math.max(from - typed, 0), to - typed) : undefined;
  const { source, line } = wordLocation(words, from);
  const values = to - from === all.length ? all : all.slice(from, to);
  return {
    source,
    line,
    input,
    level: levelOfPositional(route, input),
    name: input.label,
    values,
    positionalsBefore: words.ahead + from,
    extra: locations && { locations },
  };
}

/**
 * How many words each receiver gets. Each gets its minimum, and the spare words go to the earliest that can take them.
 */
function wordCounts(receivers: readonly Receiver[], total: number): number[] {
  let spare = total - receivers.reduce((sum, { minimum }) => sum + minimum, 0);
  let left = total;
  return receivers.map(({ minimum, least, most, width }, index) => {
    let count = Math.min(left, minimum + Math.max(0, Math.min(spare, most - minimum)));
    // Words that would make an incomplete value, such as half a tuple, are left to a later receiver.
    if (count > minimum && index < receivers.length - 1) count = count < least ? 0 : count - (count % width);
    spare -= Math.max(0, count - minimum);
    left -= count;
    // `| 0` makes it a small integer again. V8 stores a sum with Infinity as a float, and one float in an entry would
    // slow every later entry.
    return count | 0;
  });
}

/** Something that receives positional words: a positional, or the handler, which has no input. */
interface Receiver extends Arity {
  readonly input: Input | undefined;
  readonly minimum: number;
  readonly width: number;
}

function receiversOf(
  route: Route,
  line: Pick<ParsedLine, "isAllPassthrough">,
  total: number,
  others: Layers,
): Receiver[] {
  const all = positionalsOf(route);
  // A positional needs no words if its environment variable is set.
  const isSetByVariable = (input: Input) =>
    input.field.variables.length > 0 && Object.values(others).some((layer) => isGivenIn(layer, route, input));
  const receivers = (line.isAllPassthrough ? all.filter(({ settings }) => settings.passthrough) : all).map(
    (input): Receiver => {
      const { least, most, converters } = input;
      return { input, least, most, minimum: isSetByVariable(input) ? 0 : minimumOf(input), width: converters.length };
    },
  );
  const last = receivers.findLast(({ input }) => input?.settings.last);
  if (last && total > receivers.reduce((sum, { minimum }) => sum + minimum, 0))
    receivers[receivers.indexOf(last)] = { ...last, minimum: 1 };
  const { handler } = route;
  return handler
    ? [...receivers, { input: undefined, least: handler.least, most: handler.most, minimum: handler.least, width: 1 }]
    : receivers;
}

/** How many of `total` words each positional would get, if no other source set any. */
export function sharesOf(route: Route, total: number): Map<Input | undefined, number | undefined> {
  const receivers = receiversOf(route, { isAllPassthrough: false }, total, {});
  const counts = wordCounts(receivers, total);
  return new Map(receivers.map(({ input }, index) => [input, counts[index]]));
}

/** In a file too, `--` comes before the words of an `afterDashes` positional. */
function splitAtDashes(
  unsplit: PositionalWords,
  line: ParsedLine,
  route: Route,
): { words: PositionalWords; dashed: FieldEntry | undefined } {
  const input = afterDashesOf(route);
  if (!input) return { words: unsplit, dashed: undefined };
  const cut = [...unsplit.fromFiles.map(({ word }) => word), "--"].indexOf("--");
  const rest = { typed: line.afterDashes, fromFiles: unsplit.fromFiles.slice(cut + 1), ahead: line.positionals.length };
  const all = wordsIn(rest);
  return {
    words: { ...unsplit, fromFiles: unsplit.fromFiles.slice(0, cut) },
    dashed: all.length > 0 ? entryOf(input, all, rest, [0, all.length], route) : undefined,
  };
}

function wordsIn({ typed, fromFiles }: PositionalWords): readonly string[] {
  return fromFiles.length > 0 ? [...typed, ...fromFiles.map(({ word }) => word)] : typed;
}

/** Gives each positional its words, and reports those that are missing or left over. */
export function distribute(
  unsplit: PositionalWords,
  line: ParsedLine,
  others: Layers,
  context: StageContext,
): Omit<Gathered, "layers"> & { entries: Layer } {
  const { route } = context;
  const { words, dashed } = splitAtDashes(unsplit, line, route);
  const all = wordsIn(words);
  const entries: FieldEntry[] = [];
  const result = {
    entries,
    positionals: all,
    afterDashes: dashed?.values ?? [],
    handlerWords: [] as readonly string[],
    ignored: [] as readonly IgnoredWord[],
  };
  const unmatchedWord = words.ahead > 0 ? undefined : line.unknownCommandName;
  // Positionals could take the word, but nothing would run with them.
  if (
    unmatchedWord !== undefined &&
    !route.handler &&
    route.lastClass.model.positionals.length > 0 &&
    !canRunWithoutSubcommand(route)
  ) {
    report(context, unknownCommand(route, unmatchedWord, "missing-command"));
    return result;
  }
  const receivers = receiversOf(route, line, all.length, others);
  // The word that was skipped after an unknown option was a positional after all, so the others may be misplaced.
  if (line.hasSkippedWord && receivers.reduce((sum, { minimum }) => sum + minimum, 0) > all.length) return result;

  const addIfComplete = (entry: FieldEntry) => {
    const {
      input,
      values: { length },
    } = entry;
    const needed = Math.max(input.least, Math.ceil(length / input.converters.length) * input.converters.length);
    if (length < needed) report(context, tooFewWords(input, needed, length));
    else entries.push(entry);
  };
  let at = 0;
  wordCounts(receivers, all.length).forEach((count, index) => {
    const input = receivers[index]?.input;
    if (!input) result.handlerWords = line.handlerWords ?? all.slice(at, at + count);
    else if (count > 0) addIfComplete(entryOf(input, all, words, [at, at + count], route));
    at += count;
  });
  if (dashed) addIfComplete(dashed);
  const { handler } = route;
  if (handler && result.handlerWords.length < handler.least) {
    const blanks = { count: handler.least, got: result.handlerWords.length };
    report(context, {
      code: "missing-required",
      text: handler.least > 1 ? "missingValues" : "missingValue",
      subject: handler.subcommand.name,
      blanks,
    });
  }
  if (at < all.length)
    result.ignored = reportSurplus(all, words, at, { ...line, unknownCommandName: unmatchedWord }, context);
  return result;
}
