import { namingType } from './fault'
import { rawText } from './raw-text'
import type {
  BaseValidator,
  ExactValidator,
  SpecData,
  StructuredValidator,
  ValidatorFor,
} from './types'

/** All that `makeValidator` can be told about a type of value. */
export interface ValidatorDefinition<T, Options = unknown> {
  /** Names the type in reports and generated files. */
  name: string
  /**
   * Returns the value, or throws. `new EnvError(message, { hint })` also names the likely cause.
   * `options` is the spec's whole argument, so give yours other names than `default`, `from` and
   * the rest that every spec has.
   */
  parse: (input: string, options: Options) => T | Promise<T>
  /** Throws for a mistake in a spec's options. A validator that gets no argument does not call it. */
  checkOptions?: ((options: Options) => void) | undefined
  /**
   * Gives `parse` text without white space at its ends. Otherwise it gets just what the source
   * holds, which in a source other than `process.env` may be no string.
   */
  trim?: boolean | undefined
  /** Whether a blank value counts as unset. By default it does if `trim` is on. */
  emptyAsUnset?: boolean | undefined
  /** `true` makes values secret unless a spec says `secret: false`. `'always'` overrules its specs. */
  secret?: boolean | 'always' | undefined
}

type Parser = (input: string) => unknown

const fromParser =
  (parse: Parser, name: string | undefined) =>
  (options?: object): SpecData => ({ ...options, _type: name, _parse: parse })

function fromDefinition(definition: ValidatorDefinition<unknown, object>) {
  const { name, parse, checkOptions, trim = false, emptyAsUnset = trim, secret } = definition
  const traits: Partial<SpecData> = {
    _type: name,
    // A value of a type is never blank, so for a typed spec a blank is unset.
    _typed: emptyAsUnset,
    // Unlike `secret`, this gives way to a spec's own `secret: false`.
    _sensitive: secret === true,
    _takesOptions: true,
  }
  if (secret === 'always') traits.secret = true

  return (given?: object): SpecData => {
    if (given) checkOptions?.(given)
    const options = given ?? {}
    const _parse = (raw: string) =>
      namingType(name, () => parse(trim ? rawText(raw).trim() : raw, options))
    return { ...options, ...traits, _parse }
  }
}

/**
 * Makes a validator whose specs have options of their own, and whose values may be trimmed or
 * secret. The built-in validators are made this way.
 *
 * @example
 * const multiple = makeValidator({
 *   name: 'multiple',
 *   trim: true,
 *   parse(text, { of }: { of: number }) {
 *     if (Number(text) % of === 0) return Number(text)
 *     throw new EnvError(`expected a multiple of ${of}`, { hint: 'Round it up.' })
 *   },
 * })
 */
export function makeValidator<T, Options = unknown>(
  definition: ValidatorDefinition<T, Options>,
): ValidatorFor<T, Options>
/**
 * Makes a validator from a function that returns the parsed value or throws. Its type narrows to
 * its `choices`. `typeName` names it in reports and generated files.
 *
 * @example
 * const even = makeValidator((input) => {
 *   if (Number(input) % 2 !== 0) throw new EnvError('expected an even number')
 *   return Number(input)
 * }, 'even')
 */
export function makeValidator<T>(
  parse: (input: string) => T | Promise<T>,
  typeName?: string,
): BaseValidator<T>
export function makeValidator(
  given: Parser | ValidatorDefinition<unknown, object>,
  typeName?: string,
): unknown {
  if (typeof given === 'function') return fromParser(given, typeName)
  if (typeof given?.parse === 'function' && typeof given.name === 'string') {
    return fromDefinition(given)
  }
  throw new TypeError('makeValidator takes a parser function, or an object with name and parse')
}

/** Like `makeValidator`, but the type stays `T` whatever the `choices`. */
export const makeExactValidator = makeValidator as <T>(
  parse: (input: string) => T | Promise<T>,
  typeName?: string,
) => ExactValidator<T>

/** Like `makeValidator`, but each use gives its own type, as `json<T>()` does. */
export const makeStructuredValidator = makeValidator as (
  parse: (input: string) => unknown,
  typeName?: string,
) => StructuredValidator
