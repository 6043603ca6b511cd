import { wording } from '#wording'
import type { Errors } from '../spec/options'
import { formatErrors } from './format'
import { EnvValidationError } from './throwing'

/** How `defaultReporter` prints and stops. */
interface DefaultReporterOptions {
  /** Receives the report, in place of stderr. */
  logger?: ((report: string) => void) | undefined
  /** Runs after the report, in place of the exit. */
  onError?: ((errors: Errors) => void) | undefined
}

/** Prints the report to stderr and exits with 1. Where there is no process to end, it throws. */
export function defaultReporter(
  { errors = {} }: { errors?: Errors; env?: unknown },
  { logger, onError }: DefaultReporterOptions = {},
): void {
  const hasErrors = Object.values(errors).some(Boolean)
  if (!hasErrors) return
  formatErrors(errors, logger)
  if (onError) onError(errors)
  else wording.outlet.exitOrThrow(new EnvValidationError(errors))
}
