// Reads a JSON Schema as the facts that our own specs have. What it cannot follow is left open.
import type { SpecData } from '../../../core/spec/types'
import { isRecord } from '../../project/files'
import type { TypeInfo } from '../types'

export type JsonSchema = Record<string, unknown>

/** What generators read of a spec. It has no parser, since it only describes. */
export interface Shape extends Omit<SpecData, '_parse' | '_item' | '_alternatives'> {
  _item?: Shape
  _alternatives?: Shape[]
  /** They take the place of options such as `min`. */
  _constraints?: TypeInfo['constraints']
  /** What the JSON in its text must be. */
  _content?: Shape
  /** It is an object with these members. */
  _properties?: { key: string; isRequired: boolean; shape: Shape }[]
}

/** Any value. */
export const OPEN: Shape = { _type: 'value' }

/** The types that only occur inside JSON. A user's validator may well be called `object`. */
export const JSON_OBJECT = 'JSON object'
export const JSON_NULL = 'JSON null'

const TYPES: Record<string, string> = {
  string: 'str',
  number: 'num',
  integer: 'int',
  boolean: 'bool',
  array: 'list',
  object: JSON_OBJECT,
  null: JSON_NULL,
}
const FORMATS: Record<string, Shape> = {
  email: { _type: 'email' },
  uri: { _type: 'url' },
  uuid: { _type: 'uuid' },
  ipv4: { _type: 'ip', _constraints: { version: 4 } },
  ipv6: { _type: 'ip', _constraints: { version: 6 } },
  'date-time': { _type: 'date' },
  date: { _type: 'date' },
}
/** Our word for each of JSON Schema's bounds. */
export const BOUNDS = {
  minimum: 'min',
  maximum: 'max',
  exclusiveMinimum: 'above',
  exclusiveMaximum: 'below',
  minLength: 'minLength',
  maxLength: 'maxLength',
  minItems: 'minItems',
}
/** A schema may refer to itself. */
const MAX_DEPTH = 6

/** A schema, with what it refers to among the definitions of `root` filled in. */
export function dereference(schema: JsonSchema, root: JsonSchema): JsonSchema {
  const name = /^#\/definitions\/(?<name>.+)/.exec(String(schema.$ref))?.groups?.name
  const target = name && isRecord(root.definitions) ? root.definitions[name] : undefined
  return isRecord(target) ? { ...target, ...schema } : schema
}

/** The whole of which a schema is a part. */
interface Whole {
  root: JsonSchema
  /** A pattern as `/source/flags`, if it can be told. */
  literalOf(source: string): string | undefined
}

function constraintsOf(schema: JsonSchema, { literalOf }: Whole): TypeInfo['constraints'] {
  const constraints: TypeInfo['constraints'] = {}
  for (const [keyword, label] of Object.entries(BOUNDS)) {
    const bound = schema[keyword]
    // Zod gives every integer the bounds of a safe one.
    if (typeof bound === 'number' && Math.abs(bound) < Number.MAX_SAFE_INTEGER)
      constraints[label] = bound
  }
  const isFormat = Object.hasOwn(FORMATS, String(schema.format))
  // A format's own pattern is long, and says no more than its name.
  const pattern =
    typeof schema.pattern === 'string' && !isFormat ? literalOf(schema.pattern) : undefined
  return pattern ? { ...constraints, pattern } : constraints
}

/** One shape for several. Choices of one type become one list. */
export function unionOf(shapes: Shape[]): Shape {
  const [first, ...rest] = shapes
  if (!first || shapes.includes(OPEN)) return OPEN
  if (rest.length === 0) return first
  const areChoices = shapes.every(({ _type, choices }) => choices && _type === first._type)
  if (!areChoices) return { _type: 'oneOf', _alternatives: shapes }
  return { ...first, choices: shapes.flatMap(({ choices }) => choices ?? []) }
}

function propertiesOf({ properties, required }: JsonSchema, inner: (schema: unknown) => Shape) {
  return Object.entries(isRecord(properties) ? properties : {}).map(([key, schema]) => {
    return {
      key,
      isRequired: Array.isArray(required) && required.includes(key),
      shape: inner(schema),
    }
  })
}

/** The shape of the values that a schema admits. */
export function shapeOf(given: unknown, whole: Whole, depth = 0): Shape {
  if (!isRecord(given) || depth > MAX_DEPTH) return OPEN
  const schema = dereference(given, whole.root)
  const inner = (one: unknown) => shapeOf(one, whole, depth + 1)
  const members = schema.anyOf ?? schema.oneOf
  if (Array.isArray(members)) return unionOf(members.map(inner))
  const choices = 'const' in schema ? [schema.const] : (schema.enum as unknown[] | undefined)
  const typeOfChoice = (choice: unknown) => (choice === null ? 'null' : typeof choice)
  const types = [schema.type ?? [...new Set(choices?.map(typeOfChoice))]].flat()

  function shapeOfType(type: unknown): Shape {
    const _type = TYPES[String(type)]
    if (!_type) return OPEN
    const format = _type === 'str' ? FORMATS[String(schema.format)] : undefined
    const own = types.length > 1 ? choices?.filter((one) => typeOfChoice(one) === type) : choices
    return {
      _type: format?._type ?? _type,
      _typed: true,
      _constraints: { ...format?._constraints, ...constraintsOf(schema, whole) },
      choices: own,
      ...(_type === 'list' && { _item: inner(schema.items) }),
      ...(_type === JSON_OBJECT && { _properties: propertiesOf(schema, inner) }),
    }
  }
  return unionOf(types.map(shapeOfType))
}
