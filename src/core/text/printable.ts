const CONTROLS = /[\0-\x1f\x7f-\x9f]/g
/** The no-break space, zero-width characters, line separators, and what turns the direction of text. */
const INVISIBLES = /[\xa0\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff]/g
const JOINERS = /[\u200c\u200d]/g

/** A character as JSON writes it, such as `\n`, or else by its code. */
function spellOut(char: string): string {
  const code = char.charCodeAt(0)
  if (code < 0x20) return JSON.stringify(char).slice(1, -1)
  return `\\u${code.toString(16).padStart(4, '0')}`
}

/** Emoji and some scripts need their joiners. After ASCII, one can only be hiding. */
function spellOutStrayJoiner(joiner: string, index: number, text: string): string {
  const followsOtherScript = text.charCodeAt(index - 1) >= 0x7f
  return followsOtherScript ? joiner : spellOut(joiner)
}

/** Spells out what a terminal would obey or hide: control, invisible and direction characters. */
export const printable = (text: string): string =>
  text
    .replace(JOINERS, spellOutStrayJoiner)
    .replace(CONTROLS, spellOut)
    .replace(INVISIBLES, spellOut)

/** Cuts `text` to `length` characters, and says that it did. */
export const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}...` : text
