import { looksRandom } from '../core/secrets/credentials'
import type { WarningCode } from './warnings'

/** One `NAME=value` in a file. */
export interface Assignment {
  name: string
  value: string
  /** Its first line, from 1. */
  line: number
  /** Its last line: a quoted value may span several. */
  endLine: number
  /** The quote around the value, or an empty string. */
  quote: string
  /** It is the padded end of some base64 text that has run over lines, and its "name" may be a secret. */
  isFragment: boolean
}

/** What `tokenize` calls as it goes. */
interface Visitor {
  assign(assignment: Assignment): void
  warn(code: WarningCode, line: number, name?: string): void
}

const PLAIN_HEAD = /\w+=(?![^\S\n])/y
const HEAD = /(?:export[^\S\n]+)?([\w.-]+)(?:[^\S\n]*=|:[^\S\n])[^\S\n]*/y
const SECTION = /\[(\/?)([\w.-]+)\][^\S\n]*(?:#|\n|$)/y
const BLANKS = /[^\S\n]*/y
const SPACE = /\s*/y
const INVISIBLE = /[\xa0\u2007\u202f\u200b\u2060]/
const HASH = 35
const NEWLINE = 10

const isQuote = (code: number) => code === 34 || code === 39 || code === 96

function skip(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from
  pattern.test(text)
  return pattern.lastIndex
}

/** The name of the assignment at `at`, and where its value starts. */
function matchHead(text: string, at: number): { name: string; end: number } | undefined {
  // Nearly every line is the plain form, which needs no match object.
  PLAIN_HEAD.lastIndex = at
  if (PLAIN_HEAD.test(text))
    return { name: text.slice(at, PLAIN_HEAD.lastIndex - 1), end: PLAIN_HEAD.lastIndex }
  HEAD.lastIndex = at
  const name = HEAD.exec(text)?.[1]
  return name === undefined ? undefined : { name, end: HEAD.lastIndex }
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from)
  return end < 0 ? text.length : end
}

function endsValue(text: string, at: number): boolean {
  if (text.charCodeAt(at) === NEWLINE) return true
  const next = text[skip(BLANKS, text, at)]
  return next === undefined || next === '\n' || next === '#'
}

/**
 * The quote that closes the one at `open`, or -1: the last one that ends a line, up to the first
 * with no backslash before it. Any later opening quote stops the search, which keeps it linear.
 */
function closingQuote(text: string, open: number): number {
  const quote = text[open] as string
  let found = -1
  for (let at = text.indexOf(quote, open + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (endsValue(text, at + 1)) found = at
    if (text[at - 1] !== '\\') break
  }
  return found
}

function countLines(text: string, from: number, to: number): number {
  let count = 0
  for (let at = endOfLine(text, from); at < to; at = endOfLine(text, at + 1)) count++
  return count
}

/** Reads a value that no closing quote delimits: up to a `#` or the end of the line. */
function readBare(
  entry: Assignment,
  text: string,
  start: number,
  end: number,
  visitor: Visitor,
): void {
  const rest = text.slice(start, end)
  const hash = rest.indexOf('#')
  const value = (hash < 0 ? rest : rest.slice(0, hash)).trimEnd()
  const first = value.charCodeAt(0)
  entry.value = value
  if (hash >= 0 && text[start + hash - 1]?.trim())
    visitor.warn('cut-at-hash', entry.line, entry.name)
  if (isQuote(first)) {
    if (value.length > 1 && value.charCodeAt(value.length - 1) === first) {
      entry.quote = value[0] as string
      entry.value = value.slice(1, -1)
    } else visitor.warn('unclosed-quote', entry.line, entry.name)
  } else if (first >= 0x2018 && first <= 0x201f)
    visitor.warn('curly-quotes', entry.line, entry.name)
}

/** Reads the value at `start` into `entry`, and returns the end of its last line. */
function readValue(
  entry: Assignment,
  text: string,
  start: number,
  end: number,
  visitor: Visitor,
): number {
  const open = start === end ? skip(SPACE, text, start) : start
  const close = isQuote(text.charCodeAt(open)) ? closingQuote(text, open) : -1
  if (close < 0) readBare(entry, text, start, end, visitor)
  else {
    entry.quote = text[open] as string
    entry.value = text.slice(open + 1, close)
  }
  if (close > end) {
    entry.endLine += countLines(text, start, close)
    if (open > start) visitor.warn('detached-value', entry.line, entry.name)
    else if (/\n(export )?[A-Z_][A-Z\d_]*=([^=\n]|$)/.test(entry.value))
      visitor.warn('swallowed-line', entry.line, entry.name)
  }
  if (text[close < 0 ? start : open] === '"' && entry.value.includes('\\')) {
    const unescaped = entry.value.replaceAll('\\n', '\n').replaceAll('\\r', '\r')
    if (unescaped !== entry.value && /^[A-Z]:\\/i.test(entry.value))
      visitor.warn('escaped-path', entry.line, entry.name)
    entry.value = unescaped
  }
  return close > end ? endOfLine(text, close) : end
}

function isFragment({ name, value, quote }: Assignment, followsJunk: boolean): boolean {
  if (quote || (value !== '' && value !== '=') || name.includes('_')) return false
  return (
    (followsJunk && /[a-z]/.test(name) && (name.length + value.length) % 4 === 3) ||
    looksRandom(name)
  )
}

/** Walks the text of an env file once. It reads values as dotenv does, and says where that may surprise. */
export function tokenize(input: string, sections: boolean | undefined, visitor: Visitor): void {
  const text = input.includes('\r') ? input.replace(/\r\n?/g, '\n') : input
  const mayHideCharacters = INVISIBLE.test(text)
  let prefix = ''
  let junkLine = -1

  for (let start = 0, line = 1, end = 0; start < text.length; start = end + 1, line++) {
    end = text.charCodeAt(start) === NEWLINE ? start : endOfLine(text, start)
    const first = text.charCodeAt(start)
    const at = start === end || (first > 32 && first < 127) ? start : skip(BLANKS, text, start)
    if (at === end || text.charCodeAt(at) === HASH) continue

    const head = matchHead(text, at)
    if (head) {
      const entry = {
        name: prefix + head.name,
        value: '',
        line,
        endLine: line,
        quote: '',
        isFragment: false,
      }
      const firstLine = mayHideCharacters && text.slice(start, end)
      end = readValue(entry, text, head.end, end, visitor)
      if (firstLine && INVISIBLE.test(firstLine.replace(/#.*/s, ''))) {
        visitor.warn('no-break-space', line, entry.name)
      }
      if (entry.value.length < 2 && isFragment(entry, junkLine === line - 1)) {
        entry.isFragment = true
        visitor.warn('junk-line', line)
      }
      line = entry.endLine
      visitor.assign(entry)
      continue
    }

    SECTION.lastIndex = at
    const header = sections && SECTION.exec(text)
    if (header) prefix = header[1] ? '' : `${header[2]}_`
    else {
      visitor.warn('junk-line', line)
      junkLine = line
    }
  }
}
