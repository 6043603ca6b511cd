import { printToStderr, stop } from '#platform'
import { printable } from '../text/printable'
import { type Errors, issuesOf } from './format'
import { EnvValidationError } from './throwing'

/** Writes `{ ok: false, message, issues }` to stderr as one line, and stops as the default reporter does. */
export function jsonReporter({ errors }: { errors: Errors; env?: unknown }): void {
  const issues = issuesOf(errors)
  if (!issues.length) return
  const message = `Environment validation failed: ${issues.map(({ name }) => name).join(', ')}`
  printToStderr(printable(JSON.stringify({ ok: false, message, issues })))
  stop(new EnvValidationError(errors))
}
