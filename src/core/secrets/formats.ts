// The formats in which a value may hold further values.

const BASE64 = /^[\w+/\r\n-]+={0,2}$/
const TEXT = /^[\t\n\r -~]+$/

/** Whether a text starts as a JSON object or array does, also inside stray quotes. */
export const isJsonLike = (text: string): boolean => /^[\s"']*[[{]/.test(text)

/** The object or array that `text` is in JSON, if it is one. */
export function jsonIn(text: string): object | undefined {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined
  } catch {
    return undefined
  }
}

/** The ASCII text that `encoded` is in base64, if it is one. */
export function textInBase64(encoded: string): string | undefined {
  try {
    const text = BASE64.test(encoded.trim())
      ? atob(encoded.replace(/-/g, '+').replace(/_/g, '/'))
      : ''
    return TEXT.test(text) ? text : undefined
  } catch {
    // It is no base64 after all, or this runtime has no `atob`.
    return undefined
  }
}
