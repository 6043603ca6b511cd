import { splitList } from '../../core/combinators/split-list'
import type { TypeInfo, VariableInfo } from '../read-spec/types'
import { stringify } from '../text/json'
import { SIGNATURE } from './docs'

const JSON_TYPES: Record<string, string> = {
  num: 'number',
  int: 'integer',
  port: 'integer',
  bool: 'boolean',
  list: 'array',
}
const UNTYPED = ['json', 'value', 'custom']
const KEYWORDS = {
  min: 'minimum',
  max: 'maximum',
  minLength: 'minLength',
  maxLength: 'maxLength',
  minItems: 'minItems',
}

/** The JSON value that a variable's text stands for. */
function toValue(type: TypeInfo, text: string): unknown {
  const { item, constraints, alternatives } = type
  try {
    if (item)
      return splitList(text, {
        separator: String(constraints.separator ?? ','),
        itemsAreJson: item.name === 'json',
      }).map((one) => toValue(item, one))
    return [type, ...(alternatives ?? [])].some(({ name }) => name === 'json' || JSON_TYPES[name])
      ? JSON.parse(text)
      : text
  } catch {
    return text
  }
}

/** JSON Schema patterns have the `u` flag and no other, so not every pattern can be carried over. */
function toPattern(written: unknown): string | undefined {
  const source = /^\/(.*)\/[gu]*$/s.exec(String(written))?.[1]
  try {
    return source && new RegExp(source, 'u').source
  } catch {
    return undefined
  }
}

function schemaFor(type: TypeInfo): object {
  const { name, item, alternatives, choices } = type
  if (alternatives) return { anyOf: alternatives.map(schemaFor) }
  const constraints: TypeInfo['constraints'] = {
    ...(name === 'port' && { min: 1, max: 65535 }),
    ...type.constraints,
  }
  const jsonType = JSON_TYPES[name] ?? (UNTYPED.includes(name) ? undefined : 'string')
  const bounds = Object.entries(KEYWORDS).filter(
    ([key]) =>
      Number.isFinite(constraints[key]) && (jsonType !== 'string' || key.endsWith('Length')),
  )
  return {
    type: jsonType,
    enum: choices?.length
      ? [...new Set(choices)].map((choice) => toValue(type, choice))
      : undefined,
    ...Object.fromEntries(bounds.map(([key, keyword]) => [keyword, constraints[key]])),
    pattern: toPattern(constraints.pattern),
    items: item && schemaFor(item),
  }
}

function propertyFor({ type, description, defaults, example, isSecret }: VariableInfo): object {
  return {
    ...schemaFor(type),
    description,
    default: defaults.default?.isExact ? toValue(type, defaults.default.text) : undefined,
    examples: example === undefined ? undefined : [toValue(type, example)],
    writeOnly: isSecret || undefined,
  }
}

/** A draft-07 JSON Schema of the variables by name, with numbers, booleans and lists as such. */
export const renderJsonSchema = (variables: VariableInfo[]): string =>
  `${stringify({
    $schema: 'http://json-schema.org/draft-07/schema#',
    $comment: SIGNATURE,
    type: 'object',
    properties: Object.fromEntries(
      variables.map((variable) => [variable.name, propertyFor(variable)]),
    ),
    required: variables
      .filter(({ need, aliases }) => need === 'required' && !aliases.length)
      .map(({ name }) => name),
  })}\n`
