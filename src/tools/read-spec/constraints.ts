import { HIGHEST_PORT } from '../../core/validators/port'
import { MIN_SECRET_LENGTH } from '../../core/validators/secret'
import type { Shape } from './schemas/shape'
import type { TypeInfo } from './types'
import { writeValue } from './value-text'

/** The options that generated files state. */
const CONSTRAINTS = [
  'min',
  'max',
  'minLength',
  'maxLength',
  'pattern',
  'protocols',
  'version',
  'unit',
  'minItems',
  'separator',
]

/** Those of them that a spec has. */
export function constraintsIn(spec: Shape): TypeInfo['constraints'] {
  if (spec._constraints) return spec._constraints
  // A parser that gets no options ignores them.
  if (!spec._takesOptions && !spec._typed) return {}
  const implied = spec._type === 'secret' ? { minLength: MIN_SECRET_LENGTH } : {}
  const options: Record<string, unknown> = { ...implied, ...spec }
  const constraints: TypeInfo['constraints'] = {}
  for (const key of CONSTRAINTS) {
    const value = options[key]
    if (value === undefined) continue
    const isPatternOrDate = typeof value === 'object' && !Array.isArray(value)
    const needsText = isPatternOrDate || typeof value === 'bigint'
    constraints[key] = needsText ? writeValue(spec, value) : (value as string | number)
  }
  return constraints
}

/** The bounds that a type has although no option says so. */
export const impliedBoundsOf = (type: string): TypeInfo['constraints'] =>
  type === 'port' ? { min: 1, max: HIGHEST_PORT } : {}
