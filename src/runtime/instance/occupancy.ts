// An instance holds one run's values at a time. This keeps runs that overlap, or nest, out of each other's.

import type { Env } from "../../model/env.js";
import type { Run } from "../run.js";
import { currentValues, unbind, writeValues } from "../running/bind.js";
import { forwardAbort, stopListening } from "./signal.js";
import { stateOf } from "./state.js";

/** Takes back what a run bound, on this instance and the subcommands below it. One that is still running keeps a copy. */
function vacate(earlier: Run, instance: Env): void {
  const { levels } = earlier.route;
  // A default subcommand that was only tried is on no route.
  const from = levels.findIndex((level) => level.instance === instance);
  const held = from < 0 ? [] : levels.slice(from).filter((level) => stateOf(level.instance).run === earlier);
  for (const level of held) {
    const state = stateOf(level.instance);
    state.run = undefined;
    if (earlier.phase !== "running") continue;
    earlier.saved.set(level, currentValues(level));
    state.waiting = [...state.waiting.filter((other) => other !== earlier), earlier];
  }
  unbind(held);
}

/** Makes the instances of a run's commands hold that run's values, if they hold another's. */
export function occupy(run: Run, levels = run.route.levels): void {
  for (const { instance } of levels) {
    const other = stateOf(instance).run;
    if (other && other !== run) vacate(other, instance);
  }
  for (const level of levels) {
    const state = stateOf(level.instance);
    if (state.run === run) continue;
    state.run = run;
    const saved = run.saved.get(level);
    if (saved) writeValues(level, saved);
    if (state.earlyAbort) forwardAbort(run, state.earlyAbort);
  }
}

/** Ends a feed. If it displaced one that is still running, that gets its values back. */
export function release(run: Run): void {
  run.phase = "ended";
  if (run.services.partial) release(run.services.partial);
  stopListening(run);
  for (const { instance } of run.route.levels) {
    const state = stateOf(instance);
    if (state.waiting.length === 0) continue;
    state.waiting = state.waiting.filter(({ phase }) => phase === "running");
    const displaced = state.waiting.at(-1);
    if (displaced && state.run === run) occupy(displaced);
  }
}
