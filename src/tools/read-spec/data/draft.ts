import * as envkeel from '../../../core/api'
import type { SpecData } from '../../../core/spec/types'
import { didYouMean } from '../../../core/text/near-miss'
import { dir, file } from '../../../files/paths'
import { EnvToolError } from '../../project/error'

/** One variable as a call of a validator, ready to be run or to be written as code. */
export interface Draft {
  name: string
  validator: string
  options: Record<string, unknown>
}

/** One variable as either data form gives it. */
export interface Entry {
  type: string
  required?: boolean | undefined
  default?: unknown
  values?: unknown[] | undefined
  min?: number | undefined
  max?: number | undefined
  pattern?: RegExp | undefined
  description?: string | undefined
  example?: string | undefined
  secret?: boolean | undefined
}

const VALUE = ['min', 'max']
const LENGTH = ['minLength', 'maxLength']

/** Each validator, the names of its type in data, and the options that `min` and `max` become. */
const TYPES: [validator: string, aliases: string[], bounds?: string[]][] = [
  ['str', ['string', 'enum', 'regex'], LENGTH],
  ['secret', [], LENGTH],
  ['num', ['number', 'float'], VALUE],
  ['int', ['integer'], VALUE],
  ['port', [], VALUE],
  ['duration', [], VALUE],
  ['bytes', [], VALUE],
  ['bool', ['boolean']],
  ['list', ['array'], ['minItems']],
  ...'url host email json date uuid semver ip hex base64 pem file dir'
    .split(' ')
    .map((name): [string, string[]] => [name, []]),
]

const TYPE_NAMES = TYPES.flatMap(([validator, aliases]) => [validator, ...aliases])

/** Whether `word` names a type. */
export const isTypeName = (word: string): boolean => TYPE_NAMES.includes(word)

/** The spec that a draft stands for. */
export function specOf({ validator, options }: Omit<Draft, 'name'>): SpecData {
  const validators: Record<string, unknown> = { ...envkeel, dir, file }
  return (validators[validator] as (options: object) => SpecData)(options)
}

function toOptions(entry: Entry, validator: string, bounds: string[]): Record<string, unknown> {
  const { type, values, pattern } = entry
  const takesText = validator === 'str' || validator === 'secret'
  // Data has no way to write a date or a duration but as text.
  const read = (value: unknown) =>
    takesText
      ? String(value)
      : typeof value === 'string' && value && !/^(file|dir)$/.test(validator)
        ? specOf({ validator, options: validator === 'port' ? { min: 0 } : {} })._parse(value)
        : value
  if (takesText && typeof entry.default === 'object' && entry.default)
    throw new Error('the default must be text')
  if (values && /^(list|json|date)$/.test(validator))
    throw new Error(`the type ${type} takes no values`)
  if (type === 'enum' && !values?.length) throw new Error('an enum needs its values')
  if (type === 'regex' ? !pattern : pattern && !takesText)
    throw new Error('a pattern goes with the type regex or string')

  const options: Record<string, unknown> = {
    desc: entry.description,
    example: entry.example,
    secret: entry.secret,
    pattern,
    choices: values?.map(read),
  }
  for (const [index, bound] of [entry.min, entry.max].entries()) {
    if (bound === undefined) continue
    if (!bounds[index]) throw new Error(`the type ${type} takes no ${VALUE[index]}`)
    options[bounds[index]] = bound
  }
  const given = Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  )
  if (entry.default != null) return { ...given, default: read(entry.default) }
  return entry.required === false ? { ...given, default: undefined } : given
}

/** Maps an entry onto its validator. `readEntry` may throw; any mistake is reported at `where`. */
export function toDraft(name: string, where: string, readEntry: () => Entry): Draft {
  try {
    const entry = readEntry()
    const [validator, , bounds = []] =
      TYPES.find(([own, aliases]) => [own, ...aliases].includes(entry.type)) ?? []
    if (!validator)
      throw new Error(
        `there is no type ${entry.type}. ${didYouMean(entry.type, TYPE_NAMES) || `Use one of ${TYPE_NAMES.join(', ')}.`}`,
      )
    const draft = { name, validator, options: toOptions(entry, validator, bounds) }
    specOf(draft)
    return draft
  } catch (error) {
    throw new EnvToolError(`${where}: ${name}: ${(error as Error).message}`)
  }
}
