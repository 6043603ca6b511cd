import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import type { ExactValidator } from '../spec/types'

const LITERAL = /^\/(?<source>.+)\/(?<flags>[dgimsuvy]*)$/s

/** Reads `/source/flags`, or else takes the whole text as the source. Throws a `SyntaxError`. */
export function toRegExp(text: string): RegExp {
  const { source = text, flags = '' } = LITERAL.exec(text)?.groups ?? {}
  // With g or y, test() would answer differently from one call to the next.
  return new RegExp(source, flags.replace(/[gy]/g, ''))
}

/** A regular expression, written bare or as `/source/flags`. The flags `g` and `y` are dropped. */
export const regex: ExactValidator<RegExp, { choices?: never }> = /* @__PURE__ */ makeValidator({
  name: 'regex',
  trim: true,
  parse(text) {
    try {
      return toRegExp(text)
    } catch {
      throw expected('a regular expression')
    }
  },
})
