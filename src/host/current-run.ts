// The run that an `InputFile` or `OutputFile` belongs to when the program makes one: the last that began or went on.
import type { RunState } from "../model/run/results.js";
import { processWide } from "./process.js";

function unfinished(): RunState[] {
  return processWide<RunState[]>("runs", []);
}

export function currentRun(): RunState | undefined {
  return unfinished().at(-1);
}

export function becomeCurrent(run: RunState): void {
  stopBeingCurrent(run);
  unfinished().push(run);
}

export function stopBeingCurrent(run: RunState): void {
  const at = unfinished().indexOf(run);
  if (at >= 0) unfinished().splice(at, 1);
}
