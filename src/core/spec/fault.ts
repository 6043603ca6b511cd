import { attach, attached } from '../runtime/attachments'
import { attempt, type MaybeAsync } from '../runtime/maybe-async'
import { EnvError } from './errors'

/**
 * Why a parser refused a value. A parser cannot know whether its value is secret, so our own words
 * stay apart from any that may repeat the value, and `diagnose/` decides what to show.
 */
export interface Fault {
  /** Our own words, which never hold the value. */
  text: string
  /** Someone else's words, which may. They follow `text`. */
  quote?: string
  /** The likely cause, in our own words. */
  hint?: string | undefined
  /** The likely cause, in someone else's. */
  quotedHint?: string | undefined
  /** The piece of the value that is at fault, such as a list's item. */
  part?: string
  /** The parsed value on which a `transform` or a `refine` failed. */
  input?: unknown
  /** The value may hold a password where no pattern can find it, and must not be shown. */
  unquotable?: boolean
}

/** The error that carries a fault. */
export const faultError = (fault: Fault, prefix = ''): EnvError =>
  attach(new EnvError(prefix + fault.text + (fault.quote ?? '')), 'fault', fault)

/** The error that a built-in validator throws, as in `throw expected('a UUID')`. */
export const expected = (what: string, details?: Pick<Fault, 'hint' | 'unquotable'>): EnvError =>
  faultError({ text: `expected ${what}`, ...details })

/**
 * Runs a parser of ours. Its error then names `type`, for a user who calls `_parse` directly, as
 * envalid's do to build one validator on another.
 */
export const namingType = <T>(type: string, parse: () => MaybeAsync<T>): MaybeAsync<T> =>
  attempt(parse, (thrown) => {
    const fault = attached<Fault>(thrown, 'fault')
    throw fault ? faultError(fault, `Invalid ${type}: `) : thrown
  })

/** Whether we made `thrown`, as opposed to a user's function or a library. */
export const isFaultError = (thrown: unknown): boolean => attached(thrown, 'fault') !== undefined

/** The fault behind anything that a parser threw. */
export function faultOf(thrown: unknown): Fault {
  const ours = attached<Fault>(thrown, 'fault')
  if (ours) return ours
  const message = (thrown as Error | undefined)?.message ?? thrown
  const hint = thrown instanceof EnvError ? thrown.hint : undefined
  return {
    text: '',
    quote: String(message),
    quotedHint: typeof hint === 'string' ? hint : undefined,
  }
}
