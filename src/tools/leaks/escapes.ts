// Undoes the escapes of JavaScript, JSON and HTML, however often they were applied. The text is
// bytes read as Latin-1. No line break comes or goes, so lines keep their numbers.
import { bytesOf } from '../../core/secrets/encodings'

const ESCAPE = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2})|&(?:#x[\da-fA-F]{1,4}|#\d{1,5}|[a-z]{2,4});/g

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
  const char = String.fromCharCode(Number.parseInt(escaped.replace(/[\\&#ux]/g, ''), radix))
  return char === '\n' ? escaped : bytesOf(char)
}

/** Whether a text has a character that some tool escapes. */
export const mayBeEscaped = (text: string): boolean => /[^\w.-]/.test(text)

/** A text with its characters spelt one way, and without backslashes. */
export const withoutEscapes = (text: string): string =>
  text.replace(ESCAPE, characterOf).replace(/\\/g, '')
