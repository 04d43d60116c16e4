// The order of the stages. Each returns a promise only if something in it is async, so `parse` and `feed` share them.
import { assign } from "./bind/assign.js";
import { pickWinners } from "./bind/precedence.js";
import { checkMissing, settleConflicts } from "./bind/rules.js";
import { resolveValues, type Waiting } from "./bind/values.js";
import { callBack } from "./callbacks.js";
import { checkCanWait, enter } from "./dispatch.js";
import { UsageError } from "./model/errors.js";
import type { Run } from "./model/run.js";
import { isPlain } from "./model/run-queries.js";
import { checkRequest, problemsOf } from "./present/index.js";
import { readConfig } from "./read/config-files.js";
import { deal } from "./read/positionals.js";
import { promote } from "./read/promotion.js";
import { scan } from "./read/scan.js";
import { readVariables } from "./read/variables.js";
import { andThen } from "./values/async.js";

type Step = PromiseLike<void> | undefined;

/** Reads the command line, entering each subcommand that it chooses. */
export function readLine(run: Run): Step {
  for (let choice = scan(run); choice; choice = scan(run)) {
    const loading = enter(run, choice);
    if (loading) return loading.then(() => readLine(run));
  }
  return undefined;
}

function waitFor(run: Run, waiting: readonly Waiting[]): PromiseLike<unknown> {
  checkCanWait(run, waiting[0]?.where as string, "an async type or validate");
  return Promise.all(waiting.map(({ done }) => done));
}

/** Reads the other sources, and works out every field's value. */
export function resolve(run: Run, validating: boolean): PromiseLike<unknown> | undefined {
  if (!isPlain(run)) {
    promote(run);
    readVariables(run);
    readConfig(run);
  }
  deal(run);
  pickWinners(run);
  if (!isPlain(run)) settleConflicts(run);
  const waiting = resolveValues(run, validating);
  return waiting.length > 0 ? waitFor(run, waiting) : undefined;
}

/** Binds all fields or none. */
function commit(run: Run): Step {
  checkMissing(run);
  if (run.findings.length > 0) throw new UsageError(problemsOf(run));
  if (run.request) return undefined;
  assign(run);
  return isPlain(run) ? undefined : callBack(run);
}

/** From words to bound fields. A built-in option stops it early, and only `--show-config` needs the values. */
export function bindAll(run: Run, answers: boolean): Step {
  return andThen(readLine(run), () => {
    if (run.request && !checkRequest(run)) throw new UsageError(problemsOf(run));
    if (run.request && !(answers && run.request === "show-config")) return undefined;
    return andThen(resolve(run, true), () => commit(run));
  }) as Step;
}
