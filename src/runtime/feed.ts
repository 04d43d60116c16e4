// `feed`, `parse` and `parseOrExit`: the stages, and what becomes of their outcome.

import { parts } from "#parts";
import { asCurrent, endCurrent } from "../host/current-run.js";
import { exit, exitCode, isProcessArgv, setExitCode } from "../host/process.js";
import { INTERRUPTED } from "../host/quiet-end.js";
import type { Argv, Env, Host } from "../model/env.js";
import { ExitError, UsageError } from "../model/errors.js";
import { deprecationOf } from "../model/run/route.js";
import { type MaybePromise, runSteps, type Steps, waitFor } from "../values/async.js";
import { runtimeServicesFor } from "./answers.js";
import { release } from "./instance/occupancy.js";
import { quietExitCode, type Run } from "./run.js";
import { dispatch } from "./running/dispatch.js";
import { bindAll, startRun } from "./stages.js";
import { stdoutOf, withStdoutFailure } from "./stdout.js";

function usesDeprecated({ route, gathered }: Run): boolean {
  return (
    Object.values(gathered?.layers ?? {}).some((layer) => layer.some(({ input }) => input?.settings.deprecated)) ||
    route.levels.some(deprecationOf)
  );
}

/** Prints the warnings of the files that were read, and for a run that goes ahead, of what is deprecated. */
function warn(run: Run, { goesAhead }: { goesAhead: boolean }): void {
  const deprecations = goesAhead && !run.line?.request && usesDeprecated(run);
  if (deprecations || run.collector.warnings.length > 0)
    parts.presenter().reportWarnings(run, run.collector.warnings, { deprecations });
}

/** The one way out for what a run throws. The program's own errors may quote a secret. */
function* withSecretsMasked<T>(run: Run, steps: Steps<T>): Steps<T> {
  try {
    return yield* steps;
  } catch (error) {
    const isToBeShown = error instanceof UsageError || error instanceof ExitError;
    throw isToBeShown ? parts.presenter().maskedError(run, error) : error;
  }
}

/** Binds the fields, and answers a built-in option. Gives the exit code, or nothing if the command is still to run. */
function* bindOrAnswer(run: Run, argv: Argv | undefined): Steps<number | undefined> {
  let goesAhead = false;
  try {
    yield* bindAll(run, argv, { answers: true });
    goesAhead = true;
  } finally {
    warn(run, { goesAhead });
  }
  if (!run.line?.request) return undefined;
  stdoutOf(run);
  return withStdoutFailure(run, yield* parts.presenter().answerRequest(run, runtimeServicesFor(run)));
}

function* bindAndRun(run: Run, argv: Argv | undefined): Steps<number> {
  return (yield* bindOrAnswer(run, argv)) ?? (yield* dispatch(run));
}

/** The exit code of the steps, once what they threw has been told. Any other error is thrown on. */
function* reportErrors<T>(run: Run, steps: Steps<T>): Steps<T | number> {
  try {
    return yield* withSecretsMasked(run, steps);
  } catch (error) {
    run.ending = "error";
    if (error instanceof UsageError)
      return yield* parts.presenter().reportUsageError(run, error, runtimeServicesFor(run));
    if (error instanceof ExitError) return yield* parts.presenter().reportFailure(run, error);
    if (!run.canWait) throw error;
    const code = quietExitCode(run, error);
    if (code === undefined) throw error;
    run.ending = "quiet";
    return code;
  }
}

/** The work of `Env.feed`. */
export async function feed(instance: Env, argv: Argv | undefined, host: Host): Promise<number> {
  const run = startRun(instance, host, { canWait: true });
  let code: MaybePromise<number>;
  try {
    code = asCurrent(run, () => runSteps(reportErrors(run, bindAndRun(run, argv))));
    if (typeof code !== "number") code = await code;
    const { work } = run.services;
    if (work) code = await runSteps(reportErrors(run, waitFor(work.finish(code))));
    code = withStdoutFailure(run, code);
  } finally {
    endCurrent();
    run.services.work?.discard();
    release(run);
  }
  // A success leaves alone what `run`, or anything before it, has set.
  if (code !== 0 && isProcessArgv(argv)) setExitCode(exitCode(code));
  if (code === INTERRUPTED && isProcessArgv(argv)) parts.services().dieIfInterrupted();
  return exitCode(code);
}

/** The work of `Env.parse`. */
export function parse(instance: Env, argv: Argv | undefined, host: Host): void {
  const run = startRun(instance, host, { canWait: false });
  try {
    asCurrent(run, () => runSteps(withSecretsMasked(run, bindAll(run, argv, { answers: false }))));
  } finally {
    endCurrent();
  }
}

/** The work of `Env.parseOrExit`. */
export function parseOrExit(instance: Env, argv: Argv | undefined, host: Host): void {
  const run = startRun(instance, host, { canWait: false });
  try {
    const code = asCurrent(run, () => runSteps(reportErrors(run, bindOrAnswer(run, argv))));
    // Only an async `complete` function leaves something to wait for.
    if (code !== undefined) exit(typeof code === "number" ? code : 0);
  } finally {
    endCurrent();
  }
}
