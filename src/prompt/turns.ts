// Makes the questions of one run wait for each other.

/** For each run, the last question in its queue. */
const lastInQueue = new WeakMap<object, Promise<unknown>>();

/**
 * Calls `ask` once the run's earlier questions are answered. If one of them is cancelled, those that wait behind it
 * reject too, so that one Ctrl-C is enough.
 */
export function inTurn<T>(run: object, ask: () => Promise<T>): Promise<T> {
  const turn: Promise<T> = (lastInQueue.get(run) ?? Promise.resolve()).then(ask).finally(() => {
    if (lastInQueue.get(run) === turn) lastInQueue.delete(run);
  });
  lastInQueue.set(run, turn);
  return turn;
}

/**
 * Lets the questions that arrive during `work` go first. A `validate` function may ask one of its own, which would
 * otherwise wait for ever behind the question that is being validated.
 */
export async function lendingTurn<T>(run: object, work: () => T | PromiseLike<T>): Promise<T> {
  const waiting = lastInQueue.get(run);
  lastInQueue.delete(run);
  try {
    return await work();
  } finally {
    while (lastInQueue.has(run)) await lastInQueue.get(run)?.catch(() => {});
    if (waiting) lastInQueue.set(run, waiting);
  }
}
