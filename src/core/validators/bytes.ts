import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { withoutGrouping } from './num'
import { checkRange, type Range, within } from './range'

const SIZE = /^(?<amount>\d+(?:\.\d+)?|\.\d+) *(?<unit>[a-z]*)$/i
const PLAIN_BYTES = /^(b|bytes?)?$/i
const MULTIPLE = /^[kmgtp](b|ib?)$/i
const PREFIXES = ['k', 'm', 'g', 't', 'p']

const notASize = () => expected('a size such as 2048, 10MB or 512MiB')

const isAmbiguous = (unit: string): boolean => /^[kmgtp]$/i.test(unit) || /^[MGTP]b$/.test(unit)

/** How many bytes a unit such as `kB` or `MiB` stands for. */
function bytesPer(unit: string): number {
  if (isAmbiguous(unit)) {
    const prefix = unit.charAt(0).toUpperCase()
    const hint = `Tools read ${prefix} as thousands or as 1024s, and a small b as bits or bytes.`
    throw expected(`a clear unit, such as ${prefix}B or ${prefix}iB`, { hint })
  }
  if (!MULTIPLE.test(unit)) throw notASize()
  const letters = unit.toLowerCase()
  const base = letters.includes('i') ? 1024 : 1000
  return base ** (PREFIXES.indexOf(letters.charAt(0)) + 1)
}

/** A size as a number of bytes. `kB` and `MB` count in thousands; `KiB` and `Mi` in 1024s. */
export const bytes = /* @__PURE__ */ makeValidator({
  name: 'bytes',
  trim: true,
  checkOptions: checkRange,
  parse(text, range: Range) {
    const { amount, unit = '' } = SIZE.exec(withoutGrouping(text))?.groups ?? {}
    if (amount === undefined) throw notASize()
    const count = Number(amount)
    const size = PLAIN_BYTES.test(unit) ? count : Math.round(count * bytesPer(unit))
    if (!Number.isSafeInteger(size)) throw expected('a whole number of bytes below 2^53')
    return within(size, range, ' bytes')
  },
})
