// The causes that a value's text shows, on either platform.
import type { Cause } from './types'

/** A key or a certificate has many lines, and may well end in a line break. */
export const endsInStrayNewline = (value: string): boolean => /^[^\n]+\n$/.test(value)

/** A block such as `|` keeps the line break at its end. */
export function causesOfBlock(value: string): Cause[] {
  const problem = 'ends in a newline, as a block after | or > does. Write |- or >-.'
  return endsInStrayNewline(value) ? [{ code: 'trailing-newline', problem }] : []
}

/** An item of a Compose list, and a line of an env file that Kustomize reads, keep their quotes. */
export function causesOfQuotes(value: string): Cause[] {
  const problem = 'starts and ends with a quote, which the container gets too. Take them out.'
  return /^("[^"]*"|'[^']*')$/.test(value) ? [{ code: 'kept-quotes', problem }] : []
}
