import { toRegExp } from '../../core/validators/regex'
import type { DataEntry } from '../read-spec/data/entry'
import { literally } from '../text/literally'
import type { Decorator } from './decorators'

/** Our name for each of varlock's types. */
// biome-ignore format: a table
const TYPES = new Map(Object.entries({
  string: 'string', number: 'number', boolean: 'boolean', url: 'url', enum: 'enum', email: 'email',
  port: 'port', ip: 'ip', semver: 'semver', isoDate: 'date', uuid: 'uuid', md5: 'hex',
  duration: 'duration', array: 'list', 'simple-object': 'json', record: 'json',
}))

/** What an option of a type adds to an entry, or `undefined` if ours have nothing like it. */
function convertOption(
  entry: DataEntry,
  key: string,
  value: string,
): Partial<DataEntry> | undefined {
  const number = Number(value)
  if (entry.type === 'string') {
    if (!entry.pattern && key === 'startsWith')
      return { pattern: new RegExp(`^${literally(value)}`) }
    if (!entry.pattern && key === 'endsWith') return { pattern: new RegExp(`${literally(value)}$`) }
    if (!entry.pattern && key === 'matches') return { pattern: toRegExp(value) }
    if (Number.isNaN(number)) return undefined
    if (key === 'isLength') return { min: number, max: number }
    if (key === 'minLength') return { min: number }
    return key === 'maxLength' ? { max: number } : undefined
  }
  if (!['number', 'integer', 'port'].includes(entry.type)) return undefined
  if ((key === 'min' || key === 'max') && !Number.isNaN(number)) return { [key]: number }
  return key === 'isInt' && value === 'true' ? { type: 'integer' } : undefined
}

/** The entry for a `@type`. `leaveOut` hears of each part that has no counterpart. */
export function convertType(
  { value: name, args, options }: Decorator,
  leaveOut: (what: string) => void,
): DataEntry {
  const type = TYPES.get(name)
  if (!type) {
    leaveOut(`the type ${name}`)
    return { type: 'string' }
  }
  const entry: DataEntry = type === 'enum' ? { type, values: args } : { type }
  if (type !== 'enum' && args.length > 0) leaveOut('the type of its items')
  for (const [key, value] of options) {
    try {
      Object.assign(entry, convertOption(entry, key, value) ?? leaveOut(`the option ${key}`))
    } catch {
      leaveOut(`the pattern in ${key}`)
    }
  }
  return entry
}
