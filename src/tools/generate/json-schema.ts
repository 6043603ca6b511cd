import { splitList } from '../../core/combinators/split-list'
import { impliedBoundsOf } from '../read-spec/constraints'
import { BOUNDS, JSON_NULL, JSON_OBJECT } from '../read-spec/schemas/shape'
import type { TypeInfo, VariableInfo } from '../read-spec/types'
import { stringify } from '../text/json'
import { SIGNATURE } from './docs'

const JSON_TYPES: Record<string, string> = {
  num: 'number',
  int: 'integer',
  port: 'integer',
  bool: 'boolean',
  list: 'array',
  [JSON_OBJECT]: 'object',
  [JSON_NULL]: 'null',
}
/** The types whose values may be any JSON. */
const UNTYPED = ['json', 'value', 'custom']

const isWrittenAsJson = ({ name }: TypeInfo) => name === 'json' || name in JSON_TYPES

/** The JSON value that a variable's text stands for. */
function toJsonValue(type: TypeInfo, text: string): unknown {
  const { item, constraints, alternatives = [] } = type
  try {
    if (!item) return [type, ...alternatives].some(isWrittenAsJson) ? JSON.parse(text) : text
    const separator = String(constraints.separator ?? ',')
    const items = splitList(text, { separator, itemsAreJson: item.name === 'json' })
    return items.map((itemText) => toJsonValue(item, itemText))
  } catch {
    return text
  }
}

/** JSON Schema patterns have the `u` flag and no other, so not every pattern can be carried over. */
function toJsonPattern(written: unknown): string | undefined {
  const source = /^\/(?<source>.*)\/[gu]*$/s.exec(String(written))?.groups?.source
  if (source === undefined) return undefined
  try {
    return new RegExp(source, 'u').source
  } catch {
    return undefined
  }
}

function jsonTypeOf({ name }: TypeInfo): string | undefined {
  return UNTYPED.includes(name) ? undefined : (JSON_TYPES[name] ?? 'string')
}

function boundKeywordsFor(type: TypeInfo): Record<string, unknown> {
  const constraints = { ...impliedBoundsOf(type.name), ...type.constraints }
  const keywords: Record<string, unknown> = {}
  for (const [keyword, option] of Object.entries(BOUNDS)) {
    // A duration or a size is a string here, and a string has no minimum.
    const applies = jsonTypeOf(type) !== 'string' || option.endsWith('Length')
    if (applies && Number.isFinite(constraints[option])) keywords[keyword] = constraints[option]
  }
  return keywords
}

function schemaFor(type: TypeInfo): object {
  const { item, alternatives, content, properties, constraints, choices = [] } = type
  if (content) return schemaFor(content)
  if (alternatives) return { anyOf: alternatives.map(schemaFor) }
  const values = [...new Set(choices)].map((choice) => toJsonValue(type, choice))
  return {
    type: jsonTypeOf(type),
    enum: values.length > 0 ? values : undefined,
    ...boundKeywordsFor(type),
    pattern: toJsonPattern(constraints.pattern),
    items: item ? schemaFor(item) : undefined,
    properties:
      properties && Object.fromEntries(properties.map((one) => [one.key, schemaFor(one.type)])),
    required: properties?.filter(({ isRequired }) => isRequired).map(({ key }) => key),
  }
}

function propertyFor({ type, description, defaults, example, isSecret }: VariableInfo): object {
  return {
    ...schemaFor(type),
    description,
    default: defaults.default?.isExact ? toJsonValue(type, defaults.default.text) : undefined,
    examples: example === undefined ? undefined : [toJsonValue(type, example)],
    writeOnly: isSecret ? true : undefined,
  }
}

/** A draft-07 JSON Schema of the variables by name, with numbers, booleans and lists as such. */
export function renderJsonSchema(variables: VariableInfo[]): string {
  const properties = variables.map((variable) => [variable.name, propertyFor(variable)])
  // A variable with other names may be set under any of them.
  const required = variables.filter(
    ({ need, aliases }) => need === 'required' && aliases.length === 0,
  )
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    $comment: SIGNATURE,
    type: 'object',
    properties: Object.fromEntries(properties),
    required: required.map(({ name }) => name),
  }
  return `${stringify(schema)}\n`
}
