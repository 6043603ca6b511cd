/** The first quote that closes the one at `open`, where a backslash takes the next character with it. */
export function firstClosingQuote(text: string, open: number): number | undefined {
  for (let at = open + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === text[open]) return at
  }
  return undefined
}
