import { invalid } from '../spec/fault'
import { parseJson } from '../validators/json'

/** The items of a valid JSON array as they are written, since parsing would round a long number. */
function writtenItems(json: string): string[] {
  const items: string[] = []
  let depth = 0
  let start = 1
  let isInString = false
  for (let at = 0; at < json.length; at++) {
    const char = json[at] as string
    if (char === '"') isInString = !isInString
    else if (isInString) at += char === '\\' ? 1 : 0
    else if ('[{'.includes(char)) depth++
    else if (']}'.includes(char) ? --depth === 0 : char === ',' && depth === 1) {
      items.push(json.slice(start, at).trim())
      start = at + 1
    }
  }
  return items.filter(Boolean)
}

/** The texts of a list's items. Those of a JSON array stay JSON if `keepsJson`. */
export function splitList(text: string, separator: string, keepsJson: boolean): string[] {
  // `[::1]:80` and `[a-z]+` are plain items, but a quote anywhere means JSON.
  if (/^\[(\s*[\]{[]|.*["']|[^\]:]*\]?$)/s.test(text)) {
    if ((parseJson(text) as unknown[]).includes(null)) throw invalid('no null among the items')
    return writtenItems(text).map((item) =>
      item[0] === '"' && !keepsJson ? JSON.parse(item) : item,
    )
  }
  const isQuoted = /^["']/.test(text) && text.at(-1) === text[0]
  if (isQuoted && !keepsJson) throw invalid('items without quotes around them, or a JSON array')
  return text
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean)
}
