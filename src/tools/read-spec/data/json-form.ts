import { withSuggestion } from '../../../core/text/near-miss'
import { toRegExp } from '../../../core/validators/regex'
import { EnvToolError } from '../../project/error'
import { isRecord } from '../../project/files'
import { type Draft, type Entry, toDraft } from './draft'

const KINDS: Record<string, string> = {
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
}

function toEntry(fields: unknown): Entry {
  if (typeof fields === 'string') return { type: fields }
  if (!isRecord(fields)) throw new Error('write an object, such as { "type": "string" }')
  for (const [key, value] of Object.entries(fields)) {
    if (!Object.hasOwn(KINDS, key))
      throw new Error(withSuggestion(`there is no option ${key}.`, key, Object.keys(KINDS)))
    const kind = Array.isArray(value) ? 'array' : typeof value
    if (KINDS[key] !== 'any' && KINDS[key] !== kind)
      throw new Error(`${key} must be of the type ${KINDS[key]}`)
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
    .map(([name, fields]) => toDraft(name, file, () => toEntry(fields)))
}
