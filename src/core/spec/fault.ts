import { attach, attached } from '../runtime/attachments'
import { EnvError } from './errors'

/**
 * Why a parser refused a value. A parser cannot know whether its value is secret, so it keeps its
 * own words apart from anything that may repeat the value, and the resolver decides what to show.
 */
export interface Fault {
  /** Our own words, which never hold the value. */
  text: string
  /** Someone else's words, which may. */
  quote?: string
  /** The likely cause. */
  hint?: string | false
  /** The piece of the value that is at fault, such as a list's item. */
  part?: string
  /** What a transform had made of the value by then. */
  input?: unknown
  /** The value may hold a password where no pattern can find it, and must not be shown. */
  unquotable?: boolean
}

/** The error that carries a fault to the resolver. */
export const refuse = (fault: Fault): EnvError =>
  attach(new EnvError(fault.text + (fault.quote ?? '')), 'fault', fault)

/** The error for a value that is not what was `expected`, as in `invalid('a UUID')`. */
export const invalid = (expected: string, hint?: string | false, unquotable?: boolean): EnvError =>
  refuse({ text: `expected ${expected}`, hint, unquotable })

/** The fault behind anything that a parser threw. */
export const faultOf = (thrown: unknown): Fault =>
  attached<Fault>(thrown, 'fault') ?? {
    text: '',
    quote: String((thrown as Error | undefined)?.message ?? thrown),
  }
