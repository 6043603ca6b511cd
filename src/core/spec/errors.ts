// A program may load two copies of this package, and a bundler may rename any class. So each error
// class carries its own name in a static `envkeel`, which `name` and `instanceof` go by.
type ErrorClass = { envkeel?: string; name: string; prototype: object }

/** The name of an error's class. A user's subclass has its own. */
export function classNameOf(error: object): string {
  const errorClass: ErrorClass = error.constructor
  return Object.hasOwn(errorClass, 'envkeel') ? String(errorClass.envkeel) : errorClass.name
}

/** `instanceof` that also knows another copy's errors. A user's subclass gets the usual rule. */
export function isInstance(this: ErrorClass, value: unknown): boolean {
  if (Object.hasOwn(this, 'envkeel')) return Object(value).constructor?.envkeel === this.envkeel
  return Object.prototype.isPrototypeOf.call(this.prototype, value as object)
}

/** The options of `EnvError`. */
interface EnvErrorOptions {
  /** The likely cause, which the report shows on a line of its own. */
  hint?: string | undefined
  /** The error that led to this one. */
  cause?: unknown
}

/** A variable's value is not acceptable. Custom validators may throw it. */
export class EnvError extends TypeError {
  /** @internal */
  static envkeel = 'EnvError'
  /** @internal */
  static override [Symbol.hasInstance] = isInstance
  override name = classNameOf(this)
  /** The likely cause, if the constructor was given one. */
  declare hint?: string | undefined

  constructor(message?: string, options?: EnvErrorOptions) {
    super(message, options)
    if (options?.hint) this.hint = options.hint
  }
}

/** A required variable is not set. */
export class EnvMissingError extends ReferenceError {
  /** @internal */
  static envkeel = 'EnvMissingError'
  /** @internal */
  static override [Symbol.hasInstance] = isInstance
  override name = classNameOf(this)
}

/** The issue's code for what a parser threw. It goes by the name, so that envalid's errors count. */
export function issueCodeOf(thrown: unknown): 'missing' | 'invalid' {
  const isMissing = (thrown as Error | undefined)?.name === 'EnvMissingError'
  return isMissing ? 'missing' : 'invalid'
}

/** Why a variable has no value, although that does not stop the program until it is read. */
export type WithheldReason = 'missing' | 'server-only'

/** The error that a read of a withheld variable throws. */
export function withheldError(name: string, reason: WithheldReason): EnvMissingError {
  const why = reason === 'missing' ? 'is not set' : 'is server-only: it lacks the client prefix'
  return new EnvMissingError(`${name} ${why}`)
}

/** The error for a mistake in the program, as opposed to one in its environment. */
export function badSpec(advice: string, where?: string): TypeError {
  const subject = where ? `Bad spec for ${where}` : 'Bad spec'
  return new TypeError(`${subject}: ${advice}`)
}

/** The error for a parser or a rule that returns a promise where nobody will await it. */
export function notAwaited(where: string): TypeError {
  return badSpec('it is async, so use cleanEnvAsync', where)
}
