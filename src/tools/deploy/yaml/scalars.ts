// What Compose and kubectl make of a scalar without quotes. Both are written in Go, and their YAML
// is neither version 1.1 nor 1.2. test/deploys holds these rules to the real tools.
import { isNull, type Scalar } from './nodes'

const BOOLEAN = /^(true|True|TRUE|false|False|FALSE)$/
/** The further booleans of YAML 1.1, which kubectl and Compose 1 read. */
const OLD_BOOLEAN = /^([yYnN]|yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF)$/
const INTEGER = /^(?<sign>[-+]?)(?<digits>0x[\da-f]+|0b[01]+|0o?[0-7]+|0|[1-9]\d*)$/i
const FLOAT = /^[-+]?(\.\d+|\d+(\.\d*)?)(e[-+]?\d+)?$/i
const NOT_FINITE = /^([-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/

const DATE = /(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)/.source
const TIME = /(?<hour>\d\d?):(?<minute>\d\d?):(?<second>\d\d?)(?<fraction>\.\d+)?/.source
const ZONE = /(?<zone>Z|[-+]\d\d:\d\d)/.source
/** A time has a zone after a `T`, and none after a space. */
const TIMESTAMPS = [DATE, `${DATE}[Tt]${TIME}${ZONE}`, `${DATE} ${TIME}`].map(
  (form) => new RegExp(`^${form}$`),
)

/** A scalar that is no text, and how Go prints what it is instead. */
export interface Typed {
  type: 'boolean' | 'number' | 'date'
  printed: string
}

function printInteger(text: string): string | undefined {
  const { sign, digits } = INTEGER.exec(text)?.groups ?? {}
  // Go takes `-0` for a float.
  if (!digits || text === '-0') return undefined
  const size = BigInt(digits.replace(/^0(?=\d)/, '0o'))
  const limit = { '-': 2n ** 63n, '+': 2n ** 63n - 1n }[sign ?? ''] ?? 2n ** 64n - 1n
  return size <= limit ? String(sign === '-' ? -size : size) : undefined
}

function printFloat(text: string): string | undefined {
  const value = Number(text)
  if (!FLOAT.test(text) || !Number.isFinite(value)) return undefined
  if (Object.is(value, -0)) return '-0'
  const isModest = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6)
  return isModest ? String(value) : value.toExponential().replace(/(?<=e[-+])\d$/, '0$&')
}

function printNumber(text: string): string | undefined {
  if (NOT_FINITE.test(text)) return text
  // After a leading dot, an underscore counts only between digits.
  const digits = /^[-+\d]/.test(text)
    ? text.replaceAll('_', '')
    : text.replace(/(?<=\d)_(?=\d)/g, '')
  return printInteger(digits) ?? printFloat(digits)
}

function printTimestamp(text: string): string | undefined {
  const parts = TIMESTAMPS.map((form) => form.exec(text)?.groups).find(Boolean)
  if (!parts) return undefined
  const { year, month, day, hour, minute, second, fraction = '', zone = 'Z' } = parts
  const twoDigits = (part = '') => part.padStart(2, '0')
  const date = [year, month, day].map(twoDigits).join('-')
  const time = [hour, minute, second].map(twoDigits).join(':')
  if (!new Date(`${date}T${time}Z`).toJSON()?.startsWith(`${date}T${time}`)) return undefined
  const offset = zone.replace(':', '')
  const zoneInWords = /^Z|0000/.test(offset) ? '+0000 UTC' : `${offset} ${offset}`
  return `${date} ${time}${fraction.slice(0, 10).replace(/\.?0*$/, '')} ${zoneInWords}`
}

function isOpenToTypes(scalar: Scalar): boolean {
  const { tag, isPlain } = scalar
  return tag ? ['!!int', '!!float', '!!bool'].includes(tag) : isPlain && !isNull(scalar)
}

/** What Compose reads a scalar as, unless that is text. */
export function typeForCompose(scalar: Scalar): Typed | undefined {
  const { text } = scalar
  if (!isOpenToTypes(scalar)) return undefined
  if (BOOLEAN.test(text)) return { type: 'boolean', printed: text.toLowerCase() }
  const date = printTimestamp(text)
  if (date) return { type: 'date', printed: date }
  const number = printNumber(text)
  return number ? { type: 'number', printed: number } : undefined
}

/** What kubectl sends a scalar as, unless that is text. */
export function typeForKubernetes(scalar: Scalar): 'boolean' | 'number' | undefined {
  if (isOpenToTypes(scalar) && OLD_BOOLEAN.test(scalar.text)) return 'boolean'
  const type = typeForCompose(scalar)?.type
  return type === 'date' ? undefined : type
}

/** The text that a scalar stands for, where it is text. */
export const textOf = ({ text, tag }: Scalar): string =>
  tag === '!!binary' ? Buffer.from(text, 'base64').toString() : text

/** Whether a scalar says yes, as a field that takes a boolean reads it. */
export const saysYes = (text = ''): boolean => /^(true|yes|on|y)$/i.test(text)
