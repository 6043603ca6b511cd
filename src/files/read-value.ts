import type { WarningCode } from './warnings'

/** What follows `NAME=`. */
export interface WrittenValue {
  value: string
  /** The quote around it, or an empty string. */
  quote: string
  /** What about it may not be meant. */
  oddities: WarningCode[]
  /** How many lines it takes after its first. */
  furtherLines: number
  /** Where its last line ends. */
  lineEnd: number
}

/** Reads the value at `start`, on the line that ends at `lineEnd`. */
export type ValueReader = (text: string, start: number, lineEnd: number) => WrittenValue

/** Any white space but a line break. */
const BLANKS = /[^\S\n]*/y
const WHITE_SPACE = /\s*/y
const LINE_LIKE_ASSIGNMENT = /\n(export )?[A-Z_][A-Z\d_]*=([^=\n]|$)/
/** `# words`, as opposed to a value such as `#fff`. */
const COMMENT_ALONE = /^#+(\s|$)/
/** `#your key goes here`: three words or more, of which the first is no colour. */
const SENTENCE_ALONE = /^#+(?![a-f]+ )[a-z]+,? [^\s#]+ [^\s#]/i
const WINDOWS_PATH = /^[A-Z]:\\/i

const isQuote = (char: string) => char === '"' || char === "'" || char === '`'
const isCurlyQuote = (char: string) => char >= '\u2018' && char <= '\u201f'

function skip(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from
  pattern.test(text)
  return pattern.lastIndex
}

/** Where the blanks that start at `from` end. They do not go past the line. */
export function skipBlanks(text: string, from: number): number {
  const char = text.charAt(from)
  const isVisibleAscii = char > ' ' && char <= '~'
  return isVisibleAscii || char === '\n' ? from : skip(BLANKS, text, from)
}

/** Where the line that `from` is in ends. */
export function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from)
  return end === -1 ? text.length : end
}

/** How many lines end between two places. */
export function countLineBreaks(text: string, from: number, to: number): number {
  let count = 0
  for (let at = from; at < to; at++) {
    if (text[at] === '\n') count++
  }
  return count
}

/** Whether nothing but blanks and a comment follow on the line. */
function isEndOfValue(text: string, at: number): boolean {
  const next = text[skipBlanks(text, at)]
  return next === undefined || next === '\n' || next === '#'
}

/**
 * The quote that closes the one at `open`: the last one that ends a line, up to the first with no
 * backslash before it. Any later opening quote stops the search, which keeps it linear.
 */
function findClosingQuote(text: string, open: number): number | undefined {
  const quote = text.charAt(open)
  if (!isQuote(quote)) return undefined
  let closing: number | undefined
  for (let at = text.indexOf(quote, open + 1); at !== -1; at = text.indexOf(quote, at + 1)) {
    if (isEndOfValue(text, at + 1)) closing = at
    if (text[at - 1] !== '\\') break
  }
  return closing
}

/** A value that no closing quote delimits goes up to a `#` or the end of the line. */
export function readBare(text: string, start: number, lineEnd: number): WrittenValue {
  const rest = text.slice(start, lineEnd)
  const hash = rest.indexOf('#')
  const value = (hash === -1 ? rest : rest.slice(0, hash)).trimEnd()
  const written: WrittenValue = { value, quote: '', oddities: [], furtherLines: 0, lineEnd }

  const touchesHash = hash !== -1 && text.charAt(start + hash - 1).trim() !== ''
  const isCommentAlone = COMMENT_ALONE.test(rest) || SENTENCE_ALONE.test(rest)
  if (touchesHash && !isCommentAlone) written.oddities.push('cut-at-hash')
  const first = value.charAt(0)
  if (isQuote(first) && value.length > 1 && value.endsWith(first)) {
    return { ...written, value: value.slice(1, -1), quote: first }
  }
  if (isQuote(first)) written.oddities.push('unclosed-quote')
  if (isCurlyQuote(first)) written.oddities.push('curly-quotes')
  return written
}

/** In double quotes, `\n` and `\r` are line breaks. */
function withLineBreaks(written: WrittenValue): WrittenValue {
  if (!written.value.includes('\\')) return written
  const value = written.value.replaceAll('\\n', '\n').replaceAll('\\r', '\r')
  const isGarbledPath = value !== written.value && WINDOWS_PATH.test(written.value)
  if (written.value.includes('\\\\')) written.oddities.push('doubled-backslash')
  else if (isGarbledPath) written.oddities.push('escaped-path')
  return { ...written, value }
}

/** Reads a value as dotenv does. */
export function readValue(text: string, start: number, lineEnd: number): WrittenValue {
  // After a bare `NAME=`, dotenv takes quoted text on a later line for the value.
  const open = start === lineEnd ? skip(WHITE_SPACE, text, start) : start
  const close = findClosingQuote(text, open)
  if (close === undefined) {
    const bare = readBare(text, start, lineEnd)
    return text[start] === '"' ? withLineBreaks(bare) : bare
  }

  const value = text.slice(open + 1, close)
  const quote = text.charAt(open)
  const quoted: WrittenValue = { value, quote, oddities: [], furtherLines: 0, lineEnd }
  if (close > lineEnd) {
    quoted.furtherLines = countLineBreaks(text, start, close)
    quoted.lineEnd = endOfLine(text, close)
    if (open > start) quoted.oddities.push('detached-value')
    else if (LINE_LIKE_ASSIGNMENT.test(value)) quoted.oddities.push('swallowed-line')
  }
  if (value.includes(`\\${quote}`)) quoted.oddities.push('escaped-quote')
  return quote === '"' ? withLineBreaks(quoted) : quoted
}
