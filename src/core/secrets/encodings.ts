// How a secret is spelt by the time that it reaches a log or a file.

const jsonEscaped = (text: string) => JSON.stringify(text).slice(1, -1)

const percentEncoded = (char: string) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`

function asUrlPassword(text: string): string {
  const url = new URL('https://host')
  url.password = text
  return url.password
}

const ESCAPINGS: Record<string, (text: string) => string> = {
  json: jsonEscaped,
  jsonInJson: (text) => jsonEscaped(jsonEscaped(text)),
  // As `console.log` shows a string inside an object.
  inSingleQuotes: (text) => jsonEscaped(text).replaceAll('\\"', '"'),
  uri: encodeURI,
  uriComponent: encodeURIComponent,
  strictUriComponent: (text) => encodeURIComponent(text).replace(/[!'()*]/g, percentEncoded),
  formField: (text) => new URLSearchParams({ '': text }).toString().slice('='.length),
  urlPassword: asUrlPassword,
}

/** The UTF-8 bytes of a text, a character each. */
export function bytesOf(text: string): string {
  if (/^[\0-\x7f]*$/.test(text)) return text
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('')
}

/**
 * The text alone in base64, and inside a longer one, as in an authorization header. There it starts
 * at one of three places in a group, and shares its outermost characters with its neighbours.
 */
function inBase64(text: string): string[] {
  const bytes = bytesOf(text)
  const alone = btoa(bytes)
  const inside = [0, 1, 2].map((before) => {
    const encoded = btoa(' '.repeat(before) + bytes)
    return encoded.slice(Math.ceil((before * 4) / 3), Math.floor(((before + bytes.length) * 4) / 3))
  })
  const standard = [alone, alone.replace(/==?$/, ''), ...inside]
  return [...standard, ...standard.map((form) => form.replaceAll('+', '-').replaceAll('/', '_'))]
}

function escapedForms(text: string): string[] {
  if (/^[\w.-]*$/.test(text)) return []
  return Object.values(ESCAPINGS).flatMap((escaped) => {
    try {
      return escaped(text)
    } catch {
      // Half of a surrogate pair cannot be percent-encoded, by us or by a program.
      return []
    }
  })
}

/** A text as it is, JSON-escaped, percent-encoded and in base64. */
export const encodingsOf = (text: string): string[] => [
  ...new Set([text, ...escapedForms(text), ...inBase64(text)]),
]
