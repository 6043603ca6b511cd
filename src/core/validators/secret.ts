import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import type { BaseValidator } from '../spec/types'
import { STAND_IN_HINTS, standInOf } from '../text/stand-ins'
import { checkLengths, parseString, type StringOptions } from './str'

/** The `minLength` of a `secret` that gives none. */
export const MIN_SECRET_LENGTH = 16

function withMinLength(options: StringOptions): StringOptions {
  const minLength = options.minLength ?? Math.min(MIN_SECRET_LENGTH, options.maxLength ?? Infinity)
  return { ...options, minLength }
}

/** Throws for text that is long enough, but only stands where the secret should. */
function assertRealSecret(text: string): void {
  const standIn = standInOf(text) ?? (/\$\{[A-Z_]{4,}\}/.test(text) ? 'variable' : undefined)
  if (standIn) throw expected('the secret itself', { hint: STAND_IN_HINTS[standIn] })
  // A passphrase may have a ` #1`, but hardly a ` # `. A key file may have comments of its own.
  if (/(^|\s)#\s/.test(text) && !text.includes('\n'))
    throw expected('the secret alone, with no comment')
}

/** A string that is always masked. It needs 16 characters by default, and no final newline. */
export const secret: BaseValidator<string, StringOptions & { secret?: true }> =
  /* @__PURE__ */ makeValidator({
    name: 'secret',
    emptyAsUnset: true,
    secret: 'always',
    checkOptions: (options: StringOptions) => checkLengths(withMinLength(options)),
    parse(raw: unknown, options: StringOptions) {
      const endsInNewline = typeof raw === 'string' && /[\r\n]$/.test(raw)
      if (endsInNewline && !options.trim) {
        throw expected('no final newline', { hint: 'echo adds one: use printf or echo -n.' })
      }
      if (typeof raw === 'string') assertRealSecret(raw.trim())
      return parseString(raw, withMinLength(options))
    },
  })
