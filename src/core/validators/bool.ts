import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import type { ExactValidator } from '../spec/types'

const TRUE_WORDS = ['true', 't', 'yes', 'y', 'on', '1']
const FALSE_WORDS = ['false', 'f', 'no', 'n', 'off', '0']

/** `true`, `t`, `yes`, `y`, `on` or `1`, and their opposites, in any letter case. */
export const bool: ExactValidator<boolean> = /* @__PURE__ */ makeValidator({
  name: 'bool',
  trim: true,
  parse(text) {
    const word = text.toLowerCase()
    if (TRUE_WORDS.includes(word)) return true
    if (FALSE_WORDS.includes(word)) return false
    throw expected('true or false')
  },
})
