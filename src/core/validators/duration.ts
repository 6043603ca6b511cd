import { badSpec } from '../spec/errors'
import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import { checkRange, type Range, within } from './range'

/** The options of `duration`. `min` and `max` are in milliseconds. */
export interface DurationOptions extends Range {
  /** The unit of a bare number, which is otherwise refused. */
  unit?: 'ms' | 's' | 'm' | 'h' | 'd' | 'w' | undefined
}

const UNITS: [RegExp, number][] = [
  [/^(ms|msecs?|millis(econds?)?)$/i, 1],
  [/^(s|secs?|seconds?)$/i, 1000],
  // A capital M is a month to some tools.
  [/^(?:m|[mM][iI][nN](?:[uU][tT][eE])?[sS]?)$/, 60_000],
  [/^(h|hrs?|hours?)$/i, 3_600_000],
  [/^(d|days?)$/i, 86_400_000],
  [/^(w|wks?|weeks?)$/i, 604_800_000],
]

const sizeOf = (unit: string) => UNITS.find(([pattern]) => pattern.test(unit))?.[1]

function parseDuration(text: string, unit: string | undefined): number {
  const isBare = /^(\d+(\.\d+)?|\.\d+)$/.test(text)
  if (isBare && !unit && Number(text) !== 0)
    throw invalid('a number with a unit, such as 30s or 30ms')
  const written = isBare ? text + (unit ?? 'ms') : text

  const term = /(\d+(?:\.\d+)?|\.\d+) *([a-z]+) */iy
  let total = 0
  let previous = Infinity
  do {
    const [, amount, name = ''] = term.exec(written) ?? []
    const size = sizeOf(name)
    if (!size || size >= previous) {
      throw invalid('a duration such as 500ms or 1h30m, in the units w, d, h, m, s and ms')
    }
    total += Number(amount) * size
    previous = size
  } while (term.lastIndex < written.length)

  if (total > Number.MAX_SAFE_INTEGER) throw invalid('a duration that JavaScript can hold exactly')
  // 1.1 * 1000 is 1100.0000000000002.
  return Number.isInteger(total) ? total : Number(total.toPrecision(15))
}

/** A length of time such as `500ms`, `1h30m` or `2 days`, as milliseconds. */
export const duration = /* @__PURE__ */ makeTypedValidator(
  'duration',
  (text, options: DurationOptions) => within(parseDuration(text, options.unit), options, 'ms'),
  (options) => {
    checkRange(options)
    if (options.unit !== undefined && !sizeOf(options.unit)) {
      throw badSpec('unit must be ms, s, m, h, d or w')
    }
  },
)
