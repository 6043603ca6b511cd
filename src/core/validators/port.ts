import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'
import { checkRange, type Range } from './range'

const portRange = ({ min = 1, max = 65535 }: Range) => ({ min, max })

/** A TCP or UDP port, from 1 to 65535. `min: 0` admits 0, which lets the system choose. */
export const port = /* @__PURE__ */ makeTypedValidator(
  'port',
  (text, range: Range) => {
    const { min, max } = portRange(range)
    if (`${+text & 65535}` === text && +text >= min && +text <= max) return +text
    throw invalid(`a whole number from ${min} to ${max}`)
  },
  (range) => checkRange(portRange(range)),
)
