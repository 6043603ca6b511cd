import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'

const STANDARD = /^[a-z\d+/]+={0,2}$/i
const URL_SAFE = /^[\w-]+={0,2}$/

/** Four characters hold three bytes. Padding fills the last four; one character alone is no byte. */
function hasWholeBytes(text: string): boolean {
  const isPadded = text.endsWith('=')
  return isPadded ? text.length % 4 === 0 : text.length % 4 !== 1
}

/** Base64 text, standard or URL-safe, with or without padding. It is not decoded. */
export const base64 = /* @__PURE__ */ makeValidator({
  name: 'base64',
  trim: true,
  parse(text) {
    if ((STANDARD.test(text) || URL_SAFE.test(text)) && hasWholeBytes(text)) return text
    const hint = /\s/.test(text) ? 'Remove the line breaks: base64 -w0 writes none.' : undefined
    throw expected('base64 text', { hint })
  },
})
