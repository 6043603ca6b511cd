// Looks into a schema that offers Standard JSON Schema.
import type { StandardSchema } from '../../../core/spec/standard-schema'
import type { SpecData } from '../../../core/spec/types'
import { isRecord } from '../../project/files'
import { constraintsIn, impliedBoundsOf } from '../constraints'
import type { TypeInfo } from '../types'
import { literalsFor } from './patterns'
import {
  dereference,
  JSON_NULL,
  JSON_OBJECT,
  type JsonSchema,
  OPEN,
  type Shape,
  shapeOf,
  unionOf,
} from './shape'

type Constraints = TypeInfo['constraints']

interface OffersJsonSchema {
  jsonSchema?: { input(options: { target: string }): unknown }
}

/** Under `readAs` with one of these, a schema's bounds and choices are those of the text too. */
const READ_AS_WRITTEN = ['str', 'num', 'int', 'port', 'bool']

/** The JSON Schema of what a schema takes. A library throws for what JSON Schema cannot say. */
function jsonSchemaOf(standard: StandardSchema | undefined): JsonSchema {
  try {
    const offer = standard?.['~standard'] as OffersJsonSchema | undefined
    const root = offer?.jsonSchema?.input({ target: 'draft-07' })
    return isRecord(root) ? dereference(root, root) : {}
  } catch {
    return {}
  }
}

/** The default that a spec's schema states. The schema is not run for it. */
export const defaultInSchema = ({ _schema }: SpecData): unknown => jsonSchemaOf(_schema).default

/** That JSON Schema, and its shape. */
function lookInto(standard: StandardSchema | undefined): { json: JsonSchema; shape: Shape } {
  const json = jsonSchemaOf(standard)
  const shape = standard ? shapeOf(json, { root: json, literalOf: literalsFor(standard) }) : OPEN
  return { json, shape }
}

/** The part of a shape that a text can have without `readAs`. */
function asText(shape: Shape): Shape {
  const all = shape._alternatives ?? [shape]
  const isStructure = ({ _type }: Shape) => _type === 'list' || _type === JSON_OBJECT
  // The schema takes the text apart by itself, in a way that nothing tells.
  return all.some(isStructure) ? OPEN : unionOf(all.filter(({ _type }) => _type !== JSON_NULL))
}

/** The constraints of two steps that a value must pass. Of two bounds, the tighter counts. */
function tighterOf(first: Constraints, second: Constraints = {}): Constraints {
  const both = { ...second, ...first }
  for (const [label, bound] of Object.entries(second)) {
    const other = first[label]
    if (typeof bound !== 'number' || typeof other !== 'number') continue
    both[label] = label.startsWith('max') ? Math.min(bound, other) : Math.max(bound, other)
  }
  return both
}

/** A `json` with the shape of its content, if that says anything. Otherwise its own choices speak. */
const withContent = (json: Shape, content: Shape): Shape =>
  content === OPEN ? json : { ...json, _content: content }

/** What `reader` takes, narrowed by the shape of the schema that follows it. */
function asReadBy(reader: Shape, shape: Shape): Shape {
  const { _type = '', _finish, _typed, _item, _alternatives, choices } = reader
  const own = {
    _type,
    _typed,
    _item,
    _alternatives,
    choices,
    _constraints: constraintsIn(reader),
  } as Shape
  if (_finish) return own
  if (_type === 'json') return withContent(own, shape)
  if (!READ_AS_WRITTEN.includes(_type)) return own
  const narrower = asText(shape)
  return {
    ...own,
    _type: _type === 'num' && narrower._type === 'int' ? 'int' : _type,
    choices: choices?.filter((one) => narrower.choices?.includes(one) ?? true) ?? narrower.choices,
    _constraints: tighterOf(
      { ...impliedBoundsOf(_type), ...own._constraints },
      narrower._constraints,
    ),
  }
}

/** A spec with the type, the default and the words of its schema as its own. Its own options win. */
export function reveal(spec: SpecData & { schema?: StandardSchema }): Shape {
  const { _item, _alternatives, _schema, _readAs, _type } = spec
  if (_item) return { ...spec, _item: reveal(_item) }
  if (_alternatives) return { ...spec, _alternatives: _alternatives.map(reveal) }
  if (_type === 'json') return withContent(spec, lookInto(spec.schema).shape)
  if (!_schema) return spec

  const { json, shape } = lookInto(_schema)
  const ofText = _readAs ? asReadBy(reveal(_readAs), shape) : asText(shape)
  const [example] = Array.isArray(json.examples) ? json.examples : []
  return {
    ...spec,
    ...ofText,
    choices: spec.choices ?? ofText.choices,
    default: spec.default ?? json.default,
    desc: spec.desc ?? (json.description as string | undefined),
    example: spec.example ?? example,
  }
}
