import type { Input, Model } from "../model/command.js";
import { blaming, type Fault } from "../model/faults.js";

/**
 * Gives each stacked option the first free position, and checks that the positions run from 1 without a gap.
 * `config` is the built-in option, which may be promoted too.
 */
export function orderPromoted(model: Model, config: Input | undefined, faults: Fault[]): void {
  const all = config?.position ? [config, ...model.promoted] : model.promoted;
  let free = 1;
  for (const input of all.filter(({ position }) => position < 0)) {
    while (all.some(({ position }) => position === free)) free++;
    input.position = free;
  }
  for (const input of all) {
    const blame = blaming(faults, input.builtin ? model.where : input.field.where);
    const twin = all.find(({ position }) => position === input.position) as Input;
    if (twin !== input) blame("nameTwice", `#${input.position}`, twin.field.where);
    const before = input.position - 1;
    if (before > 0 && !all.some(({ position }) => position === before)) blame("promotion", input.position, before);
  }
  model.promoted.sort((a, b) => a.position - b.position);
}

/** Checks that the words can be dealt out in only one way. */
export function checkPositionals({ positionals, promoted }: Model, faults: Fault[]): void {
  let open: Input | undefined;
  for (const input of [...promoted, ...positionals]) {
    const blame = blaming(faults, input.field.where);
    if ((input.position ? input.reach : input.most) === Infinity) {
      if (open) blame("openEnded", open.field.where);
      open ??= input;
    }
    if (input.settings.passthrough && input !== positionals.at(-1))
      blame("needs", "'passthrough'", "the last positional");
  }
}
