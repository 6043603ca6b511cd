import type { SpecWithResolver } from '../resolve/keys'
import { resolveBySchema } from '../resolve/schema'
import { after } from '../runtime/maybe-async'
import { expected } from '../spec/fault'
import { applySchema, assertSchema, type StandardSchema } from '../spec/standard-schema'
import type {
  AnySpec,
  OptionalValidatorSpec,
  RequiredValidatorSpec,
  Spec,
  Unset,
} from '../spec/types'

/** Whether `value` is what a schema that coerces makes of `undefined`: `NaN`, or its text. */
function isInvented(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(isInvented)
  return Number.isNaN(value) || (typeof value === 'string' && value.toLowerCase() === 'undefined')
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
  const spec: SpecWithResolver = {
    ...options,
    _type: 'value',
    _typed: true,
    _nullable: true,
    _resolveKey: resolveBySchema,
    _parse: (raw) =>
      after(applySchema(standard, raw), (value) => {
        if (raw === undefined && isInvented(value)) throw expected('a value')
        return value
      }),
  }
  return spec
}
