import { printable } from '../../core/text/printable'

/** Indented JSON that is safe to print: `JSON.stringify` leaves some control characters as they are. */
export const stringify = (value: unknown): string =>
  JSON.stringify(value, null, 2).replace(/[^\n -~]+/g, printable)
