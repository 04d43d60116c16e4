// The order of the stages. Each returns a promise only if something in it is async, so `parse` and `feed` share them.
import { assign, callsOf, reset } from "./bind/assign.js";
import { pickWinners } from "./bind/precedence.js";
import { checkMissing, settleConflicts } from "./bind/rules.js";
import { resolveValues } from "./bind/values.js";
import { checkCanWait, enter } from "./dispatch.js";
import { UsageError } from "./model/errors.js";
import type { Run } from "./model/run.js";
import { checkRequest, problemsOf } from "./present/index.js";
import { readConfig } from "./read/config-files.js";
import { deal, promote } from "./read/positionals.js";
import { scan } from "./read/scan.js";
import { readVariables } from "./read/variables.js";
import { andThen, isPromise } from "./values/async.js";

type Step = PromiseLike<void> | undefined;

/** Reads the command line, entering each subcommand that it chooses. */
export function readLine(run: Run): Step {
  for (let choice = scan(run); choice; choice = scan(run)) {
    const loading = enter(run, choice);
    if (loading) return loading.then(() => readLine(run));
  }
  return undefined;
}

/** Reads the other sources, and works out every field's value. */
export function resolve(run: Run, validating: boolean): PromiseLike<unknown> | undefined {
  promote(run);
  readVariables(run);
  readConfig(run);
  deal(run);
  pickWinners(run);
  for (const level of run.levels) if (level.model.rules.length > 0) settleConflicts(run, level);
  const pending = resolveValues(run, validating);
  if (pending) checkCanWait(run, pending.where, "an async type or validate", pending.done);
  return pending?.done;
}

function call(run: Run, calls: ReturnType<typeof callsOf>, from: number): Step {
  for (let index = from; index < calls.length; index++) {
    const { where, call: callback } = calls[index] as (typeof calls)[number];
    const result = callback();
    if (!isPromise(result)) continue;
    checkCanWait(run, where, "an async callback", result);
    return result.then(() => call(run, calls, index + 1));
  }
  return undefined;
}

/** Calls the callbacks. If one refuses its value, the fields are unbound again, as after any usage error. */
function callBack(run: Run): Step {
  const undo = (error: unknown): never => {
    for (const level of run.levels) reset(level);
    throw error;
  };
  try {
    return call(run, callsOf(run), 0)?.then(undefined, undo);
  } catch (error) {
    return undo(error);
  }
}

/** Binds all fields or none. */
function commit(run: Run): Step {
  checkMissing(run);
  if (run.findings.length > 0) throw new UsageError(problemsOf(run));
  if (run.request) return undefined;
  assign(run);
  return run.levels.some(({ model }) => model.hasCallbacks) ? callBack(run) : undefined;
}

/** From words to bound fields. A built-in option stops it early, and only `--show-config` needs the values. */
export function bindAll(run: Run, answers: boolean): Step {
  return andThen(readLine(run), () => {
    if (run.request && !checkRequest(run)) throw new UsageError(problemsOf(run));
    if (run.request && !(answers && run.request === "show-config")) return undefined;
    return andThen(resolve(run, true), () => commit(run));
  }) as Step;
}
