// The values that `implies` gives.
import type { Implication } from "../model/declared/command.js";
import { mainInput } from "../model/declared/queries.js";
import type { Context } from "../model/run/diagnostics.js";
import { type Entry, type FieldEntry, givenName, isFieldEntry, type Layer } from "../model/run/layer.js";
import { slotOf } from "../model/run/route.js";
import { givenBy, sourceRank } from "./given.js";
import type { Winners } from "./precedence.js";

/** The entry that sets off an implication: one of its own option, or of a variable that stands for it. */
function triggerOf({ trigger }: Implication, entries: readonly FieldEntry[] | undefined): FieldEntry | undefined {
  const isOwn = ({ input, extra }: FieldEntry) =>
    input.key === trigger.key ||
    ((input.kind === "variable" || !!extra?.implied) && trigger === mainInput(trigger.field));
  return givenBy(entries) && entries?.findLast(isOwn);
}

/** Adds the implied values. `standing` holds the winners that no conflict overrides. */
export function withImplied(picked: Winners, standing: Winners, layers: readonly Layer[], { route }: Context): Winners {
  const winners = [...picked];
  const all = layers.flat().filter(isFieldEntry);
  /** Where on the line each implied entry's first cause stands. Of two causes in one source, the later wins. */
  const places = new Map<Entry, number>();
  const placeOf = (entry: FieldEntry) => places.get(entry) ?? all.lastIndexOf(entry);

  for (const level of route.levels) {
    for (const implication of level.model.implications) {
      const from = slotOf(level, implication.trigger.field);
      const cause = triggerOf(implication, winners[from] === picked[from] ? standing[from] : winners[from]);
      const slot = slotOf(level, implication.target);
      if (
        !cause ||
        all.some((entry) => slotOf(entry.level, entry.input.field) === slot && entry.source.rank >= sourceRank(cause))
      )
        continue;
      const rival = winners[slot]?.[0];
      if (rival?.extra?.implied && (sourceRank(rival) - sourceRank(cause) || placeOf(rival) - placeOf(cause)) > 0)
        continue;
      const input =
        implication.target.inputs.find(
          ({ mode, settings }) => mode === "constant" && settings.value === implication.value,
        ) ?? mainInput(implication.target);
      const source = { ...cause.source, rank: sourceRank(cause) - 0.5 };
      const entry = {
        source,
        line: cause.line,
        input,
        level,
        name: input.key,
        values: [],
        extra: { implied: { value: implication.value, by: givenName(cause) } },
      };
      places.set(entry, placeOf(cause));
      winners[slot] = [entry];
    }
  }
  return winners;
}
