// `cli.signal`.

import { parts } from "#parts";
import type { Run } from "../run.js";

/** The run's signal. The first call starts to listen, unless the host has a signal or the run is over. */
export function signalOf({ services, host, phase }: Run): AbortSignal {
  services.signal ??= host.signal;
  if (services.signal) return services.signal;
  const controller = new AbortController();
  if (phase !== "ended") services.stopListening = parts.services().abortOnSignals(controller);
  services.signal = controller.signal;
  services.abortReading?.(controller.signal);
  return controller.signal;
}

/** Lets the run abort a signal that a field's initialiser has read. */
export function forwardAbort(run: Run, earlyAbort: AbortController): void {
  const { services } = run;
  services.forwarders ??= new Map();
  if (services.forwarders.has(earlyAbort)) return;
  const signal = signalOf(run);
  const forward = () => earlyAbort.abort(signal.reason);
  services.forwarders.set(earlyAbort, forward);
  if (signal.aborted) forward();
  else signal.addEventListener("abort", forward);
}

/** Removes the listeners of a run that has ended. A host's signal may outlive many runs. */
export function stopListening({ services }: Run): void {
  services.stopListening?.();
  for (const forward of services.forwarders?.values() ?? []) services.signal?.removeEventListener("abort", forward);
}
