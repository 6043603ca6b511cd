import { isDeepStrictEqual } from 'node:util'
import { parseWith } from '../../core/spec/parse'
import { rawText } from '../../core/spec/raw-text'
import type { SpecData } from '../../core/spec/types'

/** Stands in each sample that a spec module is given, so that a default built from one can be told. */
export const SAMPLE = 'envkeel-sample'

const DURATION_UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['m', 60_000],
  ['s', 1000],
] as const

function writeDuration(ms: number): string {
  const [unit, size] = DURATION_UNITS.find(([, length]) => ms && ms % length === 0) ?? ['ms', 1]
  return `${ms / size}${unit}`
}

function writeList(spec: SpecData, values: unknown[]): string {
  const { separator = ',' } = spec as { separator?: string }
  const items = values.map((value) => writeValue(spec._item as SpecData, value))
  const isPlain =
    items.length &&
    items.every(
      (item) => /^[^\s"'[{]/.test(item) && item === item.trim() && !item.includes(separator),
    )
  if (spec._item?._type === 'json') return `[${items}]`
  return isPlain ? items.join(separator) : JSON.stringify(items)
}

/** How a value of `spec` is written in the environment. For a custom parser it is a guess. */
export function writeValue(spec: SpecData, value: unknown): string {
  if (spec._item && Array.isArray(value)) return writeList(spec, value)
  if (spec._type === 'duration' && typeof value === 'number') return writeDuration(value)
  if (value instanceof RegExp || value instanceof URL) return String(value)
  try {
    if (value instanceof Date) return value.toISOString()
    return spec._type === 'json' ? (JSON.stringify(value) ?? '') : rawText(value)
  } catch {
    return String(value)
  }
}

/** Whether setting the variable to `text` gives `value`. This runs the parser. */
export async function readsBackAs(spec: SpecData, text: string, value: unknown): Promise<boolean> {
  try {
    return isDeepStrictEqual(await parseWith(spec, text), value)
  } catch {
    return false
  }
}

/** Our validators that read a value as `writeValue` writes it. */
const BUILT_IN_TYPES = [
  ...['base64', 'bool', 'bytes', 'date', 'dir', 'duration', 'email', 'file', 'hex', 'host'],
  ...['int', 'ip', 'json', 'num', 'pem', 'port', 'regex', 'secret', 'semver', 'url', 'uuid'],
]

/** Whether the parser of `spec` is one of ours, whose input can be told from its output. */
export function isBuiltIn(spec: SpecData): boolean {
  const { _item, _alternatives, _type = '', _typed } = spec
  if (_item) return isBuiltIn(_item)
  if (_alternatives) return _alternatives.every(isBuiltIn)
  // A user's parser function may be given the name of one of ours, but is never `_typed`.
  return _type === 'str' || (_typed === true && BUILT_IN_TYPES.includes(_type))
}
