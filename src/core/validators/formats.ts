import { invalid } from '../spec/fault'
import { makeTypedValidator } from '../spec/make-validator'

/** A UUID of version 1 to 8, in any letter case. */
export const uuid = /* @__PURE__ */ makeTypedValidator('uuid', (text) => {
  if (/^[\da-f]{8}-[\da-f]{4}-[1-8][\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/i.test(text))
    return text
  throw invalid('a UUID of version 1 to 8')
})

/** A semantic version such as `1.2.3` or `2.0.0-beta.1+build`. */
export const semver = /* @__PURE__ */ makeTypedValidator('semver', (text) => {
  const [, core, pre, build] =
    /^(\d+\.\d+\.\d+)(?:-([\da-z.-]+))?(?:\+([\da-z.-]+))?$/i.exec(text) ?? []
  const parts = (dotted?: string) => dotted?.split('.') ?? []
  const isValid =
    core &&
    [...parts(core), ...parts(pre)].every((part) => /^(?!0\d+$)./.test(part)) &&
    parts(build).every(Boolean)
  if (isValid) return text
  throw invalid('a version such as 1.2.3', /^v\d/i.test(text) && 'Leave out the v.')
})

/** Hexadecimal digits, in any letter case. */
export const hex = /* @__PURE__ */ makeTypedValidator('hex', (text) => {
  if (/^[\da-f]+$/i.test(text)) return text
  throw invalid('the digits 0-9 and a-f', /^0x/i.test(text) && 'Leave out the 0x.')
})

/** Base64 text, standard or URL-safe, with or without padding. It is not decoded. */
export const base64 = /* @__PURE__ */ makeTypedValidator('base64', (text) => {
  const [, body, padding] = /^([a-z\d+/]+|[\w-]+)(={0,2})$/i.exec(text) ?? []
  if (body && body.length % 4 !== 1 && (!padding || text.length % 4 === 0)) return text
  throw invalid('base64 text', /\s/.test(text) && 'Remove the line breaks: base64 -w0 writes none.')
})
