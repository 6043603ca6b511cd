import type { Cause } from './types'

/** A key or a certificate has many lines, and may well end in a line break. */
export const endsInStrayNewline = (value: string): boolean => /^[^\n]+\n$/.test(value)

/** A block such as `|` keeps the line break at its end. */
export function causesOfBlock(value: string): Cause[] {
  const problem = 'ends in a newline, as a block after | or > does. Write |- or >-.'
  return endsInStrayNewline(value) ? [{ code: 'trailing-newline', problem }] : []
}
