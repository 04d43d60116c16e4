// `cli.signal`.

import { abortOnSignals } from "../../host/signals.js";
import type { Run } from "../run.js";
import type { State } from "./state.js";

/** The run's signal. The first call starts to listen, unless the host has a signal or the run is over. */
export function signalOf({ services, host, phase }: Run): AbortSignal {
  services.signal ??= host.signal;
  if (services.signal) return services.signal;
  const controller = new AbortController();
  if (phase !== "ended") services.stopListening = abortOnSignals(controller);
  services.signal = controller.signal;
  return controller.signal;
}

/** Lets the run abort a signal that a field's initialiser has read. */
export function forwardAbort(run: Run, { earlyAbort }: State): void {
  const signal = signalOf(run);
  if (signal.aborted) earlyAbort?.abort(signal.reason);
  else signal.addEventListener("abort", () => earlyAbort?.abort(signal.reason), { once: true });
}
