// The positional words in effect, for the end of the file.

import { sharesOf } from "../../gather/positionals.js";
import { type FieldEntry, isFieldEntry } from "../../model/run/layer.js";
import { entriesOf, type RunState, winnersOf } from "../../model/run/results.js";
import { afterDashesOf, levelOfPositional, positionalsOf } from "../../model/run/route.js";
import type { Secrets } from "../secrets.js";
import { portableWords } from "./settings.js";

export interface ShownPositionals {
  /** `undefined` stands for a secret. */
  readonly words: readonly (string | undefined)[];
  /** Whether each word would go to the same field again. */
  readonly readsBack: boolean;
}

export function shownPositionals(run: RunState, secrets: Secrets): ShownPositionals {
  const { route } = run;
  const wordsIn = (entry: FieldEntry): readonly (string | undefined)[] => {
    const { field, converters, settings } = entry.input;
    if (field.secret) return entry.values.map(() => undefined);
    const hasPaths = converters.some(({ kind }) => kind === "path") && !settings.separator && field.shape !== "map";
    return hasPaths && winnersOf(run, entry.level, field).includes(entry)
      ? portableWords(run, entry).words
      : entry.values;
  };
  // The entries that were shared out know their place among the words. A variable's does not.
  const placed = entriesOf(run)
    .filter(isFieldEntry)
    .filter(
      ({ input, level, after }) =>
        input.kind === "positional" && after !== undefined && !level.model.leading.includes(input),
    );
  const dashed = placed.filter(({ input }) => input === afterDashesOf(route));
  const byInput = positionalsOf(route).map((input) => {
    const own = placed.filter((entry) => entry.input === input);
    const winners = winnersOf(run, levelOfPositional(route, input), input.field);
    const others = winners.filter(
      (entry) => entry.input === input && entry.source.isGiven && !own.includes(entry) && !entry.extra?.implied,
    );
    return { input, words: [...own, ...others].flatMap(wordsIn) };
  });
  const taken = placed.filter((entry) => !dashed.includes(entry)).flatMap(({ values }) => values).length;
  // A secret positional that is still short of words, or not reached, must not be shown as a surplus word.
  const mayBeSecret = route.levels.some(({ model }) => model.positionals.some(({ field }) => field.secret));
  const surplus = (run.gathered?.positionals ?? []).slice(taken).map((word) => (mayBeSecret ? undefined : word));
  const plain = [...byInput.flatMap(({ words }) => words), ...surplus];
  const shares = sharesOf(route, plain.length);
  const all = [...plain, ...dashed.flatMap((entry) => ["--", ...wordsIn(entry)])];
  return {
    words: all.map((word) => (word !== undefined && secrets.isMisplaced(word) ? undefined : word)),
    readsBack:
      !byInput.some(({ input }) => input.field.variables.length > 0) ||
      byInput.every(({ input, words }) => shares.get(input) === words.length),
  };
}
