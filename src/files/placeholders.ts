import type { Place } from '../core/text/place'
import { EnvFileError } from './error'

/** What stands for another variable in a value: `$A`, `${A}`, or `${A:-x}` and its kin. */
export interface Placeholder {
  name: string
  /** `$` for a bare `$A`, an empty string for `${A}`, or else `:-`, `-`, `:+`, `+`, `:?` or `?`. */
  operator: string
  /** Where the text after the operator starts. */
  from: number
  /** Where that text ends. */
  to: number
  /** Just past the placeholder. */
  end: number
}

/** For the position of each `${`, the position of the brace that closes it. */
export type ClosingBraces = Map<number, number>

const MAX_NESTING = 64
/** It needs a letter: every shell sets `_`, so `$_` in a password must not count. */
const BARE_NAME = /_*[a-z]\w*/iy
const NAME_AND_OPERATOR = /(?<name>[\w.]+)(?<operator>:?[-+?]|(?=\}))/y

/** Pairs each `${` with its `}`. Plain braces inside pair up too. */
export function matchBraces(text: string, place: Place): ClosingBraces {
  const closingBraces: ClosingBraces = new Map()
  if (!text.includes('${')) return closingBraces
  const open: { start: number; plainBraces: number }[] = []
  for (let at = 0; at < text.length; at++) {
    const innermost = open.at(-1)
    if (text.startsWith('${', at) && text[at - 1] !== '\\') {
      open.push({ start: at, plainBraces: 0 })
      at++
      if (open.length > MAX_NESTING) {
        throw new EnvFileError(`References are nested over the limit of ${MAX_NESTING}`, place)
      }
    } else if (innermost && text[at] === '{') {
      innermost.plainBraces++
    } else if (innermost && text[at] === '}' && innermost.plainBraces > 0) {
      innermost.plainBraces--
    } else if (innermost && text[at] === '}') {
      closingBraces.set(innermost.start, at)
      open.pop()
    }
  }
  return closingBraces
}

function barePlaceholderAt(text: string, dollar: number): Placeholder | undefined {
  BARE_NAME.lastIndex = dollar + 1
  const name = BARE_NAME.exec(text)?.[0]
  const end = BARE_NAME.lastIndex
  return name === undefined ? undefined : { name, operator: '$', from: end, to: end, end }
}

/** The placeholder that starts at the dollar sign at `dollar`, if one does. */
export function placeholderAt(
  text: string,
  dollar: number,
  closingBraces: ClosingBraces,
): Placeholder | undefined {
  const closing = closingBraces.get(dollar)
  if (closing === undefined) return barePlaceholderAt(text, dollar)
  NAME_AND_OPERATOR.lastIndex = dollar + '${'.length
  const { name, operator = '' } = NAME_AND_OPERATOR.exec(text)?.groups ?? {}
  if (name === undefined) return undefined
  return { name, operator, from: NAME_AND_OPERATOR.lastIndex, to: closing, end: closing + 1 }
}
