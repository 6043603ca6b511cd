import { classNameOf, isInstance } from '../../core/spec/errors'
import { printable } from '../../core/text/printable'

/** A tool could not run: no spec, a broken one, a file in the way. The command exits with 2. */
export class EnvToolError extends Error {
  /** @internal */
  static envkeel = 'EnvToolError'
  /** @internal */
  static override [Symbol.hasInstance] = isInstance
  override name = classNameOf(this)

  constructor(message: string) {
    super(printable(message))
  }
}
