// SIGINT and SIGTERM, as an AbortSignal.
import { quietCodeOf, quietEnd } from "./streams.js";

const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };

/** The exit code of a run that Ctrl-C ended. */
export const INTERRUPTED = EXIT_CODES.SIGINT;

/** Aborts at the first SIGINT or SIGTERM, and lets a second end the process. Returns the way to stop listening. */
export function abortOnSignals(controller: AbortController): () => void {
  const names = ["SIGINT", "SIGTERM"] as const;

  function listener(name: NodeJS.Signals): void {
    const code = name === "SIGTERM" ? EXIT_CODES.SIGTERM : INTERRUPTED;
    if (controller.signal.aborted) process.exit(code);
    // Without a listener the system ends the process at the next signal, even if it is busy or stuck.
    for (const each of names) if (process.listenerCount(each) === 1) process.off(each, listener);
    controller.abort(Object.assign(quietEnd(`Aborted by ${name}`, code), { name: "AbortError" }));
  }

  for (const name of names) process.on(name, listener);
  return () => {
    for (const name of names) process.off(name, listener);
  };
}

/** The exit code of a run that rejected because the signal was aborted; `undefined` for any other error. */
export function abortCode(error: unknown, signal: AbortSignal | undefined): number | undefined {
  if (!signal?.aborted) return undefined;
  const { name, cause } = Object(error);
  const isTheAbort = error === signal.reason || cause === signal.reason || name === "AbortError";
  return isTheAbort ? (quietCodeOf(signal.reason) ?? INTERRUPTED) : undefined;
}
