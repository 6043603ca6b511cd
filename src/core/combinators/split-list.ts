import { expected } from '../spec/fault'
import { isIpv6 } from '../validators/address'
import { parseJson } from '../validators/json'

/** Whether text is meant as a JSON array, even a broken one. `[::1]:80` and `[a-z]+` are not. */
function isMeantAsJsonArray(text: string): boolean {
  if (!text.startsWith('[')) return false
  const inside = text.slice(1)
  const isEmptyOrNested = /^\s*[\]{[]/.test(inside)
  const hasQuote = /["']/.test(inside)
  const isOneBareList = /^[^\]:]*\]?$/.test(inside)
  const isInBrackets = /^[^[\]]*\]$/.test(inside) && !isIpv6(inside.slice(0, -1))
  return isEmptyOrNested || hasQuote || isOneBareList || isInBrackets
}

/** Where the JSON string that opens at `open` closes. */
function closingQuoteAt(json: string, open: number): number {
  let at = open + 1
  while (json[at] !== '"') at += json[at] === '\\' ? 2 : 1
  return at
}

/** The items of a valid JSON array as they are written, since parsing would round a long number. */
function writtenItems(json: string): string[] {
  const inside = json.slice(1, -1)
  const items: string[] = []
  let depth = 0
  let start = 0
  for (let at = 0; at < inside.length; at++) {
    const char = inside[at]
    if (char === '"') at = closingQuoteAt(inside, at)
    else if (char === '[' || char === '{') depth++
    else if (char === ']' || char === '}') depth--
    else if (char === ',' && depth === 0) {
      items.push(inside.slice(start, at))
      start = at + 1
    }
  }
  return trimItems([...items, inside.slice(start)])
}

const trimItems = (items: string[]): string[] =>
  items.map((item) => item.trim()).filter((item) => item !== '')

const isQuoted = (text: string): boolean =>
  ['"', "'"].some((quote) => text.startsWith(quote) && text.endsWith(quote))

/** The texts of a list's items. If `itemsAreJson`, a string in a JSON array keeps its quotes. */
export function splitList(
  text: string,
  { separator, itemsAreJson }: { separator: string; itemsAreJson: boolean },
): string[] {
  if (isMeantAsJsonArray(text)) {
    const values = parseJson(text) as unknown[]
    if (values.includes(null)) throw expected('no null among the items')
    const items = writtenItems(text)
    if (itemsAreJson) return items
    return items.map((item) => (item.startsWith('"') ? JSON.parse(item) : item))
  }
  if (isQuoted(text) && !itemsAreJson) {
    throw expected('items without quotes around them, or a JSON array')
  }
  if (!itemsAreJson && /\s#\s/.test(text)) throw expected('items alone, with no comment')
  // YAML's block text has an item on each line. PEM and JSON have lines of their own.
  const hasItemLines = separator === ',' && !itemsAreJson && !text.includes('-----BEGIN')
  return trimItems(text.split(hasItemLines ? /[,\n]/ : separator))
}
