// A run's stdout, and what becomes of the run when that cannot be written.
import { parts } from "#parts";
import { setExitCode } from "../host/process.js";
import { quietCodeOf } from "../host/quiet-end.js";
import { describeSystemError, stdoutFailure, watchedStdout } from "../host/streams.js";
import type { Stream } from "../model/env.js";
import type { Run } from "./run.js";

/** The run's stdout. A failure is reported when it happens, as that may be after the run, or in a program that only parses. */
export function stdoutOf(run: Run): Stream {
  return watchedStdout(run.host, (failure) => {
    parts.presenter().reportNow(run, "cannotWriteStdout", { reason: describeSystemError(failure) });
    if (!run.host.stdout) setExitCode(1);
  });
}

/** The exit code of a run, which is no success if some of its output was lost. */
export function withStdoutFailure({ host }: Run, code: number): number {
  return code === 0 ? (quietCodeOf(stdoutFailure(host)) ?? 0) : code;
}
