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

/** The words that a positional must get. */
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
    after: words.ahead + from,
    extra: locations && { locations },
  };
}

/** How many words each taker gets: its minimum, and of the rest as many as it can take, the earliest first. */
function shares(takers: readonly Taker[], total: number): number[] {
  let spare = total - takers.reduce((sum, { minimum }) => sum + minimum, 0);
  let left = total;
  return takers.map(({ minimum, least, most, width }, index) => {
    let count = Math.min(left, minimum + Math.max(0, Math.min(spare, most - minimum)));
    // Words that do not fill it are left to a later taker.
    if (count > minimum && index < takers.length - 1) count = count < least ? 0 : count - (count % width);
    spare -= Math.max(0, count - minimum);
    left -= count;
    // Sums with Infinity are floats to V8. One in an entry would make it reshape every later entry.
    return count | 0;
  });
}

/** A positional, or the handler, which has no input. */
interface Taker extends Arity {
  readonly input: Input | undefined;
  readonly minimum: number;
  readonly width: number;
}

function takersOf(route: Route, line: Pick<ParsedLine, "isAllPassthrough">, total: number, others: Layers): Taker[] {
  const all = positionalsOf(route);
  // A variable can stand in for a positional's words.
  const isCovered = (input: Input) =>
    input.field.variables.length > 0 && Object.values(others).some((layer) => isGivenIn(layer, route, input));
  const takers = (line.isAllPassthrough ? all.filter(({ settings }) => settings.passthrough) : all).map(
    (input): Taker => {
      const { least, most, converters } = input;
      return { input, least, most, minimum: isCovered(input) ? 0 : minimumOf(input), width: converters.length };
    },
  );
  const last = takers.findLast(({ input }) => input?.settings.last);
  if (last && total > takers.reduce((sum, { minimum }) => sum + minimum, 0))
    takers[takers.indexOf(last)] = { ...last, minimum: 1 };
  const { handler } = route;
  return handler
    ? [...takers, { input: undefined, least: handler.least, most: handler.most, minimum: handler.least, width: 1 }]
    : takers;
}

/** How many of that many words each positional would get, if no other source gave any. */
export function sharesOf(route: Route, total: number): Map<Input | undefined, number | undefined> {
  const takers = takersOf(route, { isAllPassthrough: false }, total, {});
  const counts = shares(takers, total);
  return new Map(takers.map(({ input }, index) => [input, counts[index]]));
}

/** In a file too, `--` comes before the words of an `afterDashes` positional. */
function splitAtDashes(
  given: PositionalWords,
  line: ParsedLine,
  route: Route,
): { words: PositionalWords; dashed: FieldEntry | undefined } {
  const input = afterDashesOf(route);
  if (!input) return { words: given, dashed: undefined };
  const cut = [...given.fromFiles.map(({ word }) => word), "--"].indexOf("--");
  const rest = { typed: line.afterDashes, fromFiles: given.fromFiles.slice(cut + 1), ahead: line.positionals.length };
  const all = wordsIn(rest);
  return {
    words: { ...given, fromFiles: given.fromFiles.slice(0, cut) },
    dashed: all.length > 0 ? entryOf(input, all, rest, [0, all.length], route) : undefined,
  };
}

function wordsIn({ typed, fromFiles }: PositionalWords): readonly string[] {
  return fromFiles.length > 0 ? [...typed, ...fromFiles.map(({ word }) => word)] : typed;
}

/** Gives each positional its words, and reports those that are missing or left over. */
export function distribute(
  given: PositionalWords,
  line: ParsedLine,
  others: Layers,
  context: StageContext,
): Omit<Gathered, "layers"> & { entries: Layer } {
  const { route } = context;
  const { words, dashed } = splitAtDashes(given, line, route);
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
    route.leaf.model.positionals.length > 0 &&
    !canRunWithoutSubcommand(route)
  ) {
    report(context, unknownCommand(route, unmatchedWord, "missing-command"));
    return result;
  }
  const takers = takersOf(route, line, all.length, others);
  // The word that was put aside was a positional after all, so the others may not be in their places.
  if (line.hasSkippedWord && takers.reduce((sum, { minimum }) => sum + minimum, 0) > all.length) return result;

  const give = (entry: FieldEntry) => {
    const {
      input,
      values: { length },
    } = entry;
    const needed = Math.max(input.least, Math.ceil(length / input.converters.length) * input.converters.length);
    if (length < needed) report(context, tooFewWords(input, needed, length));
    else entries.push(entry);
  };
  let at = 0;
  shares(takers, all.length).forEach((count, index) => {
    const input = takers[index]?.input;
    if (!input) result.handlerWords = all.slice(at, at + count);
    else if (count > 0) give(entryOf(input, all, words, [at, at + count], route));
    at += count;
  });
  if (dashed) give(dashed);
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
