import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import type { ExactValidator } from '../spec/types'

/** Reads `/source/flags`, or else takes the whole text as the source. Throws a `SyntaxError`. */
export function toRegExp(text: string): RegExp {
  const [, source = text, flags] = /^\/(.+)\/([dgimsuvy]*)$/s.exec(text) ?? []
  // With g or y, test() would answer differently from one call to the next.
  return new RegExp(source, flags?.replace(/[gy]/g, ''))
}

/** A regular expression, written bare or as `/source/flags`. The flags `g` and `y` are dropped. */
export const regex = /* @__PURE__ */ makeTypedValidator<unknown, unknown>('regex', (text) => {
  try {
    return toRegExp(text)
  } catch {
    throw invalid('a regular expression')
  }
}) as ExactValidator<RegExp, { choices?: never }>
