/** A value that is a promise only where a user's function made it one. */
export type MaybeAsync<T> = T | Promise<T>

/** Whether `value` can be awaited. */
export const isPromise = (value: unknown): value is Promise<unknown> =>
  typeof value === 'object' && typeof (value as Promise<unknown> | null)?.then === 'function'

/** Calls `next` with the value: at once if it is there, or else when it arrives. */
export const after = <T, U>(value: MaybeAsync<T>, next: (value: T) => MaybeAsync<U>) =>
  (isPromise(value) ? value.then(next) : next(value)) as MaybeAsync<U>

/** `Promise.all` that stays synchronous when it can. */
export const all = <T>(values: MaybeAsync<T>[]) =>
  (values.some(isPromise) ? Promise.all(values) : values) as MaybeAsync<T[]>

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
