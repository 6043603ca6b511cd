import { after } from '../maybe-async'
import type { Field, Resolution } from '../resolve/field'
import { readVariable } from '../resolve/read'
import { compute, fallBack, type Resolving } from '../resolve/values'
import { pickDefault } from '../spec/defaults'
import { invalid } from '../spec/fault'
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

/** Asks the schema about an unset variable too, since it may have a default of its own. */
function resolveBySchema(field: Field, run: Resolution): unknown {
  const { spec } = field
  readVariable(field, run)
  if (field.state)
    return field.state === 'set' && compute(field, run, () => parseWith(spec, field.raw))
  if (pickDefault(spec, run.nodeEnv)?.[1] !== undefined) return fallBack(field, run)

  field.state = 'default'
  return after(
    compute(field, run, () => parseWith(spec, undefined)),
    () => {
      const isRefused = field.thrown !== undefined
      field.thrown = undefined
      return isRefused && fallBack(field, run)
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
        // A schema that coerces turns an unset variable into this text.
        if (raw === undefined && value === 'undefined') throw invalid('a value')
        return value
      }),
  }
  return spec
}
