// An instance holds the values of one run at a time. This keeps runs that overlap or nest from seeing each other's
// values.

import { warnOnce } from "../../host/process.js";
import type { Env } from "../../model/env.js";
import type { Level } from "../../model/run/route.js";
import type { Run } from "../run.js";
import { currentValues, unbind, writeValues } from "../running/bind.js";
import { forwardAbort, stopListening } from "./signal.js";
import { stateOf } from "./state.js";

function isUnfinishedFeed({ canWait, phase }: Run): boolean {
  return canWait && phase !== "ended";
}

/**
 * The levels to clear when another run takes over an instance. They are the instance's own and, if the earlier run is
 * over, those of the subcommand instances that it holds. A subcommand that was built for the earlier run keeps its
 * values.
 */
function levelsToVacate(earlier: Run, instance: Env): Level[] {
  const taken = new Set([instance]);
  return earlier.route.levels.filter(({ instance: own, parent, choice }) => {
    const mayFollow = parent && taken.has(parent.instance) && !taken.has(own) && !isUnfinishedFeed(earlier);
    if (mayFollow && choice?.subcommand.target(parent.instance) === own) taken.add(own);
    return taken.has(own) && stateOf(own).run === earlier;
  });
}

/**
 * Resets the fields that an earlier run bound on an instance. If that run is still running, it keeps a copy of the
 * values.
 */
function vacate(earlier: Run, instance: Env): void {
  const levels = levelsToVacate(earlier, instance);
  for (const level of levels) {
    const state = stateOf(level.instance);
    state.run = undefined;
    if (earlier.phase !== "running") continue;
    earlier.saved.set(level, currentValues(level));
    state.waiting = [...state.waiting.filter((other) => other !== earlier), earlier];
  }
  unbind(levels);
}

/** Makes the instances of a run's commands hold that run's values, if they hold another's. */
export function occupy(run: Run, levels = run.route.levels): void {
  for (const { instance } of levels) {
    const other = stateOf(instance).run;
    if (other && other !== run) vacate(other, instance);
  }
  for (const level of levels) {
    const state = stateOf(level.instance);
    if (isUnfinishedFeed(run)) state.feeds = (state.feeds ?? new Set()).add(run);
    if (state.run === run) continue;
    state.run = run;
    const saved = run.saved.get(level);
    if (saved) writeValues(level, saved);
    if (state.earlyAbort) forwardAbort(run, state.earlyAbort);
  }
}

/** Ends a run's use of an instance. If it displaced a run that is still running, that gets its values back. */
function leave(run: Run, instance: Env): void {
  const state = stateOf(instance);
  state.feeds?.delete(run);
  state.waiting = state.waiting.filter(({ phase }) => phase === "running");
  const displaced = state.waiting.at(-1);
  if (!displaced || (state.run && state.run !== run)) return;
  occupy(
    displaced,
    displaced.route.levels.filter((level) => level.instance === instance),
  );
}

/**
 * Leaves the default subcommands that were entered on trial, when the command line turns out to name another command.
 */
export function leaveBelow(run: Run, kept: Level): void {
  for (let level = run.route.last; level !== kept && level.parent; level = level.parent)
    if (level.instance !== kept.instance) leave(run, level.instance);
}

/**
 * A nested feed ends before the one that awaits it. If an earlier feed ends first, the two overlapped and shared their
 * fields by mistake.
 */
function warnIfOutlived(run: Run, instance: Env): void {
  const feeds = [...(stateOf(instance).feeds ?? [])].filter(({ isCompleting }) => !isCompleting);
  if (!feeds.includes(run) || feeds.at(-1) === run) return;
  warnOnce(
    "CLIBIND_OVERLAPPING_FEEDS",
    `Two feeds of one ${instance.constructor.name || "command"} overlapped, and so shared its fields. Make an instance per run.`,
  );
}

/** Ends a feed. */
export function release(run: Run): void {
  run.phase = "ended";
  if (run.services.partial) release(run.services.partial);
  stopListening(run);

  for (const { instance } of run.route.levels) {
    warnIfOutlived(run, instance);
    leave(run, instance);
  }
}
