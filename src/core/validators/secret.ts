import { invalid } from '../spec/fault'
import { defineValidator } from '../spec/make-validator'
import type { BaseValidator } from '../spec/types'
import { type StringOptions, stringParser } from './str'

const secretParser = (options: StringOptions) => {
  const parse = stringParser({
    ...options,
    minLength: options.minLength ?? Math.min(16, options.maxLength ?? 16),
  })
  return (input: unknown) => {
    if (!options.trim && typeof input === 'string' && /[\r\n]$/.test(input)) {
      throw invalid('no final newline', 'echo adds one: use printf or echo -n.')
    }
    return parse(input)
  }
}

/** A string that is always masked. It needs 16 characters by default, and no final newline. */
export const secret = /* @__PURE__ */ defineValidator(
  { _type: 'secret', _typed: true, secret: true },
  secretParser,
) as BaseValidator<string, StringOptions & { secret?: true }>
