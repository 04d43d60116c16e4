// The positional words in effect, for the end of the file.

import { sharesOf } from "../../gather/positionals.js";
import type { Input } from "../../model/declared/command.js";
import { type FieldEntry, isFieldEntry } from "../../model/run/layer.js";
import { entriesOf, type RunState, winnersOf } from "../../model/run/results.js";
import { afterDashesOf, levelOfPositional, positionalsOf } from "../../model/run/route.js";
import { fileSource } from "../../model/run/sources.js";
import type { Secrets } from "../secrets.js";
import { readsBack } from "./read-back.js";
import { isFromCode, portableWords, wordsWithKeys } from "./settings.js";

export interface ShownPositionals {
  /** `undefined` stands for a secret. */
  readonly words: readonly (string | undefined)[];
  /** Whether each word would go to the same field again, and produce the same value. */
  readonly readsBack: boolean;
}

/** The words of one positional. */
interface PositionalWords extends ShownPositionals {
  readonly input: Input;
}

function wordsIn(run: RunState, entry: FieldEntry): readonly string[] {
  const hasPaths = entry.input.converters.some(({ kind }) => kind === "path");
  return hasPaths ? wordsWithKeys(portableWords(run, entry)) : entry.values;
}

/** An implied value is left out, because the option that implies it will set it again. */
function wordsOfPositional(run: RunState, input: Input): PositionalWords {
  const { field } = input;
  const level = levelOfPositional(run.route, input);
  const given = winnersOf(run, level, field).filter(({ source, extra }) => source.countsAsSet && !extra?.implied);
  // Among positionals the last value for a map's key wins, so the highest source goes last.
  const entries = field.map ? given.toSorted((a, b) => a.source.rank - b.source.rank) : given;
  const values = entries.flatMap((entry) => wordsIn(run, entry));
  if (field.secret || values.length === 0) return { input, words: values.map(() => undefined), readsBack: true };
  const written = { source: fileSource(""), line: 0, input, level, name: input.label, values };
  const origin = { isFromCode: entries.some(isFromCode) };
  return { input, words: values, readsBack: readsBack(run, { level, field }, [written], origin) };
}

/** The words that no positional took. */
function surplusOf(run: RunState): readonly (string | undefined)[] {
  const { route } = run;
  // Only entries made from positional words have `after`. One from an environment variable does not.
  const taken = entriesOf(run)
    .filter(isFieldEntry)
    .filter(({ input, positionalsBefore }) => positionalsBefore !== undefined && positionalsOf(route).includes(input))
    .reduce((sum, { values }) => sum + values.length, 0);
  // A surplus word may have been meant for a secret positional, so it is hidden if there is one.
  const mayBeSecret = route.levels.some(({ model }) => model.positionals.some(({ field }) => field.secret));
  return (run.gathered?.positionals ?? []).slice(taken).map((word) => (mayBeSecret ? undefined : word));
}

export function shownPositionals(run: RunState, secrets: Secrets): ShownPositionals {
  const { route } = run;
  const positionals = positionalsOf(route).map((input) => wordsOfPositional(run, input));
  const afterDashes = afterDashesOf(route);
  const dashed = afterDashes && wordsOfPositional(run, afterDashes);
  const plain = [...positionals.flatMap(({ words }) => words), ...surplusOf(run)];
  const counts = sharesOf(route, plain.length);
  const all = dashed?.words.length ? [...plain, "--", ...dashed.words] : plain;
  return {
    words: all.map((word) => (word !== undefined && secrets.isMisplaced(word) ? undefined : word)),
    readsBack:
      positionals.every(({ input, words, readsBack }) => readsBack && counts.get(input) === words.length) &&
      (!dashed || (dashed.readsBack && !plain.includes("--"))),
  };
}
