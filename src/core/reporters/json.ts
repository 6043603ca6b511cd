import { wording } from '#wording'
import type { Errors } from '../spec/options'
import { printable } from '../text/printable'
import { issuesOf } from './format'
import { EnvValidationError } from './throwing'

/** Writes `{ ok: false, message, issues }` to stderr as one line, and stops as the default reporter does. */
export function jsonReporter({ errors }: { errors: Errors; env?: unknown }): void {
  const issues = issuesOf(errors)
  if (issues.length === 0) return
  const message = `Environment validation failed: ${issues.map(({ name }) => name).join(', ')}`
  wording.outlet.print(printable(JSON.stringify({ ok: false, message, issues })))
  wording.outlet.exitOrThrow(new EnvValidationError(errors))
}
