// `cleanEnv` and `cleanEnvAsync` share one resolver. These stand in for `await`, `Promise.all` and
// `try`, and stay synchronous until a user's function returns a promise.

/** A value that is a promise only where a user's function made it one. */
export type MaybeAsync<T> = T | Promise<T>

/** Whether `value` can be awaited. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return typeof value === 'object' && typeof (value as Promise<unknown> | null)?.then === 'function'
}

/** Calls `next` with the value: at once if it is there, or else when it arrives. */
export function after<T, U>(
  value: MaybeAsync<T>,
  next: (value: T) => MaybeAsync<U>,
): MaybeAsync<U> {
  return isPromise(value) ? (value.then(next) as Promise<U>) : next(value)
}

/** `Promise.all` that stays synchronous when it can. */
export function all<T>(values: MaybeAsync<T>[]): MaybeAsync<T[]> {
  return values.some(isPromise) ? Promise.all(values) : (values as T[])
}

/** One `try` for both a throw and a rejection. */
export function attempt<T>(
  work: () => MaybeAsync<T>,
  recover: (thrown: unknown) => MaybeAsync<T>,
): MaybeAsync<T> {
  try {
    const result = work()
    return isPromise(result) ? (result.then(undefined, recover) as Promise<T>) : result
  } catch (thrown) {
    return recover(thrown)
  }
}
