// The signals of the process, which abort runs and are passed on to external programs.
import { isWindows, processWide } from "./process.js";
import { INTERRUPTED, presses, quietEnd } from "./quiet-end.js";
import { pause } from "./streams.js";

/** The same signal again within this many ms is the same press. npm passes on each one that the terminal sends to both. */
const SAME_PRESS = 100;

/** Notes a signal. Returns whether it is a new press. */
function isNewPress(name: NodeJS.Signals): boolean {
  const { lastSeen } = presses();
  const isNew = performance.now() - (lastSeen.get(name) ?? -Infinity) > SAME_PRESS;
  if (isNew) lastSeen.set(name, performance.now());
  if (name === "SIGINT") presses().interrupted ??= process.pid;
  return isNew;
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

/** The signals that abort a run. An external program is passed two more. */
const ABORTING: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM"];
const FORWARDED: readonly NodeJS.Signals[] = [...ABORTING, "SIGHUP", "SIGQUIT"];

/** All who listen for signals. They share one listener per signal, since Node warns of more than ten. */
interface Audience {
  readonly listeners: Map<NodeJS.Signals, () => void>;
  /** The runs that the next signal aborts. */
  readonly runs: Set<AbortController>;
  /** The runs that a signal has aborted, and that have not ended yet. */
  readonly abortedRuns: Set<AbortController>;
  readonly programs: Set<(name: NodeJS.Signals) => void>;
  /** What must be done before a signal ends the process. */
  readonly lastActions: Set<(code: number) => void>;
}

function audience(): Audience {
  return processWide<Audience>("audience", {
    listeners: new Map(),
    runs: new Set(),
    abortedRuns: new Set(),
    programs: new Set(),
    lastActions: new Set(),
  });
}

/**
 * Listens for each of these signals only if somebody needs it. Without a listener the system ends the process at the next
 * signal, even if it is busy or stuck. So an aborted run needs one only where the program's own would prevent that.
 */
function updateListeners(names = FORWARDED): void {
  const { listeners, runs, abortedRuns, programs, lastActions } = audience();
  for (const name of names) {
    const listener = listeners.get(name) ?? (() => onSignal(name));
    listeners.set(name, listener);
    const present = process.listeners(name);
    const mustExit = abortedRuns.size > 0 && present.some((other) => other !== listener);
    const isNeeded =
      programs.size > 0 || lastActions.size > 0 || (ABORTING.includes(name) && (runs.size > 0 || mustExit));
    if (!isNeeded) process.off(name, listener);
    else if (!present.includes(listener)) process.prependListener(name, listener);
  }
}

function onSignal(name: NodeJS.Signals): void {
  const { runs, abortedRuns, programs } = audience();
  const code = name === "SIGTERM" ? 143 : INTERRUPTED;
  const isNew = isNewPress(name);
  if (isNew) for (const forward of programs) forward(name);
  if (ABORTING.includes(name) && runs.size > 0) abortRuns(name, code);
  else if (ABORTING.includes(name) && abortedRuns.size > 0) {
    if (isNew) process.exit(code);
  } else if (programs.size === 0) dieUnlessHandled(name);
}

/** How many listeners the package signal-exit has. It ends the process only if nobody else listens, just as this does. */
function listenersOfSignalExit(): number {
  const holders = [
    Reflect.get(globalThis, Symbol.for("signal-exit emitter")),
    Reflect.get(process, "__signal_exit_emitter__"),
  ];
  return holders.reduce((sum: number, holder?: { count?: number }) => sum + (holder?.count ?? 0), 0);
}

/** Ends the process as the signal would have without a listener, unless the program has one of its own. */
function dieUnlessHandled(name: NodeJS.Signals): void {
  const { lastActions } = audience();
  if (lastActions.size === 0 || process.listenerCount(name) > 1 + listenersOfSignalExit()) return;
  for (const action of lastActions) action(128 + process.getBuiltinModule("node:os").constants.signals[name]);
  lastActions.clear();
  updateListeners();
  // Windows cannot send SIGHUP or SIGQUIT.
  process.kill(process.pid, isWindows() ? "SIGINT" : name);
}

/**
 * Calls `action` when the process ends, with its exit code. If a signal ends it, that is 128 plus its number. Returns the
 * way to take that back.
 */
export function beforeProcessEnds(action: (code: number) => void): () => void {
  const { lastActions } = audience();

  const exiting = (code: number) => action(Number(process.exitCode ?? code));
  lastActions.add(action);
  exitActions().add(exiting);
  updateListeners();
  return () => {
    lastActions.delete(action);
    exitActions().delete(exiting);
    updateListeners();
  };
}

let actionsAtExit: Set<(code: number) => void> | undefined;

/** They share one listener, since Node warns of more than ten. */
function exitActions(): Set<(code: number) => void> {
  if (actionsAtExit) return actionsAtExit;
  const actions = new Set<(code: number) => void>();
  process.on("exit", (code) => {
    for (const action of actions) action(code);
  });
  actionsAtExit = actions;
  return actions;
}

function abortRuns(name: NodeJS.Signals, code: number): void {
  const { runs, abortedRuns } = audience();
  const controllers = [...runs];
  runs.clear();
  for (const controller of controllers) abortedRuns.add(controller);
  // This signal keeps its listener until an echo of the press has had time to come. The wait blocks, because in a busy
  // process a timer might never fire.
  updateListeners(ABORTING.filter((other) => other !== name));
  pause(SAME_PRESS);
  presses().lastSeen.set(name, performance.now());
  updateListeners();
  for (const controller of controllers)
    controller.abort(Object.assign(quietEnd(`Aborted by ${name}`, code), { name: "AbortError" }));
}

/** Aborts at the first SIGINT or SIGTERM, and lets a second end the process. Returns the way to stop listening. */
export function abortOnSignals(controller: AbortController): () => void {
  const { runs, abortedRuns } = audience();
  runs.add(controller);
  updateListeners();
  return () => {
    runs.delete(controller);
    abortedRuns.delete(controller);
    updateListeners();
  };
}

/** Calls `forward` for each signal that an external program should get. Returns the way to stop listening. */
export function forwardSignals(forward: (name: NodeJS.Signals) => void): () => void {
  const { programs } = audience();
  programs.add(forward);
  updateListeners();
  return () => {
    programs.delete(forward);
    updateListeners();
  };
}
