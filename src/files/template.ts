import { EnvFileError } from './error'

/** A reference in a value: `$A`, `${A}`, or `${A:-x}` and its kin. */
export interface Reference {
  name: string
  /** `$` for a bare `$A`, an empty string for `${A}`, or else `:-`, `-`, `:+`, `+`, `:?` or `?`. */
  operator: string
  /** Where the text after the operator starts and ends. */
  from: number
  to: number
  /** Just past the reference. */
  end: number
}

const MAX_NESTING = 64
/** Every shell sets `_`, so `$_` in a password must not count. */
const BARE = /_*[a-z]\w*/iy
const BRACED = /([\w.]+)(:?[-+?]|(?=\}))/y

/** For each `${`, the position of the brace that closes it, or 0. Plain braces inside pair up too. */
export function matchBraces(
  text: string,
  where: { file?: string; line?: number },
): Int32Array | undefined {
  if (!text.includes('${')) return undefined
  const closers = new Int32Array(text.length)
  const open: { at: number; plain: number }[] = []
  for (let at = 0; at < text.length; at++) {
    const inner = open[open.length - 1]
    if (text[at] === '$' && text[at + 1] === '{' && text[at - 1] !== '\\') {
      if (open.push({ at: at++, plain: 0 }) > MAX_NESTING) {
        throw new EnvFileError(`References are nested over the limit of ${MAX_NESTING}`, where)
      }
    } else if (inner && text[at] === '{') inner.plain++
    else if (inner && text[at] === '}' && inner.plain-- === 0) {
      closers[inner.at] = at
      open.pop()
    }
  }
  return closers
}

/** The reference that starts at the dollar sign at `at`, if one does. */
export function referenceAt(
  text: string,
  at: number,
  closers: Int32Array | undefined,
): Reference | undefined {
  const to = closers?.[at]
  const pattern = to ? BRACED : BARE
  pattern.lastIndex = at + (to ? 2 : 1)
  const match = pattern.exec(text)
  if (!match) return undefined
  const from = pattern.lastIndex
  return to
    ? { name: match[1] as string, operator: match[2] as string, from, to, end: to + 1 }
    : { name: match[0], operator: '$', from, to: from, end: from }
}
