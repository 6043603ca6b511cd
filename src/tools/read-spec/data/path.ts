import { expected } from '../../../core/spec/fault'
import { makeValidator } from '../../../core/spec/make-validator'

const CONTROL_CHARACTER = /\p{Cc}/u
/** One letter is a drive of Windows. */
const URL_START = /^[a-z][a-z\d+.-]+:\/\//i

/** A path of any system. Unlike that of `file` and `dir`, it need not exist. */
export const path = makeValidator({
  name: 'path',
  trim: true,
  parse(text) {
    if (URL_START.test(text)) throw expected('a path, not a URL')
    if (!CONTROL_CHARACTER.test(text)) return text
    const hint =
      'In double quotes, \\n and \\r are line breaks. Put a Windows path in single quotes.'
    throw expected('a path without control characters', { hint })
  },
})
