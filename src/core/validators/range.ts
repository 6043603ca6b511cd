import { badSpec } from '../spec/errors'
import { invalid } from '../spec/fault'

/** Inclusive bounds on the parsed value. */
export interface Range<T = number> {
  /** The least value that is admitted. */
  min?: T | undefined
  /** The greatest value that is admitted. */
  max?: T | undefined
}

/** Throws for bounds that no value can meet. `suffix` completes the option names, as in `minLength`. */
export function checkRange(
  { min = -Infinity, max = Infinity }: Range<number | Date>,
  suffix = '',
): void {
  if (!(+min <= +max)) {
    throw badSpec(`min${suffix} ${min} must be at most max${suffix} ${max}`)
  }
}

/** Returns `value` if it is within the bounds. */
export function within(value: number, { min, max }: Range, unit = ''): number {
  if (value < (min ?? value)) throw invalid(`at least ${min}${unit}`)
  if (value > (max ?? value)) throw invalid(`at most ${max}${unit}`)
  return value
}
