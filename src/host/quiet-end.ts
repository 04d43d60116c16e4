// How a run ends without a message: at Ctrl-C, at an abort, or when the reader of its output has gone.
import { processWide } from "./process.js";

/** The exit code of a run that Ctrl-C ended. */
export const INTERRUPTED = 130;

const QUIET_END = Symbol.for("clibind.quietEnd");

/** An error that ends a run with this exit code and no message. */
export function quietEnd(message: string, code: number): Error {
  return asQuietEnd(new Error(message), code);
}

export function readerHasGone(): Error {
  return quietEnd("The reader of stdout has gone", 0);
}

/** Makes an existing error one that ends a run with this exit code and no message. */
export function asQuietEnd(error: Error, code: number): Error {
  return Object.assign(error, { [QUIET_END]: code });
}

/** The exit code of an error from `quietEnd`. */
export function quietCodeOf(error: unknown): number | undefined {
  return typeof error === "object" && error !== null && QUIET_END in error ? Number(error[QUIET_END]) : undefined;
}

export function isQuietEnd(error: unknown): boolean {
  return quietCodeOf(error) !== undefined;
}

/** The exit code of a run that rejected because the signal was aborted; `undefined` for any other error. */
export function abortCode(error: unknown, signal: AbortSignal | undefined): number | undefined {
  if (!signal?.aborted) return undefined;
  const { name, cause }: Partial<Error> = typeof error === "object" && error !== null ? error : {};
  const isTheAbort = error === signal.reason || cause === signal.reason || name === "AbortError";
  return isTheAbort ? (quietCodeOf(signal.reason) ?? INTERRUPTED) : undefined;
}

/** The signals and Ctrl-C keys that the process has had. */
interface Presses {
  readonly lastSeen: Map<NodeJS.Signals, number>;
  /** Who is to get SIGINT at the end: the process, or 0 for its whole group. */
  interrupted?: number;
}

export function presses(): Presses {
  return processWide<Presses>("presses", { lastSeen: new Map() });
}
