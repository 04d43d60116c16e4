/** A value, or a promise of it. */
export type MaybePromise<T> = T | PromiseLike<T>;

/** Whether a value has to be waited for. */
export function isPromise<T>(value: MaybePromise<T>): value is PromiseLike<T> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

/** Steps that yield each promise that they have to wait for, and are given its value. */
export type Steps<T> = Generator<PromiseLike<unknown>, T, unknown>;

/** In steps, what `await` is in an async function. */
export function* waitFor<T>(value: MaybePromise<T>): Steps<T> {
  return isPromise(value) ? ((yield value) as T) : value;
}

/** In steps, what `await Promise.all` is. */
export function* waitForAll<T>(values: readonly MaybePromise<T>[]): Steps<readonly T[]> {
  return values.some(isPromise) ? ((yield Promise.all(values)) as T[]) : (values as T[]);
}

/** Takes the steps, synchronously until the first that has to wait. So `parse` and `feed` can share them. */
export function runSteps<T>(steps: Steps<T>, step = steps.next()): MaybePromise<T> {
  if (step.done) return step.value;
  return step.value.then(
    (value) => runSteps(steps, steps.next(value)),
    (error) => runSteps(steps, steps.throw(error)),
  );
}
