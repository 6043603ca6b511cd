import { resolve } from 'node:path'
import { cleanEnv, throwingReporter } from '../core/api'
import type { Values } from '../core/resolve/outcome'
import { attempt } from '../core/runtime/maybe-async'
import type { CleanOptions } from '../core/spec/options'
import type { CleanedEnvAccessors, DerivedEnv, Specs } from '../core/spec/types'
import { withSuggestion } from '../core/text/near-miss'
import { printWarning } from '../core/wording/terminal'
import { type Change, changesBetween, describeChanges, watchableNames } from './changes'
import { loadInContext } from './load'
import type { LoadEnvOptions } from './load-options'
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
  /**
   * Hears of each save that changes a value, or only one of `names`: keys, variables, or dotted paths
   * such as `db.host`. Returns the function that unsubscribes.
   */
  onChange(
    listener: (changes: EnvChanges<E>, current: E) => void,
    names?: string | readonly string[],
  ): () => void
  /** Hears of each save that cannot be used, and of what a listener throws. Returns the function that unsubscribes. */
  onError(listener: (error: Error) => void): () => void
  /** Stops watching. */
  close(): void
}

interface ChangeSubscription {
  listener(changes: never, current: never): void
  /** The keys, variables and paths that it wants to hear of. Without any, it hears of all. */
  names: readonly string[] | undefined
}

interface ErrorSubscription {
  listener(error: Error): void
}

/** Adds a subscription, and returns the function that removes it. */
function subscribe<T extends { listener: unknown }>(subscriptions: Set<T>, subscription: T) {
  if (typeof subscription.listener !== 'function') {
    throw new TypeError('The listener must be a function')
  }
  subscriptions.add(subscription)
  return () => {
    subscriptions.delete(subscription)
  }
}

function isWanted(change: Change, { names }: ChangeSubscription): boolean {
  return !names || change.names.some((name) => names.includes(name))
}

/** Validates the env files now, and again at each save. It does not keep the process alive. */
export function watchEnv<S extends Specs<S>, Derived = unknown>(
  specs: S,
  options: WatchEnvOptions<NoInfer<S>, Derived> = {},
): EnvWatcher<DerivedEnv<S, Derived>> {
  const poller = new Poller()
  const dir = resolve(options.dir ?? '.')
  const changeSubscriptions = new Set<ChangeSubscription>()
  const errorSubscriptions = new Set<ErrorSubscription>()

  function validate(reporter: typeof options.reporter): Values {
    const context = { onPath: poller.track, prefix: options.prefix }
    const source = loadInContext({ ...options, dir }, context)
    return cleanEnv(source, specs, { ...options, reporter }) as Values
  }

  function announceError(error: unknown): void {
    if (errorSubscriptions.size === 0) {
      console.error(`envkeel: a reload failed.\n${(error as Error)?.message ?? error}`)
    }
    for (const { listener } of [...errorSubscriptions]) listener(error as Error)
  }

  function reload(): void {
    const before = current
    const after = validate(throwingReporter)
    const changes = changesBetween(before, after)
    if (changes.length > 0) current = after
    for (const subscription of [...changeSubscriptions]) {
      const { listener } = subscription
      const wanted = changes.filter((change) => isWanted(change, subscription))
      if (wanted.length === 0) continue
      const described = describeChanges(wanted, before, after)
      attempt(() => listener(described as never, after as never), announceError)
    }
  }

  function warnOfUnknown(names: readonly string[]): void {
    const { onWarning = printWarning } = options
    const known = watchableNames(current)
    for (const name of names.filter((one) => !known.includes(one))) {
      const problem = `onChange waits for ${name}, which is no key, variable or path of the env.`
      onWarning({ code: 'unknown-name', message: withSuggestion(problem, name, known), name })
    }
  }

  let current = validate(options.reporter)
  poller.start(() => attempt(reload, announceError), options.interval).unref()
  return {
    get current() {
      return current as DerivedEnv<S, Derived>
    },
    onChange(listener, wanted) {
      const names = typeof wanted === 'string' ? [wanted] : wanted
      warnOfUnknown(names ?? [])
      return subscribe(changeSubscriptions, { listener, names })
    },
    onError: (listener) => subscribe(errorSubscriptions, { listener }),
    close: () => poller.stop(),
  }
}
