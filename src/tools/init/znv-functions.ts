// What znv does ahead of a schema, for the cases in which no validator does the same.
import type { Declared } from './conversion'
import type { Input } from './zod-schema'

const reading = (name: string, what: string, body: string[]): Declared => ({
  name,
  comment: `Turns text into ${what}, and leaves any other value for the schema.`,
  signature: { typescript: '(value: unknown)', javascript: '(value)' },
  body,
})

/** For each kind of input, the function that reads it from text as znv does. */
export const READING_FUNCTIONS: Record<Exclude<Input, 'text'>, Declared> = {
  number: reading('asNumber', 'a number', [
    'return /^-?\\d+(\\.\\d+)?$/.test(String(value)) ? Number(value) : value',
  ]),
  bigint: reading('asBigint', 'a bigint', [
    'return /^-?\\d+$/.test(String(value)) ? BigInt(String(value)) : value',
  ]),
  boolean: reading('asBoolean', 'a boolean', [
    "if (['true', 'yes', '1'].includes(String(value))) return true",
    "if (['false', 'no', '0'].includes(String(value))) return false",
    'return value',
  ]),
  date: reading('asDate', 'a date', ["return typeof value === 'string' ? new Date(value) : value"]),
  json: reading('asJson', 'its JSON value', [
    "return typeof value === 'string' && value ? JSON.parse(value) : value",
  ]),
}

export const DEFAULT_FOR: Declared = {
  name: 'defaultFor',
  comment: 'The default for a NODE_ENV, or else the one under _.',
  signature: {
    typescript: '(mode: unknown, defaults: Record<string, unknown>)',
    javascript: '(mode, defaults)',
  },
  body: ["return defaults[String(mode) in defaults ? String(mode) : '_']"],
}
