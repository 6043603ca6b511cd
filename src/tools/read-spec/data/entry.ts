import { didYouMean } from '../../../core/text/near-miss'
import { EnvToolError } from '../../project/error'
import { type DataType, dataTypeNamed, TYPE_NAMES } from './data-types'
import { type Draft, specOf } from './draft'

/** One variable as either data form gives it. */
export interface DataEntry {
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
  emptyAsUnset?: boolean | undefined
  from?: string | undefined
}

const GIVE_TEXT = ['str', 'secret']
/** Their values are objects, which no list of choices can match. */
const GIVE_OBJECTS = ['list', 'json', 'date']
/** Their parsers look at the disk, where a default need not exist yet. */
const GIVE_PATHS = ['file', 'dir']

function checkEntry(entry: DataEntry, validator: string): void {
  const { type, values, pattern } = entry
  const givesText = GIVE_TEXT.includes(validator)
  if (givesText && typeof entry.default === 'object' && entry.default !== null) {
    throw new Error('the default must be text')
  }
  if (values && GIVE_OBJECTS.includes(validator))
    throw new Error(`the type ${type} takes no values`)
  if (type === 'enum' && (values ?? []).length === 0) throw new Error('an enum needs its values')
  const lacksPattern = type === 'regex' && !pattern
  if (lacksPattern || (pattern && !givesText)) {
    throw new Error('a pattern goes with the type regex or string')
  }
}

/** A default or a choice as the validator would give it. Data can write a date or a duration only as text. */
function parseWritten(written: unknown, { validator, options: own }: DataType): unknown {
  if (GIVE_TEXT.includes(validator)) return String(written)
  if (validator === 'bigint' && Number.isSafeInteger(written)) return BigInt(written as number)
  if (typeof written !== 'string' || written === '' || GIVE_PATHS.includes(validator))
    return written
  const options = validator === 'port' ? { min: 0 } : { ...own }
  return specOf({ validator, options })._parse(written)
}

function boundsOf(entry: DataEntry, { bounds }: DataType): Draft['options'] {
  const options: Draft['options'] = {}
  for (const side of ['min', 'max'] as const) {
    if (entry[side] === undefined) continue
    const option = bounds?.[side]
    if (!option) throw new Error(`the type ${entry.type} takes no ${side}`)
    options[option] = entry[side]
  }
  return options
}

function optionsFor(entry: DataEntry, type: DataType): Draft['options'] {
  const parse = (written: unknown) => parseWritten(written, type)
  const possible = {
    ...type.options,
    desc: entry.description,
    example: entry.example,
    secret: entry.secret,
    emptyAsUnset: entry.emptyAsUnset,
    from: entry.from,
    pattern: entry.pattern,
    choices: entry.values?.map(parse),
    ...boundsOf(entry, type),
  }
  const given = Object.entries(possible).filter(([, value]) => value !== undefined)
  const options: Draft['options'] = Object.fromEntries(given)
  if (entry.default !== undefined && entry.default !== null) options.default = parse(entry.default)
  else if (entry.required === false) options.default = undefined
  return options
}

/** Maps an entry onto its validator. */
export function entryToDraft(name: string, entry: DataEntry): Draft {
  const type = dataTypeNamed(entry.type)
  if (!type) {
    const advice = didYouMean(entry.type, TYPE_NAMES) ?? `Use one of ${TYPE_NAMES.join(', ')}.`
    throw new Error(`there is no type ${entry.type}. ${advice}`)
  }
  checkEntry(entry, type.validator)
  const draft = { name, validator: type.validator, options: optionsFor(entry, type) }
  // The validator throws for options that contradict each other.
  specOf(draft)
  return draft
}

/** Runs `read`, and reports any mistake as one of `name`, at `where`. */
export function reportingAt<T>(where: string, name: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    throw new EnvToolError(`${where}: ${name}: ${(error as Error).message}`)
  }
}
