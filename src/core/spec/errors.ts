type ErrorClass = { envkeel?: string; name: string; prototype: object }

/** The name of an error's class, which for our own must survive minifying. */
export function nameOf(error: object): string {
  const kind: ErrorClass = error.constructor
  return Object.hasOwn(kind, 'envkeel') ? (kind.envkeel as string) : kind.name
}

/** `instanceof` that also knows the errors of another copy of the package. A subclass gets the usual rule. */
export function isInstance(this: ErrorClass, value: unknown): boolean {
  return Object.hasOwn(this, 'envkeel')
    ? Object(value).constructor?.envkeel === this.envkeel
    : // biome-ignore lint/suspicious/noPrototypeBuiltins: the prototype of an error has it
      this.prototype.isPrototypeOf(value as object)
}

/** A variable's value is not acceptable. Custom validators may throw it. */
export class EnvError extends TypeError {
  /** @internal */
  static envkeel = 'EnvError'
  /** @internal */
  static override [Symbol.hasInstance] = isInstance
  override name = nameOf(this)
}

/** A required variable is not set. */
export class EnvMissingError extends ReferenceError {
  /** @internal */
  static envkeel = 'EnvMissingError'
  /** @internal */
  static override [Symbol.hasInstance] = isInstance
  override name = nameOf(this)
}

/** The section of the report for what a parser threw. The name tells, so that envalid's errors count too. */
export const codeOf = (thrown: unknown) =>
  (thrown as Error | undefined)?.name === 'EnvMissingError' ? 'missing' : 'invalid'

/** The error for a mistake in the program, as opposed to one in its environment. */
export const badSpec = (mend: string, label?: string): TypeError =>
  new TypeError(`Bad spec${label ? ` for ${label}` : ''}: ${mend}`)
