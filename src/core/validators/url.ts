import { badSpec } from '../spec/errors'
import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'
import { isUrl, schemeOf } from './url-syntax'

/** Constraints on a URL. */
export interface UrlOptions {
  /** The schemes that are admitted, such as `['https']`. */
  protocols?: readonly string[] | undefined
}

function hintForUrl(text: string): string | undefined {
  const hasScheme = /^[^:]*:\/\//.test(text)
  if (!hasScheme) return 'Start with a scheme, such as https://.'
  return text.includes('@') ? 'Check the port, and percent-encode the password.' : undefined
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
    if (protocols && !protocols.map(schemeOf).includes(schemeOf(text))) {
      throw expected(`the protocol ${protocols.join(' or ')}`)
    }
    return text
  },
})
