import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import type { ExactValidator } from '../spec/types'

const WORDS = ['true', 't', 'yes', 'y', 'on', '1', 'false', 'f', 'no', 'n', 'off', '0']

/** `true`, `t`, `yes`, `y`, `on` or `1`, and their opposites, in any letter case. */
export const bool = /* @__PURE__ */ makeTypedValidator<unknown, unknown>('bool', (text) => {
  const index = WORDS.indexOf(text.toLowerCase())
  if (index >= 0) return index < 6
  throw invalid('true or false')
}) as ExactValidator<boolean>
