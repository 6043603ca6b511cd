import { badSpec } from '../spec/errors'
import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { hasComment, STAND_IN_HINTS, standInOf } from '../text/stand-ins'
import { isUrl, schemeOf } from './url-syntax'

/** Constraints on a URL. */
export interface UrlOptions {
  /** The schemes that are admitted, such as `['https']`. */
  protocols?: readonly string[] | undefined
}

function hintForUrl(text: string): string | undefined {
  const hasScheme = /^[\w+.-]+:\/\//.test(text)
  if (!hasScheme) return 'Start with a scheme, such as https://.'
  return text.includes('@') ? 'Check the port, and percent-encode the password.' : undefined
}

/** Throws for what has the form of a URL, but is not the one that is meant. */
function assertRealUrl(text: string, protocols: UrlOptions['protocols']): void {
  // With `protocols`, a program says that it takes such a scheme.
  const standIn = protocols ? undefined : standInOf(text)
  if (standIn && standIn !== 'resourceName') {
    throw expected('the URL itself', { hint: STAND_IN_HINTS[standIn], unquotable: true })
  }
  if (hasComment(text)) throw expected('a URL alone, with no comment', { unquotable: true })
}

/** An absolute URL of any scheme, returned as it was written. */
export const url = /* @__PURE__ */ makeValidator({
  name: 'url',
  trim: true,
  checkOptions({ protocols = [] }: UrlOptions) {
    if (!Array.isArray(protocols)) throw badSpec('protocols must be an array')
  },
  parse(text, { protocols }: UrlOptions) {
    if (!isUrl(text)) throw expected('a URL', { hint: hintForUrl(text), unquotable: true })
    assertRealUrl(text, protocols)
    if (protocols && !protocols.map(schemeOf).includes(schemeOf(text))) {
      throw expected(`the protocol ${protocols.join(' or ')}`)
    }
    return text
  },
})
