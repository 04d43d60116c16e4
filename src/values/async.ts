/** A value, or a promise of it. */
export type Soon<T> = T | PromiseLike<T>;

/** Whether a value has to be waited for. */
export function isPromise<T>(value: Soon<T>): value is PromiseLike<T> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

/** Steps that yield each promise that they have to wait for, and are given its value. */
export type Steps<T> = Generator<PromiseLike<unknown>, T, unknown>;

/** In steps, what `await` is in an async function. */
export function* settled<T>(value: Soon<T>): Steps<T> {
  return isPromise(value) ? ((yield value) as T) : value;
}

/** In steps, what `await Promise.all` is. */
export function* settledAll<T>(values: readonly Soon<T>[]): Steps<readonly T[]> {
  return values.some(isPromise) ? ((yield Promise.all(values)) as T[]) : (values as T[]);
}

/** Takes the steps, synchronously until the first that has to wait. So `parse` and `feed` can share them. */
export function perform<T>(steps: Steps<T>, step = steps.next()): Soon<T> {
  if (step.done) return step.value;
  return step.value.then(
    (value) => perform(steps, steps.next(value)),
    (error) => perform(steps, steps.throw(error)),
  );
}
