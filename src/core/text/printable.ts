/** Spells out what a terminal would obey or hide: control, invisible and direction characters. Joiners within emoji and scripts stay. */
export const printable = (text: string): string =>
  text.replace(
    /[\0-\x1f\x7f-\xa0\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff]|(?<![^\0-~])[\u200c\u200d]/g,
    (char) =>
      char < ' '
        ? JSON.stringify(char).slice(1, -1)
        : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

/** Cuts `text` to `length` characters, and says that it did. */
export const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}...` : text
