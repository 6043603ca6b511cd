import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import type { ExactValidator } from '../spec/types'
import { checkRange, type Range } from './range'

const DAY = '(?<day>\\d{4}-\\d\\d-\\d\\d)'
const TIME = '(?<time>\\d\\d:\\d\\d)(?::(?<seconds>\\d\\d)(?:[.,](?<fraction>\\d+))?)?'
const ZONE = '(?<zone>Z|(?<zoneHours>[+-]\\d\\d)(?::?(?<zoneMinutes>\\d\\d))?)'

function parseDate(text: string): Date {
  const iso8601 = new RegExp(`^${DAY}(?:[T ]${TIME}${ZONE}?)?$`, 'i')
  const parts = iso8601.exec(text)?.groups
  if (!parts) throw expected('an ISO 8601 date: YYYY-MM-DD, or YYYY-MM-DDThh:mm:ssZ')
  if (parts.time && !parts.zone) {
    throw expected('a time with its zone: add Z, or an offset such as +01:00')
  }

  const { day, time = '00:00', seconds = '00', fraction = '' } = parts
  const { zoneHours = '+00', zoneMinutes = '00' } = parts
  const milliseconds = fraction.padEnd(3, '0').slice(0, 3)
  const localTime = `${day}T${time}:${seconds}.${milliseconds}`
  const parsed = new Date(`${localTime}${zoneHours}:${zoneMinutes}`)
  if (Number.isNaN(parsed.getTime()) || rollsOver(localTime)) {
    throw expected('a day and time that exist')
  }
  return parsed
}

/** `Date` turns February 30 into a day in March, and 24:00 into the next day. */
const rollsOver = (localTime: string): boolean =>
  new Date(`${localTime}Z`).toISOString() !== `${localTime}Z`

/** An ISO 8601 date. A day alone is midnight UTC; a time needs `Z` or an offset. */
export const date: ExactValidator<Date, Range<Date> & { choices?: never }> =
  /* @__PURE__ */ makeValidator({
    name: 'date',
    trim: true,
    checkOptions: checkRange,
    parse(text, { min, max }: Range<Date>) {
      const value = parseDate(text)
      if (min && value < min) throw expected(`${new Date(min).toISOString()} or later`)
      if (max && value > max) throw expected(`${new Date(max).toISOString()} or earlier`)
      return value
    },
  })
