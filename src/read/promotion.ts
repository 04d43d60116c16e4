// Gives the first positionals to promoted options.
import type { Input } from "../model/command.js";
import { ON_ARGV, RANK, type Run } from "../model/run.js";
import { leafOf } from "../model/run-queries.js";
import { minimumOf, reportShort } from "./positionals.js";
import { builtinsIn } from "./scope.js";

/** The promoted options, in order. The config option is one for the command that respells it so. */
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

/** This comes before config files, one of which it may name. */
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
    else run.entries.push({ ...ON_ARGV, input, level: owner, name: input.label, values, extra: { promoted: true } });
  }
}
