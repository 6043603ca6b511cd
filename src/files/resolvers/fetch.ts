import { type Failure, failureOf } from './failure'
import { schemeOf } from './references'

/** Gives the secret that a reference stands for; `undefined` is a failure. It should stop when `signal` aborts. */
export type Resolver = (
  reference: string,
  context: { signal: AbortSignal },
) => string | undefined | Promise<string | undefined>

/** Resolvers by their scheme: `op` for `op://...`. */
export type Resolvers = Readonly<Record<string, Resolver>>

/** What came of one reference. */
export type Fetched = { secret: string } | Failure

const AT_A_TIME = 8
const DEFAULT_TIMEOUT = 10_000
/** How long a resolver that was told to stop is given to clean up. */
const GRACE = 250

/** The longest time that a timer takes. */
export const MAX_TIMEOUT = 2 ** 31 - 1

const NOT_ASKED = { problem: 'it was not asked for, since another reference timed out' }

async function ask(resolver: Resolver, reference: string, signal: AbortSignal): Promise<Fetched> {
  try {
    const secret: unknown = await resolver(reference, { signal })
    return typeof secret === 'string' ? { secret } : { problem: 'its resolver gave no string' }
  } catch (thrown) {
    return failureOf(thrown)
  }
}

/** The longest that `fetchAll` takes for some references, in milliseconds. */
export const longestFetch = (references: string[], timeout = DEFAULT_TIMEOUT): number =>
  Math.ceil(references.length / AT_A_TIME) * timeout + GRACE

/** What `pending` gives, or `undefined` if it takes longer. */
async function within<T>(milliseconds: number, pending: Promise<T>): Promise<T | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined
  const late = new Promise<undefined>((settle) => {
    timer = setTimeout(() => settle(undefined), milliseconds)
  })
  return Promise.race([pending, late]).finally(() => clearTimeout(timer))
}

/**
 * Asks for each reference once. After a timeout it starts no more, so that a manager which is down
 * costs one timeout, however many references there are.
 */
export async function fetchAll(
  references: string[],
  resolvers: Resolvers,
  timeout = DEFAULT_TIMEOUT,
): Promise<Map<string, Fetched>> {
  const results = new Map<string, Fetched>(references.map((reference) => [reference, NOT_ASKED]))
  const queue = results.keys()
  let hasTimedOut = false

  async function fetchOne(reference: string): Promise<Fetched> {
    const controller = new AbortController()
    const pending = ask(resolvers[schemeOf(reference)] as Resolver, reference, controller.signal)
    const fetched = await within(timeout, pending)
    if (fetched) return fetched
    hasTimedOut = true
    controller.abort()
    await within(GRACE, pending)
    return {
      problem: `its resolver timed out after ${timeout / 1000} s`,
      hint: 'It may be waiting for a password, or for a server that is down.',
    }
  }

  async function work(): Promise<void> {
    for (const reference of queue) {
      if (!hasTimedOut) results.set(reference, await fetchOne(reference))
    }
  }
  await Promise.all(Array.from({ length: AT_A_TIME }, work))
  return results
}
