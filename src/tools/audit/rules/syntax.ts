import { at } from '../queries'
import type { Rule } from '../types'

/** These lose or garble a value for certain. */
const ERRORS = ['unreadable', 'unclosed-quote', 'swallowed-line']

/** A line is not read as it seems to be meant. */
export const syntax: Rule = {
  id: 'syntax',
  severity: 'warning',
  check: ({ envFiles, profiles }) =>
    [...envFiles, ...profiles]
      .flatMap(({ warnings }) => warnings)
      .filter(({ code }) => code !== 'duplicate')
      .map((warning) => ({
        ...at(warning),
        ...(ERRORS.includes(warning.code) && { severity: 'error' as const }),
        message: warning.message.replace(/[^?]$/, '$&.'),
      })),
}
