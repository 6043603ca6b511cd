import { isDeepStrictEqual } from 'node:util'
import { splitList } from '../../core/combinators/split-list'
import { parseWith } from '../../core/spec/parse'
import { rawText } from '../../core/spec/raw-text'
import type { SpecData } from '../../core/spec/types'
import type { Shape } from './schemas/shape'

/** Stands in each sample that a spec module is given, so that a default built from one can be told. */
export const SAMPLE = 'envkeel-sample'

const DURATION_UNITS = [
  { unit: 'd', size: 86_400_000 },
  { unit: 'h', size: 3_600_000 },
  { unit: 'm', size: 60_000 },
  { unit: 's', size: 1000 },
]

function writeDuration(milliseconds: number): string {
  const largest = DURATION_UNITS.find(({ size }) => milliseconds % size === 0)
  if (!largest || milliseconds === 0) return `${milliseconds}ms`
  return `${milliseconds / largest.size}${largest.unit}`
}

/** Whether an item reads back from between separators: it is not blank, padded, quoted or like JSON. */
const isBareItem = (item: string, separator: string) =>
  /^[^\s"'[{]/.test(item) && item === item.trim() && !item.includes(separator)

/** Whether the items come apart again, with no line break or comment among them to say otherwise. */
function splitsBack(items: string[], separator: string): boolean {
  try {
    const split = splitList(items.join(separator), { separator, itemsAreJson: false })
    return isDeepStrictEqual(split, items)
  } catch {
    return false
  }
}

function writeList(itemSpec: Shape, values: unknown[], separator = ','): string {
  const items = values.map((value) => writeValue(itemSpec, value))
  if (itemSpec._type === 'json') return `[${items.join(',')}]`
  const canBeBare = items.length > 0 && items.every((item) => isBareItem(item, separator))
  return canBeBare && splitsBack(items, separator) ? items.join(separator) : JSON.stringify(items)
}

/** How a value of `spec` is written in the environment. For a custom parser it is a guess. */
export function writeValue(spec: Shape & { separator?: string }, value: unknown): string {
  if (spec._item && Array.isArray(value)) return writeList(spec._item, value, spec.separator)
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
  'base64',
  'bigint',
  'bool',
  'bytes',
  'cidr',
  'date',
  'dir',
  'duration',
  'email',
  'file',
  'hex',
  'host',
  'int',
  'ip',
  'json',
  'num',
  'pem',
  'port',
  'regex',
  'secret',
  'semver',
  'url',
  'uuid',
]

/** Whether the parser of `spec` is one of ours, whose input can be told from its output. */
export function isBuiltIn(spec: Shape): boolean {
  const { _item, _alternatives, _type = '', _typed } = spec
  if (_item) return isBuiltIn(_item)
  if (_alternatives) return _alternatives.every(isBuiltIn)
  // A user's parser function may be given the name of one of ours, but is never `_typed`.
  return _type === 'str' || (_typed === true && BUILT_IN_TYPES.includes(_type))
}
