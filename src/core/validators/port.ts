import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { isPlainInteger } from '../text/plain-integer'
import { hintForSocket } from './address'
import { checkRange, type Range } from './range'

/** The greatest number that a TCP or UDP port can have. */
export const HIGHEST_PORT = 65535

const portRange = ({ min = 1, max = HIGHEST_PORT }: Range) => ({ min, max })

function hintForPort(text: string): string | undefined {
  if (text.startsWith('\\\\')) return 'For a named pipe, which IIS and Azure set, use str().'
  return hintForSocket(text)
}

/** A TCP or UDP port, from 1 to 65535. `min: 0` admits 0, which lets the system choose. */
export const port = /* @__PURE__ */ makeValidator({
  name: 'port',
  trim: true,
  checkOptions: (options: Range) => checkRange(portRange(options)),
  parse(text, options: Range) {
    const { min, max } = portRange(options)
    const value = Number(text)
    const highest = Math.min(max, HIGHEST_PORT)
    if (isPlainInteger(text) && value >= min && value <= highest) return value
    throw expected(`a whole number from ${min} to ${highest}`, { hint: hintForPort(text) })
  },
})
