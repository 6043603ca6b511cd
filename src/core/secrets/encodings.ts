// How a secret is spelt by the time that it reaches a log or a file.
import { mixedRunsIn } from './random'

type Escaping = (text: string) => string

const hexOf = (char: string) => char.charCodeAt(0).toString(16)

const inJson: Escaping = (text) => JSON.stringify(text).slice(1, -1)

/** As `console.log` shows a string inside an object, in whichever quotes need no escape. */
const inspected: Escaping = (text) => inJson(text).replaceAll('\\"', '"')

/** JSON in which `chars` are written by their codes. */
const inJsonWithout = (text: string, chars: RegExp) =>
  inJson(text).replace(chars, (char) => `\\u${hexOf(char).padStart(4, '0')}`)

const strictlyPercentEncoded: Escaping = (text) =>
  encodeURIComponent(text).replace(/[!'()*]/g, (char) => `%${hexOf(char).toUpperCase()}`)

function inUrl(part: 'password' | 'search', text: string): string {
  const url = new URL('https://host')
  url[part] = text
  return url[part].replace(/^\?/, '')
}

const ESCAPINGS: Record<string, Escaping> = {
  json: inJson,
  inspected,
  asciiJson: (text) => inJsonWithout(text, /[^\0-\x7f]/g),
  htmlSafeJson: (text) => inJsonWithout(text, /[<>&]/g),
  asciiJsonWithSlashes: (text) => inJsonWithout(text, /[^\0-\x7f]/g).replaceAll('/', '\\/'),
  uri: encodeURI,
  uriComponent: encodeURIComponent,
  strictUriComponent: strictlyPercentEncoded,
  strictPath: (text) => strictlyPercentEncoded(text).replaceAll('%2F', '/'),
  strictFormField: (text) => strictlyPercentEncoded(text).replaceAll('%20', '+'),
  formField: (text) => new URLSearchParams({ '': text }).toString().slice('='.length),
  urlPassword: (text) => inUrl('password', text),
  urlQuery: (text) => inUrl('search', text),
}

/** A logger escapes once more what it is given, and a message may quote a request's body. */
const withLayers = (form: string) => [form, inJson(form), inspected(form), inJson(inJson(form))]

/** Whether a text has a character that some tool escapes. */
export const mayBeEscaped = (text: string): boolean => /[^\w.-]/.test(text)

function escapedForms(text: string): string[] {
  if (!mayBeEscaped(text)) return []
  const forms = Object.values(ESCAPINGS).flatMap((escaping) => {
    try {
      return escaping(text)
    } catch {
      // Half of a surrogate pair cannot be percent-encoded, by us or by a program.
      return []
    }
  })
  return [...new Set(forms)].flatMap((form) => (form.includes('\\') ? withLayers(form) : form))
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
  const [first = '', ...shifted] = [0, 1, 2].map((before) => {
    const encoded = btoa(' '.repeat(before) + bytes)
    return encoded.slice(Math.ceil((before * 4) / 3), Math.floor(((before + bytes.length) * 4) / 3))
  })
  const standard = [alone, alone.replace(/==?$/, ''), first, ...shifted]
  const urlSafe = standard.map((form) => form.replaceAll('+', '-').replaceAll('/', '_'))
  // The command `base64` breaks its lines.
  return [...standard, ...urlSafe, first.replace(/.{76}(?=.)/g, '$&\n')]
}

/** A text as it is, JSON-escaped, percent-encoded and in base64. */
export const encodingsOf = (text: string): string[] => [
  ...new Set([text, ...escapedForms(text), ...inBase64(text)]),
]

/** The stretches of a text that any escaping leaves as they are. They catch most of one that we do not know. */
export const unescapableRunsOf = (text: string): string[] =>
  mayBeEscaped(text) ? mixedRunsIn(text) : []
