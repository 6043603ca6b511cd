import { withSuggestion } from '../../../core/text/near-miss'
import { toRegExp } from '../../../core/validators/regex'
import { EnvToolError } from '../../project/error'
import { isRecord } from '../../project/files'
import type { Draft } from './draft'
import { type DataEntry, entryToDraft } from './entry'

/** The fields of an entry, each with its type in JSON. */
const FIELD_TYPES: Record<string, string> = {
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
}

function toEntry(fields: unknown): DataEntry {
  if (typeof fields === 'string') return { type: fields }
  if (!isRecord(fields)) throw new Error('write an object, such as { "type": "string" }')
  for (const [key, value] of Object.entries(fields)) {
    if (!Object.hasOwn(FIELD_TYPES, key))
      throw new Error(withSuggestion(`there is no option ${key}.`, key, Object.keys(FIELD_TYPES)))
    const type = Array.isArray(value) ? 'array' : typeof value
    if (FIELD_TYPES[key] !== 'any' && FIELD_TYPES[key] !== type)
      throw new Error(`${key} must be of the type ${FIELD_TYPES[key]}`)
  }
  return {
    type: 'string',
    ...fields,
    pattern: fields.pattern ? toRegExp(fields.pattern as string) : undefined,
  }
}

/** The variables of an `env.schema.json`. */
export function readJsonForm(data: unknown, file: string): Draft[] {
  if (!isRecord(data))
    throw new EnvToolError(`${file}: Write an object with an entry for each variable`)
  return Object.entries(data)
    .filter(([name]) => !name.startsWith('$'))
    .map(([name, fields]) => entryToDraft(name, file, () => toEntry(fields)))
}
