export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";

/** Goes on with a value at once, or when it arrives. This keeps a run synchronous until something in it is not. */
export function andThen<T, R>(value: T | PromiseLike<T>, next: (value: T) => R): R | PromiseLike<Awaited<R>> {
  return isPromise(value) ? (value.then(next as (value: unknown) => R) as PromiseLike<Awaited<R>>) : next(value);
}
