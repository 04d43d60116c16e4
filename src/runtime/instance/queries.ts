// Which run answers an instance's `get`, `has` and `cli`.

import type { Env } from "../../model/env.js";
import { commandsOf, type Level } from "../../model/run/route.js";
import { winnersWithoutValues } from "../../resolve/index.js";
import { routeOf, tryRoute } from "../routing/levels.js";
import { newRun, type Run } from "../run.js";
import { stateOf } from "./state.js";

/** An instance's level in a run. */
export interface InstanceRun {
  readonly run: Run;
  readonly level: Level;
}

/** A run that stopped at a built-in option has converted nothing, but `get` can still ask for its strings. */
function withWinningEntries(run: Run): Run {
  return run.resolved || !run.line
    ? run
    : { ...run, resolved: winnersWithoutValues({ commandLine: run.line.entries }, run) };
}

/** The instance's last run, if it has had one. */
export function lastRun(instance: Env): InstanceRun | undefined {
  const { run } = stateOf(instance);
  const level = run && commandsOf(run.route).findLast((other) => other.instance === instance);
  return run && level && { run: withWinningEntries(run), level };
}

/**
 * The instance's last run, or an empty run if it has had none. Its fields may then still be being initialised, so
 * nothing is cached. Unless `isStrict` is set, mistakes in the definition are left for the real run to report.
 */
export function runOf(instance: Env, { isStrict = false } = {}): InstanceRun {
  const last = lastRun(instance);
  if (last) return last;
  const route = isStrict ? routeOf(instance, { isTentative: true }) : tryRoute(instance, { isTentative: true }, []);
  return { run: newRun(route, {}, { canWait: false }), level: route.lastClass };
}
