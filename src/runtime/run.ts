// The state of one call of `feed` or `parse`.

import type { Readable } from "node:stream";
import { abortCode, quietCodeOf } from "../host/quiet-end.js";
import type { Host } from "../model/env.js";
import { ProblemCollector } from "../model/run/diagnostics.js";
import type { Gathered, ParsedLine, QuestionResources, Resolved, RunState } from "../model/run/results.js";
import type { Level, Route } from "../model/run/route.js";
import { definitionError } from "./errors.js";

/** Holds what the stages have returned. Only the runtime writes to it; the stages see it as a readonly `RunState`. */
export interface Run extends RunState {
  /** Only `feed` can wait for what is async. */
  readonly canWait: boolean;
  readonly collector: ProblemCollector;
  route: Route;
  seenWords: readonly string[];
  line: ParsedLine | undefined;
  gathered: Gathered | undefined;
  resolved: Resolved | undefined;
  /** What the schema of the chosen method made of its options. */
  methodOptions?: unknown;
  /** `"running"` from when `feed` has bound the fields until it ends. */
  phase: "reading" | "running" | "ended";
  /** Set for a run that answers a completion request, and for the one that reads the unfinished command line. */
  isCompleting?: boolean;
  /** Set if it threw: an error that the user has been told of, or a quiet end such as an abort. */
  ending?: "error" | "quiet";
  /** What its fields held when another run took their instance over. */
  readonly saved: Map<Level, readonly unknown[]>;
  /** What the program has asked for through `cli`. Other copies of the package read it, so it must keep this name. */
  readonly services: RunResources;
}

/** The things that a run sets up only if the program asks for them. */
export interface RunResources extends QuestionResources {
  stdin?: Readable;
  /** Set once something is being read: makes an abort of the signal end that. */
  abortReading?: (signal: AbortSignal) => void;
  /** Its output files, and the writes that it has not waited for. */
  work?: { finish(code: number): Promise<number>; discard(): void };
  stopListening?: () => void;
  /**
   * The listeners that pass an abort of `signal` on to the signals that field initialisers read before the run began.
   */
  forwarders?: Map<object, () => void>;
  /** During completion, the run that reads the unfinished command line. */
  partial?: Run;
  /** The page that `usage()` is being called for. */
  page?: { readonly route: Route; readonly stream: "stdout" | "stderr" } | undefined;
}

/** A run that has read nothing. */
export function newRun(route: Route, host: Host, { canWait }: { canWait: boolean }): Run {
  return {
    host,
    canWait,
    collector: new ProblemCollector(),
    route,
    seenWords: [],
    line: undefined,
    gathered: undefined,
    resolved: undefined,
    phase: "reading",
    saved: new Map(),
    services: {},
  };
}

/** Refuses something async in a run that cannot wait for it. */
export function checkCanWait(
  { canWait }: Pick<Run, "canWait">,
  where: string,
  what: string,
  started?: PromiseLike<unknown>,
): void {
  if (canWait) return;
  started?.then(undefined, () => {});
  throw definitionError(where, "async", what);
}

/** The exit code, if the error ends the run without a message: an abort, a cancelled question or a closed pipe. */
export function quietExitCode({ services, host }: Run, error: unknown): number | undefined {
  return abortCode(error, services.signal ?? host.signal) ?? quietCodeOf(error);
}
