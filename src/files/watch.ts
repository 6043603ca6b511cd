import { resolve } from 'node:path'
import { cleanEnv, throwingReporter } from '../core/api'
import type { Values } from '../core/resolve/outcome'
import { attempt } from '../core/runtime/maybe-async'
import type { CleanOptions } from '../core/spec/options'
import type { CleanedEnvAccessors, DerivedEnv, Specs } from '../core/spec/types'
import { changesBetween, describeChanges } from './changes'
import { type LoadEnvOptions, load } from './load'
import { Poller } from './poll'

/** The options of `loadEnv` and of `cleanEnv`. The reporter sees only the first load. */
export interface WatchEnvOptions<S, Derived = unknown>
  extends LoadEnvOptions,
    CleanOptions<S, Derived> {
  /** The milliseconds between two looks at the files. 100 by default. */
  interval?: number | undefined
}

/** The old and new value of each key that changed. */
export type EnvChanges<E> = {
  [K in Exclude<keyof E, keyof CleanedEnvAccessors>]?: { old: E[K]; new: E[K] }
}

/** An env that follows its files. */
export interface EnvWatcher<E> {
  /** The last valid env. */
  readonly current: E
  /** Hears of each save that changes a value, or only one of `names`. Returns the function that unsubscribes. */
  onChange(
    listener: (changes: EnvChanges<E>, current: E) => void,
    names?: readonly string[],
  ): () => void
  /** Hears of each save that cannot be used, and of what a listener throws. Returns the function that unsubscribes. */
  onError(listener: (error: Error) => void): () => void
  /** Stops watching. */
  close(): void
}

function subscribe<T>(
  subscriptions: Set<{ listener: T }>,
  subscription: { listener: T },
): () => void {
  if (typeof subscription.listener !== 'function')
    throw new TypeError('The listener must be a function')
  subscriptions.add(subscription)
  return () => void subscriptions.delete(subscription)
}

/** Validates the env files now, and again at each save. It does not keep the process alive. */
export function watchEnv<S extends Specs<S>, Derived = unknown>(
  specs: S,
  options: WatchEnvOptions<NoInfer<S>, Derived> = {},
): EnvWatcher<DerivedEnv<S, Derived>> {
  const poller = new Poller()
  const dir = resolve(options.dir ?? '.')
  const validate = (reporter: typeof options.reporter) => {
    const source = load({ ...options, dir }, { onPath: poller.track, prefix: options.prefix })
    return cleanEnv(source, specs, { ...options, reporter }) as Values
  }
  const onChanges = new Set<{
    listener(changes: never, current: never): void
    names?: readonly string[] | undefined
  }>()
  const onErrors = new Set<{ listener(error: Error): void }>()
  let current = validate(options.reporter)

  const guard = (work: () => unknown) =>
    attempt(work, (error) => {
      if (!onErrors.size)
        console.error(`envkeel: a reload failed.\n${(error as Error)?.message ?? error}`)
      for (const { listener } of [...onErrors]) listener(error as Error)
    })

  function reload(): void {
    const [before, after] = [current, validate(throwingReporter)]
    const changes = changesBetween(before, after)
    if (changes.length) current = after
    for (const { listener, names } of [...onChanges]) {
      const wanted = changes.filter(
        (change) => !names || [change.key, ...change.names].some((name) => names.includes(name)),
      )
      if (wanted.length)
        guard(() => listener(describeChanges(wanted, before, after) as never, after as never))
    }
  }

  poller.start(() => guard(reload), options.interval).unref()
  return {
    get current() {
      return current as DerivedEnv<S, Derived>
    },
    onChange(listener, names) {
      const subscription = { listener, names }
      return subscribe(onChanges, subscription)
    },
    onError: (listener) => subscribe(onErrors, { listener }),
    close: () => poller.stop(),
  }
}
