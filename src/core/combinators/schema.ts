import type { SpecWithResolver } from '../resolve/keys'
import { resolveBySchema } from '../resolve/schema'
import { after } from '../runtime/maybe-async'
import { expected } from '../spec/fault'
import { assertSpec, parseWith } from '../spec/parse'
import { applySchema, assertSchema, type StandardSchema } from '../spec/standard-schema'
import type {
  AnySpec,
  OptionalValidatorSpec,
  RequiredValidatorSpec,
  Spec,
  SpecData,
  Unset,
} from '../spec/types'
import { assertSingle, withMetadata } from './inherit'

/** The option of `schema` for a schema that expects something other than text. */
export interface ReadAs {
  /** A spec that reads the text first, as `num()` does for `z.number()`. Its defaults are not used. */
  readAs: AnySpec
}

/** Whether `value` is what a schema that coerces makes of `undefined`: `NaN`, or its text. */
function isInvented(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(isInvented)
  return Number.isNaN(value) || (typeof value === 'string' && value.toLowerCase() === 'undefined')
}

const parseBySchema = (standard: StandardSchema, input: unknown) =>
  after(applySchema(standard, input), (value) => {
    if (input === undefined && isInvented(value)) throw expected('a value')
    return value
  })

function assertReader(readAs: unknown): asserts readAs is SpecData {
  assertSpec(readAs, 'readAs')
  assertSingle(readAs, 'readAs')
}

/**
 * Validates a variable with a schema of Zod, Valibot, ArkType or any other Standard Schema. An unset
 * or blank variable reaches it as `undefined`, so its own default or `optional` applies.
 */
export function schema<T>(
  standard: StandardSchema<T>,
  options: Spec<NoInfer<T>> & ReadAs & Unset,
): OptionalValidatorSpec<T>
export function schema<T>(
  standard: StandardSchema<T>,
  options: Spec<NoInfer<T>> & ReadAs,
): RequiredValidatorSpec<T>
export function schema<T>(
  standard: StandardSchema<T>,
  options: Spec<NoInfer<T>> & Unset,
): OptionalValidatorSpec<T>
export function schema<T>(
  standard: StandardSchema<T>,
  options?: Spec<NoInfer<T>>,
): RequiredValidatorSpec<T>
export function schema(standard: StandardSchema, given?: Spec<unknown> & Partial<ReadAs>): AnySpec {
  const { readAs, ...options } = given ?? {}
  assertSchema(standard)
  if (readAs !== undefined) assertReader(readAs)
  const spec: SpecWithResolver = {
    ...(readAs ? withMetadata(options, [readAs]) : options),
    _type: 'value',
    _typed: true,
    _nullable: true,
    _schema: standard,
    _readAs: readAs,
    _resolveKey: resolveBySchema,
    _parse(raw) {
      const input = readAs && raw !== undefined ? parseWith(readAs, raw) : raw
      return after(input, (read) => parseBySchema(standard, read))
    },
  }
  return spec
}
