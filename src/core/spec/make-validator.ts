import type { BaseValidator, ExactValidator, SpecData, StructuredValidator } from './types'

/** Returns the factory for one kind of spec. `parserFor` sees each spec's options once. */
export function defineValidator<Options>(
  traits: Partial<SpecData>,
  parserFor: (options: Options) => (input: string) => unknown,
): unknown {
  return (options?: Options) => ({
    ...options,
    ...traits,
    _parse: parserFor(options ?? ({} as Options)),
  })
}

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
): BaseValidator<T> {
  if (typeof parse !== 'function') throw new TypeError('makeValidator takes a parser function')
  return defineValidator({ _type: typeName }, () => parse) as BaseValidator<T>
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

/** A source may hold real numbers, booleans and JSON values. They are read as their text. */
export const textOf = (input: unknown): string =>
  typeof input === 'object' && !(input instanceof RegExp)
    ? `${(input as Date)?.toJSON?.() ?? JSON.stringify(input)}`
    : String(input)

/** Makes a validator that trims its input, and for which a blank value is no value. */
export const makeTypedValidator = <T, Options = unknown>(
  type: string,
  parse: (text: string, options: Options) => T,
  checkOptions?: (options: Options) => void,
) =>
  defineValidator<Options>({ _type: type, _typed: true }, (options) => {
    checkOptions?.(options)
    return (input) => parse(textOf(input).trim(), options)
  }) as BaseValidator<T, Options>
