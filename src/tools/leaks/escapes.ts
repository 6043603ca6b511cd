// Undoes the escapes of JavaScript, JSON, HTML and URLs. The text is
// bytes read as Latin-1. No line break comes or goes, so lines keep their numbers.
import { bytesOf } from '../../core/secrets/encodings'

const IN_JAVASCRIPT = /\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}/
const IN_HTML = /&(?:#x[\da-fA-F]{1,4}|#\d{1,5}|[a-z]{2,4});/
const IN_URL = /%[\dA-F]{2}/
const ESCAPE = new RegExp(
  [IN_JAVASCRIPT, IN_HTML, IN_URL].map(({ source }) => source).join('|'),
  'g',
)

const ENTITIES: Record<string, string> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&apos;': "'",
}

function characterOf(escaped: string): string {
  if (/^&[a-z]/.test(escaped)) return ENTITIES[escaped] ?? escaped
  const radix = /^&#\d/.test(escaped) ? 10 : 16
  const char = String.fromCharCode(Number.parseInt(escaped.replace(/[\\&#%ux]/g, ''), radix))
  if (char === '\n') return escaped
  // A URL's escape is a byte already.
  return escaped.startsWith('%') ? char : bytesOf(char)
}

/** A text with its characters spelt one way, and without backslashes. */
export const withoutEscapes = (text: string): string =>
  text.replace(ESCAPE, characterOf).replace(/\\/g, '')
