import { badSpec } from '../spec/errors'
import { expected } from '../spec/fault'

/** Inclusive bounds on the parsed value. */
export interface Range<T = number> {
  /** The least value that is admitted. */
  min?: T | undefined
  /** The greatest value that is admitted. */
  max?: T | undefined
}

/** Throws for bounds that no value can meet. `suffix` completes their names, as in `minLength`. */
export function checkRange(range: Range<number | bigint | Date>, suffix = ''): void {
  const { min = -Infinity, max = Infinity } = range
  // A bound that is no number fails this too.
  const isOrdered = Number(min) <= Number(max)
  if (!isOrdered) throw badSpec(`min${suffix} ${min} must be at most max${suffix} ${max}`)
}

/** Returns `value` if it is within the bounds. `unit` follows a bound in the message. */
export function within<T extends number | bigint>(
  value: T,
  { min, max }: Range<number | bigint>,
  unit = '',
): T {
  if (value < (min ?? -Infinity)) throw expected(`at least ${min}${unit}`)
  if (value > (max ?? Infinity)) throw expected(`at most ${max}${unit}`)
  return value
}
