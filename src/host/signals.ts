// SIGINT and SIGTERM, as an AbortSignal.
import { isWindows } from "./process.js";
import { INTERRUPTED, pause, quietCodeOf, quietEnd } from "./streams.js";

/** The same signal again within this many ms is the same press. npm passes on each one that the terminal sends to both. */
const SAME_PRESS = 100;

interface Presses {
  readonly lastSeen: Map<NodeJS.Signals, number>;
  /** Who is to get SIGINT at the end: the process, or 0 for its whole group. */
  interrupted?: number;
}

/** They are the process's, and so shared by all copies of this module. tsx makes a second when a part is loaded. */
function presses(): Presses {
  const holder: Record<symbol, Presses> = Object(globalThis);
  const key = Symbol.for("clibind.presses");
  holder[key] ??= { lastSeen: new Map() };
  return holder[key];
}

/** Notes a signal. Returns whether it is a new press. */
export function isNewPress(name: NodeJS.Signals): boolean {
  const { lastSeen } = presses();
  const isNew = performance.now() - (lastSeen.get(name) ?? -Infinity) > SAME_PRESS;
  if (isNew) lastSeen.set(name, performance.now());
  if (name === "SIGINT") presses().interrupted ??= process.pid;
  return isNew;
}

/** Notes a Ctrl-C that a prompt has read as a key. The terminal has then sent no signal, not even to a calling script. */
export function noteInterruptKey(): void {
  presses().interrupted = 0;
}

/** After a Ctrl-C, lets the process die of SIGINT once it has nothing left to do. Only that stops a calling script. */
export function dieIfInterrupted(): void {
  const target = presses().interrupted;
  if (target === undefined || isWindows()) return;
  process.once("exit", (code) => {
    if (Number(process.exitCode ?? code) !== INTERRUPTED) return;
    // The program's own listeners for the exit come first.
    for (const listener of later()) listener(code);
    process.removeAllListeners("SIGINT").kill(target, "SIGINT");
  });
  const earlier = process.listeners("exit");
  const later = () => process.listeners("exit").filter((listener) => !earlier.includes(listener));
}

/** Aborts at the first SIGINT or SIGTERM, and lets a second end the process. Returns the way to stop listening. */
export function abortOnSignals(controller: AbortController): () => void {
  const names = ["SIGINT", "SIGTERM"] as const;
  const stopIfAlone = (name: NodeJS.Signals) => process.listenerCount(name) === 1 && process.off(name, listener);

  function listener(name: NodeJS.Signals): void {
    const code = name === "SIGTERM" ? 143 : INTERRUPTED;
    if (controller.signal.aborted) return isNewPress(name) ? process.exit(code) : undefined;
    // Without a listener the system ends the process at the next signal, even if it is busy or stuck. A timer might
    // never fire there, so the wait for an echo of this press blocks.
    for (const other of names) if (other !== name) stopIfAlone(other);
    isNewPress(name);
    pause(SAME_PRESS);
    presses().lastSeen.set(name, performance.now());
    stopIfAlone(name);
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
