// `feed`, `parse` and `parseOrExit`: the stages, and what becomes of their outcome.

import { parts } from "#parts";
import { exit, isProcessArgv, setExitCode } from "../host/process.js";
import { quietCodeOf } from "../host/streams.js";
import type { Argv, Env, Host } from "../model/env.js";
import { ExitError, UsageError } from "../model/errors.js";
import { deprecationOf } from "../model/run/route.js";
import { perform, type Soon } from "../values/async.js";
import { engineFor } from "./answers.js";
import { withoutSecrets } from "./errors.js";
import { release } from "./instance/occupancy.js";
import type { Run } from "./run.js";
import { dispatch, exitCode } from "./running/dispatch.js";
import { begin, bindAll } from "./stages.js";

function usesDeprecated({ route, gathered }: Run): boolean {
  return (
    !!gathered?.layers.some((layer) => layer.some(({ input }) => input?.settings.deprecated)) ||
    route.levels.some(deprecationOf)
  );
}

/** Prints the warnings of the files that were read, and for a run that goes ahead, of what is deprecated. */
function warn(run: Run): void {
  const deprecations = run.phase === "running" || !run.canWait ? !run.line?.request && usesDeprecated(run) : false;
  if (deprecations || run.collector.warnings.length > 0)
    parts.presenter().warn(run, run.collector.warnings, { deprecations });
}

/** The exit code for what a run threw, once that has been told. Any other error is thrown on. */
async function codeFor(run: Run, error: unknown): Promise<number> {
  if (error instanceof UsageError) return parts.presenter().complain(run, withoutSecrets(run, error), engineFor(run));
  if (error instanceof ExitError) return parts.presenter().fail(run, error);
  const signal = run.services.signal ?? run.host.signal;
  const code = (signal && parts.system().abortCode(error, signal)) ?? quietCodeOf(error);
  if (code === undefined) throw error;
  return code;
}

/** The work of `Env.feed`. */
export async function feed(instance: Env, argv: Argv | undefined, host: Host): Promise<number> {
  const run = begin(instance, host, { canWait: true });
  let code: Soon<number>;
  try {
    try {
      const binding = perform(bindAll(run, argv, { answers: true }));
      if (binding) await binding;
    } finally {
      warn(run);
    }
    code = run.line?.request ? parts.presenter().answer(run, engineFor(run)) : dispatch(run);
    if (typeof code !== "number") code = await code;
  } catch (error) {
    code = await codeFor(run, error);
  } finally {
    release(run);
  }
  // A success leaves alone what `run`, or anything before it, has set.
  if (code !== 0 && isProcessArgv(argv)) setExitCode(exitCode(code));
  return exitCode(code);
}

/** The work of `Env.parse`. */
export function parse(instance: Env, argv: Argv | undefined, host: Host): void {
  perform(bindAll(begin(instance, host, { canWait: false }), argv, { answers: false }));
}

/** The work of `Env.parseOrExit`. */
export function parseOrExit(instance: Env, argv: Argv | undefined, host: Host): void {
  const run = begin(instance, host, { canWait: false });
  try {
    perform(bindAll(run, argv, { answers: true }));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    parts.presenter().warn(run, run.collector.warnings, { deprecations: false });
    exit(parts.presenter().complainNow(run, error, engineFor(run)));
  }
  warn(run);
  if (!run.line?.request) return;
  parts.presenter().answerNow(run, engineFor(run));
  exit(0);
}
