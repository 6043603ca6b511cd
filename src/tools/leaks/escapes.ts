// Undoes the escapes of JavaScript, JSON and HTML, however often they were applied. The text is
// bytes read as Latin-1. No line break comes or goes, so lines keep their numbers.
import { bytesOf } from '../../core/secrets/encodings'

const CHARACTER_CODE = /\\u([\da-f]{4})|\\x([\da-f]{2})|&#x([\da-f]{1,4});|&#(\d{1,5});/gi
const ENTITY = /&(amp|lt|gt|quot|apos);/g
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

function characterOf(
  escaped: string,
  unit?: string,
  byte?: string,
  hex?: string,
  decimal?: string,
) {
  const code = decimal ? Number(decimal) : Number.parseInt(unit ?? byte ?? hex ?? '', 16)
  const char = String.fromCharCode(code)
  return char === '\n' ? escaped : bytesOf(char)
}

/** Whether a text has a character that some tool escapes. */
export const mayBeEscaped = (text: string): boolean => /[^\w.-]/.test(text)

/** A text with its characters spelt one way, and without backslashes. */
export const withoutEscapes = (text: string): string =>
  text
    .replace(CHARACTER_CODE, characterOf)
    .replace(ENTITY, (entity, name: string) => ENTITIES[name] ?? entity)
    .replace(/\\/g, '')
