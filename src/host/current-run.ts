// The run that an `InputFile` or `OutputFile` belongs to when the program makes one.
import type { AsyncLocalStorage } from "node:async_hooks";
import type { RunState } from "../model/run/results.js";
import { processWide } from "./process.js";

interface Runs {
  unfinished: number;
  /** The run that began when there was no other. */
  first?: RunState | undefined;
  /** Follows the runs that began during another. It slows every promise down, so a lone run does without it. */
  later?: AsyncLocalStorage<RunState>;
}

function runs(): Runs {
  return processWide<Runs>("runs", { unfinished: 0 });
}

export function currentRun(): RunState | undefined {
  return runs().later?.getStore() ?? runs().first;
}

/** Makes a run the current one for `work` and all that it starts. `endCurrent` must follow. */
export function asCurrent<T>(run: RunState, work: () => T): T {
  const all = runs();
  if (all.unfinished++ === 0) {
    all.first = run;
    return work();
  }
  all.later ??= new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)();
  return all.later.run(run, work);
}

export function endCurrent(): void {
  const all = runs();
  if (--all.unfinished > 0) return;
  all.first = undefined;
  all.later?.disable();
}
