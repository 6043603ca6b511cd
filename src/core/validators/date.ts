import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import type { ExactValidator } from '../spec/types'
import { checkRange, type Range } from './range'

const ISO =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:(Z)|([+-]\d\d)(?::?(\d\d))?)?)?$/i

function parseDate(text: string): Date {
  const [, day, time, seconds = '00', fraction = '', utc, hours, minutes = '00'] =
    ISO.exec(text) ?? []
  if (!day) throw invalid('an ISO 8601 date: YYYY-MM-DD, or YYYY-MM-DDThh:mm:ssZ')
  if (time && !utc && !hours)
    throw invalid('a time with its zone: add Z, or an offset such as +01:00')

  const clock = `${day}T${time ?? '00:00'}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`
  const parsed = new Date(clock + (hours ? `${hours}:${minutes}` : 'Z'))
  // Date turns February 30 into a day in March.
  if (Number.isNaN(+parsed) || new Date(`${clock}Z`).toISOString() !== `${clock}Z`) {
    throw invalid('a day and time that exist')
  }
  return parsed
}

/** An ISO 8601 date. A day alone is midnight UTC; a time needs `Z` or an offset. */
export const date: ExactValidator<Date, Range<Date> & { choices?: never }> =
  /* @__PURE__ */ makeTypedValidator(
    'date',
    (text, { min, max }: Range<Date>) => {
      const value = parseDate(text)
      if (min && value < min) throw invalid(`${new Date(min).toISOString()} or later`)
      if (max && value > max) throw invalid(`${new Date(max).toISOString()} or earlier`)
      return value
    },
    checkRange,
  )
