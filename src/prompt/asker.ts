// Decides who is asked, and ends an open question when the run is aborted.

import type { abortOnSignals } from "../host/signals.js";
import { cancelled, isInteractive, withTerminal } from "../host/terminal.js";
import type { AskedQuestion, Reply } from "../model/questions.js";
import type { RunState } from "../model/run/results.js";
import { languageOf } from "../present/language.js";
import { builtinFlag } from "../resolve/precedence.js";
import { linePrompter } from "./line-prompter.js";

/** A run that can ask. Its `services` are the same object in every copy of it. */
export type AskingRun = RunState & Required<Pick<RunState, "services">>;

/** Loads the code that listens for signals, which is in another part. */
export type SignalLoader = () => { readonly abortOnSignals: typeof abortOnSignals };

/** Asks once, and resolves to the reply. `separator` stands between the items of a list. */
export type Ask = (question: AskedQuestion, separator: string | undefined) => Promise<Reply>;

/** The reply, unless the signal is aborted first. It does not wait for a prompter that ignores the signal. */
function unlessAborted(signal: AbortSignal | undefined, ask: () => Reply | PromiseLike<Reply>): Promise<Reply> {
  let abort = () => {};
  return new Promise<Reply>((resolve, reject) => {
    signal?.throwIfAborted();
    abort = () => reject(signal?.reason ?? cancelled());
    signal?.addEventListener("abort", abort);
    Promise.resolve(ask()).then(resolve, reject);
  }).finally(() => signal?.removeEventListener("abort", abort));
}

/** The run's signal, if it has one. Unlike `cli.signal`, this does not start to listen. */
export const signalOf = ({ services, host }: AskingRun): AbortSignal | undefined => services.signal ?? host.signal;

/**
 * Aborts the controller with the run, and returns the way to stop that. A run without a signal listens only while the
 * question is open: to die of a signal then would leave the cursor hidden.
 */
function abortWithRun(run: AskingRun, controller: AbortController, loadSignals: SignalLoader): () => void {
  const signal = signalOf(run);
  if (!signal) return loadSignals().abortOnSignals(controller);
  signal.throwIfAborted();
  const abort = () => controller.abort(signal.reason);
  signal.addEventListener("abort", abort);
  return () => signal.removeEventListener("abort", abort);
}

/** The way to ask in this run, or `undefined` if nobody is there to answer. */
export function askerFor(run: AskingRun, loadSignals: SignalLoader): Ask | undefined {
  const { host, route } = run;
  if (builtinFlag(run, "noInput") || builtinFlag(run, "json")) return undefined;
  if (host.ask) return (question) => unlessAborted(signalOf(run), () => host.ask?.(question));
  if (!isInteractive(host)) return undefined;
  return async (question, separator) => {
    const prompter = route.lastClass.settings.prompter ?? linePrompter(languageOf(run), separator);
    const controller = new AbortController();
    const stopListening = abortWithRun(run, controller, loadSignals);
    const reply = await withTerminal(host, controller, (context) =>
      unlessAborted(context.signal, () => prompter(question, context)),
    ).finally(stopListening);
    controller.signal.throwIfAborted();
    return reply;
  };
}
