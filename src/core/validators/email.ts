import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { isHostName } from './address'

/** The options of `email`. */
export interface EmailOptions {
  /** Also admits a name before the address, as in `Shop <post@example.com>`. */
  displayName?: boolean | undefined
}

/** Control characters, and what belongs to a display name or to a list of addresses. */
const FOREIGN_CHARACTER = /[\0-\x1f "<>,;:]/
/** A name needs quotes around any of the marks that divide addresses. */
const NAME_AND_ADDRESS = /^(?:"[^\0-\x1f"]*" *|[^\0-\x1f"<>,;]*)<(?<address>[^<>]*)>$/

function isAddress(text: string): boolean {
  const atSign = text.indexOf('@')
  const domain = text.slice(atSign + 1)
  const hasDomain = domain.includes('.') && isHostName(domain)
  return atSign > 0 && hasDomain && !FOREIGN_CHARACTER.test(text)
}

function hintForEmail(text: string, { displayName }: EmailOptions): string | undefined {
  if (/@[\w-]+>?$/.test(text)) return 'The domain needs a dot.'
  if (!text.endsWith('>')) return undefined
  if (!displayName) return 'For a name before the address, use email({ displayName: true }).'
  return /^[^"<]*[,;]/.test(text) ? 'Put double quotes around a name with a comma.' : undefined
}

/** One email address, returned as it was written. */
export const email = /* @__PURE__ */ makeValidator({
  name: 'email',
  trim: true,
  parse(text, options: EmailOptions) {
    const named = options.displayName ? NAME_AND_ADDRESS.exec(text)?.groups : undefined
    if (isAddress(named?.address ?? text)) return text
    throw expected('one address, as in a@b.org', { hint: hintForEmail(text, options) })
  },
})
