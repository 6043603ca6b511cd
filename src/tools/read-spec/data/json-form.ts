import { constantCase } from '../../../core/text/constant-case'
import { withSuggestion } from '../../../core/text/near-miss'
import { toRegExp } from '../../../core/validators/regex'
import { EnvToolError } from '../../project/error'
import { isRecord } from '../../project/files'
import type { Draft, GroupDraft } from './draft'
import { type DataEntry, entryToDraft, reportingAt } from './entry'

type Fields = Record<string, unknown>

/** The fields of a variable, each with its type in JSON. */
const VARIABLE_FIELDS = {
  type: 'string',
  required: 'boolean',
  default: 'any',
  values: 'array',
  min: 'number',
  max: 'number',
  pattern: 'string',
  description: 'string',
  example: 'string',
  secret: 'boolean',
  emptyAsUnset: 'boolean',
  from: 'string',
}

const GROUP_FIELDS = {
  type: 'string',
  variables: 'object',
  prefix: 'string',
  required: 'boolean',
  description: 'string',
  secret: 'boolean',
}

function checkFields(fields: Fields, types: Record<string, string>): void {
  for (const [key, value] of Object.entries(fields)) {
    if (!Object.hasOwn(types, key)) {
      const problem = `there is no option ${key}.`
      const advice = 'For a group, write { "type": "group", "variables": { ... } }.'
      if (isRecord(value) && fields.type !== 'group') throw new Error(`${problem} ${advice}`)
      throw new Error(withSuggestion(problem, key, Object.keys(types)))
    }
    const type = Array.isArray(value) ? 'array' : typeof value
    if (types[key] !== 'any' && types[key] !== type)
      throw new Error(`${key} must be of the type ${types[key]}`)
  }
}

function toEntry(fields: unknown): DataEntry {
  if (typeof fields === 'string') return { type: fields }
  if (!isRecord(fields)) throw new Error('write an object, such as { "type": "string" }')
  checkFields(fields, VARIABLE_FIELDS)
  return {
    type: 'string',
    ...fields,
    pattern: fields.pattern ? toRegExp(fields.pattern as string) : undefined,
  }
}

function toGroup(key: string, fields: Fields): GroupDraft {
  checkFields(fields, GROUP_FIELDS)
  if (!fields.variables) throw new Error('a group needs its variables')
  const { prefix, description: desc, secret } = fields
  const given = Object.entries({ prefix, desc, secret }).filter(([, one]) => one !== undefined)
  return { key, options: Object.fromEntries(given), isOptional: fields.required === false }
}

/** The name that a key reads, unless `from` gives one. */
function nameOf(key: string, groups: GroupDraft[]): string {
  if (groups.length === 0) return key
  const prefixes = groups.map((group) => group.options.prefix ?? `${constantCase(group.key)}_`)
  return prefixes.join('') + constantCase(key)
}

function readEntries(entries: Fields, groups: GroupDraft[], file: string): Draft[] {
  const declared = Object.entries(entries).filter(([key]) => !key.startsWith('$'))
  return declared.flatMap(([key, fields]) => {
    const path = [...groups.map((group) => group.key), key].join('.')
    if (isRecord(fields) && fields.type === 'group') {
      const group = reportingAt(file, path, () => toGroup(key, fields))
      return readEntries(fields.variables as Fields, [...groups, group], file)
    }
    return reportingAt(file, path, () => {
      const entry = toEntry(fields)
      return { ...entryToDraft(entry.from ?? nameOf(key, groups), entry), key, groups }
    })
  })
}

/** The variables of an `env.schema.json`, those in groups too. */
export function readJsonForm(data: unknown, file: string): Draft[] {
  if (!isRecord(data))
    throw new EnvToolError(`${file}: Write an object with an entry for each variable`)
  return readEntries(data, [], file)
}
