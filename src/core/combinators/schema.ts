import type { Field, Resolution } from '../resolve/field'
import { readVariable } from '../resolve/read'
import { compute, fallBack, type Resolving } from '../resolve/values'
import { after } from '../runtime/maybe-async'
import { pickDefault } from '../spec/defaults'
import { expected, faultOf } from '../spec/fault'
import { parseWith } from '../spec/parse'
import { applySchema, assertSchema, type StandardSchema } from '../spec/standard-schema'
import type {
  AnySpec,
  OptionalValidatorSpec,
  RequiredValidatorSpec,
  Spec,
  SpecData,
  Unset,
} from '../spec/types'

/** What a schema that coerces makes of `undefined`. */
const isInvented = (value: unknown): boolean =>
  Array.isArray(value)
    ? value.some(isInvented)
    : Number.isNaN(value) || (typeof value === 'string' && /^undefined$/i.test(value))

/** Asks the schema about an unset variable too, since it may have a default of its own. */
function resolveBySchema(field: Field, run: Resolution): unknown {
  const { spec } = field
  readVariable(field, run)
  if (field.state)
    return field.state === 'set' && compute(field, run, () => parseWith(spec, field.raw))
  if (pickDefault(spec, run.nodeEnv)?.value !== undefined) return fallBack(field, run)

  field.state = 'default'
  return after(
    compute(field, run, () => parseWith(spec, undefined)),
    () => {
      // What a later step makes of the schema's default is a failure of its own.
      if (field.thrown === undefined || 'input' in faultOf(field.thrown)) return
      field.thrown = undefined
      return fallBack(field, run)
    },
  )
}

/**
 * Validates a variable with a schema of Zod, Valibot, ArkType or any other Standard Schema. An unset
 * or blank variable reaches it as `undefined`, so its own default or `optional` applies.
 */
export function schema<T>(
  standard: StandardSchema<T>,
  options: Spec<NoInfer<T>> & Unset,
): OptionalValidatorSpec<T>
export function schema<T>(
  standard: StandardSchema<T>,
  options?: Spec<NoInfer<T>>,
): RequiredValidatorSpec<T>
export function schema(standard: StandardSchema, options?: Spec<unknown>): AnySpec {
  assertSchema(standard)
  const spec: SpecData & Resolving = {
    ...options,
    _resolve: resolveBySchema,
    _type: 'value',
    _typed: true,
    _nullable: true,
    _parse: (raw) =>
      after(applySchema(standard, raw), (value) => {
        if (raw === undefined && isInvented(value)) throw expected('a value')
        return value
      }),
  }
  return spec
}
