import { badSpec } from '../spec/errors'
import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { withoutGrouping } from './num'
import { checkRange, type Range, within } from './range'

/** The options of `duration`. `min` and `max` are in milliseconds. */
export interface DurationOptions extends Range {
  /** The unit of a bare number, which is otherwise refused. */
  unit?: 'ms' | 's' | 'm' | 'h' | 'd' | 'w' | undefined
}

const UNITS = [
  { milliseconds: 1, names: ['ms', 'msec', 'msecs', 'millis', 'millisecond', 'milliseconds'] },
  { milliseconds: 1000, names: ['s', 'sec', 'secs', 'second', 'seconds'] },
  { milliseconds: 60_000, names: ['m', 'min', 'mins', 'minute', 'minutes'] },
  { milliseconds: 3_600_000, names: ['h', 'hr', 'hrs', 'hour', 'hours'] },
  { milliseconds: 86_400_000, names: ['d', 'day', 'days'] },
  { milliseconds: 604_800_000, names: ['w', 'wk', 'wks', 'week', 'weeks'] },
]

function millisecondsPer(unit: string): number | undefined {
  // A capital M is a month to some tools.
  if (unit === 'M') return undefined
  return UNITS.find(({ names }) => names.includes(unit.toLowerCase()))?.milliseconds
}

/** Adds up terms such as `1h` and `30m`. Each unit must be smaller than the one before it. */
function addUpTerms(text: string): number {
  const nextTerm = /(?<amount>\d+(?:\.\d+)?|\.\d+) *(?<unit>[a-z]+) */iy
  let total = 0
  let previousSize = Infinity
  do {
    const { amount, unit = '' } = nextTerm.exec(text)?.groups ?? {}
    const size = millisecondsPer(unit)
    if (size === undefined || size >= previousSize) {
      throw expected('a duration such as 500ms or 1h30m, in the units w, d, h, m, s and ms')
    }
    total += Number(amount) * size
    previousSize = size
  } while (nextTerm.lastIndex < text.length)
  return total
}

/** ISO 8601, less years and months, which have no fixed length. */
const ISO_DURATION = /^P(?=.)(?<days>(?:[\d.]+[WD])*)(?:T(?<time>(?:[\d.]+[HMS])+))?$/

/** `1h30m` for `PT1H30M`. Any other text stays as it is. */
function fromIso(text: string): string {
  const { days, time = '' } = ISO_DURATION.exec(text.toUpperCase())?.groups ?? {}
  return days === undefined ? text : (days + time).toLowerCase()
}

/** The text with a unit after it, if it is a bare number. */
function withUnit(text: string, unit: string | undefined): string {
  const isBareNumber = /^(\d+(\.\d+)?|\.\d+)$/.test(text)
  if (!isBareNumber) return text
  if (unit) return text + unit
  if (Number(text) === 0) return '0ms'
  throw expected('a number with a unit, such as 30s or 30ms')
}

/** A length of time such as `500ms`, `1h30m`, `2 days` or `PT15M`, as milliseconds. */
export const duration = /* @__PURE__ */ makeValidator({
  name: 'duration',
  trim: true,
  checkOptions(options: DurationOptions) {
    checkRange(options)
    if (options.unit !== undefined && !millisecondsPer(String(options.unit))) {
      throw badSpec('unit must be ms, s, m, h, d or w')
    }
  },
  parse(text, options: DurationOptions) {
    const total = addUpTerms(withUnit(fromIso(withoutGrouping(text)), options.unit))
    if (total > Number.MAX_SAFE_INTEGER) {
      throw expected('a duration that JavaScript can hold exactly')
    }
    // 1.1 * 1000 is 1100.0000000000002.
    const rounded = Number.isInteger(total) ? total : Number(total.toPrecision(15))
    return within(rounded, options, 'ms')
  },
})
