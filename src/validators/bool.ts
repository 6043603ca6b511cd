import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import type { ExactValidator } from '../spec/types'

/** `true`, `t`, `yes`, `y`, `on` or `1`, and their opposites, in any letter case. */
export const bool = /* @__PURE__ */ makeTypedValidator<unknown, unknown>('bool', (text) => {
  if (/^(true|t|yes|y|on|1)$/i.test(text)) return true
  if (/^(false|f|no|n|off|0)$/i.test(text)) return false
  throw invalid('true/false, yes/no, on/off or 1/0')
}) as ExactValidator<boolean>
