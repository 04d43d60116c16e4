import { callsOf, reset } from "./bind/assign.js";
import { checkCanWait } from "./dispatch.js";
import type { Run } from "./model/run.js";
import { isPromise } from "./values/async.js";

function call(run: Run, calls: ReturnType<typeof callsOf>, from: number): PromiseLike<void> | undefined {
  for (let index = from; index < calls.length; index++) {
    const { where, call: callback } = calls[index] as (typeof calls)[number];
    const result = callback();
    if (!isPromise(result)) continue;
    checkCanWait(run, where, "an async callback", result);
    return result.then(() => call(run, calls, index + 1));
  }
  return undefined;
}

/** Calls the callbacks. If one refuses its value, the fields are unbound again, as after any usage error. */
export function callBack(run: Run): PromiseLike<void> | undefined {
  if (!run.levels.some(({ model }) => model.fields.some(({ callback }) => callback))) return undefined;
  const undo = (error: unknown): never => {
    for (const level of run.levels) reset(level);
    throw error;
  };
  try {
    return call(run, callsOf(run), 0)?.then(undefined, undo);
  } catch (error) {
    return undo(error);
  }
}
