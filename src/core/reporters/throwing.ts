import { wording } from '#wording'
import { classNameOf, isInstance } from '../spec/errors'
import type { EnvIssue, Errors } from '../spec/options'
import { issuesOf } from './format'

/** Every failure of one validation. Its message is the whole report. */
export class EnvValidationError extends TypeError {
  /** @internal */
  static envkeel = 'EnvValidationError'
  /** @internal */
  static override [Symbol.hasInstance] = isInstance
  override name = classNameOf(this)
  /** The error of each variable that failed, by name. */
  declare readonly errors: Errors
  /** The same failures as plain data. */
  declare readonly issues: EnvIssue[]

  constructor(errors: Errors) {
    const issues = issuesOf(errors)
    super(wording.formatReport(issues))
    // Not enumerable, or an uncaught error would print the report three times over.
    Object.defineProperties(this, { errors: { value: errors }, issues: { value: issues } })
  }
}

/** Throws an `EnvValidationError` if anything failed, and prints nothing. */
export function throwingReporter({ errors }: { errors: Errors; env?: unknown }): void {
  if (issuesOf(errors).length > 0) throw new EnvValidationError(errors)
}
