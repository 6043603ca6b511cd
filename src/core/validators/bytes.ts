import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import { checkRange, type Range, within } from './range'

/** A size as a number of bytes. `kB` and `MB` count in thousands; `KiB` and `Mi` in 1024s. */
export const bytes = /* @__PURE__ */ makeTypedValidator(
  'bytes',
  (text, range: Range) => {
    const [, amount, prefix, suffix = ''] =
      /^(\d+(?:\.\d+)?|\.\d+) *(?:([kmgtp])(ib?|b)?|b|bytes?)?$/i.exec(text) ?? []
    if (!amount) throw invalid('a size such as 2048, 10MB or 512MiB')
    if (prefix && (!suffix || /[MGTP]b/.test(prefix + suffix))) {
      throw invalid(
        'a clear unit, such as MB or MiB',
        'Tools read M as 1000 or 1024 kB, and Mb as bits or bytes.',
      )
    }
    const power = prefix ? 'kmgtp'.indexOf(prefix.toLowerCase()) + 1 : 0
    const exact = Number(amount) * (/i/i.test(suffix) ? 1024 : 1000) ** power
    const size = power ? Math.round(exact) : exact
    if (!Number.isSafeInteger(size)) throw invalid('a whole number of bytes below 2^53')
    return within(size, range, ' bytes')
  },
  checkRange,
)
