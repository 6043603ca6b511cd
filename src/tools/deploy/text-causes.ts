// The causes that a value's text shows, on either platform.
import type { EnvWarning } from '../../core/spec/options'
import { fileAndLine, type Place } from '../../core/text/place'
import { isReference } from '../../files/resolvers/references'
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

const SCHEME = /\b[a-z][a-z\d+.-]{0,40}(?=:\/\/)/gi

const EMBEDDED: Cause = {
  code: 'embedded-reference',
  problem:
    'has a reference inside it, which no resolver replaces. Keep the whole value as a secret.',
}

/** A container gets plain text, so its program resolves only a value that is a reference as a whole. */
export function causesOfEmbedded(value: string, schemes: string[]): Cause[] {
  const hasReference = value.match(SCHEME)?.some((scheme) => schemes.includes(scheme))
  return hasReference && !isReference(value, schemes) ? [EMBEDDED] : []
}

/** A cause as the warning of a value that passes. */
export function warningOf({ code, problem }: Cause, value: Place & { name: string }): EnvWarning {
  const { name } = value
  return { code, message: `${name} ${problem.replace(/\.$/, '')}`, name, ...fileAndLine(value) }
}
