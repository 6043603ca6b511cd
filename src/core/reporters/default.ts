import { wording } from '#wording'
import type { ErrorsOf } from '../spec/options'
import { formatErrors } from './format'
import { EnvValidationError } from './throwing'

/** How `defaultReporter` prints and stops. */
interface DefaultReporterOptions<T> {
  /** Receives the report, in place of stderr. */
  logger?: ((report: string) => void) | undefined
  /** Runs after the report, in place of the exit. */
  onError?: ((errors: ErrorsOf<T>) => void) | undefined
}

/** Prints the report to stderr and exits with 1. Where there is no process to end, it throws. */
export function defaultReporter<T = Record<string, unknown>>(
  { errors = {} }: { errors?: ErrorsOf<NoInfer<T>>; env?: unknown },
  { logger, onError }: DefaultReporterOptions<T> = {},
): void {
  const hasErrors = Object.values(errors).some(Boolean)
  if (!hasErrors) return
  formatErrors(errors, logger)
  if (onError) onError(errors)
  else wording.outlet.exitOrThrow(new EnvValidationError(errors))
}
