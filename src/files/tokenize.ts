import { looksRandom } from '../core/secrets/random'
import { endOfLine, readValue as readAsDotenv, skipBlanks, type ValueReader } from './read-value'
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
export interface Visitor {
  assign(assignment: Assignment): void
  warn(code: WarningCode, line: number, name?: string): void
  /** Hears of a name that stands alone, where a tool takes its value from the process. */
  inherit?(name: string, line: number): void
}

interface TokenizeOptions {
  sections?: boolean | undefined
  readValue?: ValueReader
}

// In these, `[^\S\n]` is any white space but a line break.
/** `NAME=`, with the value right after it. */
const PLAIN_HEAD = /\w+=(?![^\S\n])/y
/** Also `export NAME = ` and `NAME: `. */
const ANY_HEAD = /(?:export[^\S\n]+)?(?<name>[\w.-]+)(?:[^\S\n]*=|:[^\S\n])[^\S\n]*/y
/** `[NAME]` opens a section, and `[/NAME]` closes it. */
const SECTION_HEADER = /\[(?<slash>\/?)(?<name>[\w.-]+)\][^\S\n]*(?:#|\n|$)/y
/** No-break and zero-width spaces. */
const INVISIBLE_SPACE = /[\xa0\u2007\u202f\u200b\u2060]/

/** The name of the assignment at `at`, and where its value starts. */
function matchHead(text: string, at: number): { name: string; end: number } | undefined {
  // Nearly every line is the plain form, which needs no match object.
  PLAIN_HEAD.lastIndex = at
  if (PLAIN_HEAD.test(text)) {
    const end = PLAIN_HEAD.lastIndex
    return { name: text.slice(at, end - '='.length), end }
  }
  ANY_HEAD.lastIndex = at
  const name = ANY_HEAD.exec(text)?.groups?.name
  return name === undefined ? undefined : { name, end: ANY_HEAD.lastIndex }
}

/** What the section header at `at` puts in front of the names below it, if there is such a header. */
function matchSection(text: string, at: number): string | undefined {
  SECTION_HEADER.lastIndex = at
  const header = SECTION_HEADER.exec(text)?.groups
  if (!header) return undefined
  return header.slash ? '' : `${header.name}_`
}

/** Whether `NAME=` or `NAME==` is really the last line of some base64 text, with its padding. */
export function isBase64Ending(name: string, value: string, followsJunk: boolean): boolean {
  const isPadding = value === '' || value === '='
  if (!isPadding || name.includes('_')) return false
  const fillsLastGroup = `${name}=${value}`.length % 4 === 0
  return (followsJunk && fillsLastGroup && /[a-z]/.test(name)) || looksRandom(name)
}

const hasInvisibleSpace = (line: string) => INVISIBLE_SPACE.test(line.replace(/#.*/s, ''))

/** Walks the text of an env file once. It reads values as dotenv does, and says where that may surprise. */
export function tokenize(
  input: string,
  visitor: Visitor,
  { sections, readValue = readAsDotenv }: TokenizeOptions = {},
): void {
  const text = input.includes('\r') ? input.replace(/\r\n?/g, '\n') : input
  const mayHideSpaces = INVISIBLE_SPACE.test(text)
  let prefix = ''
  let lastJunkLine = -1
  let end = 0

  for (let start = 0, line = 1; start < text.length; start = end + 1, line++) {
    end = endOfLine(text, start)
    const at = skipBlanks(text, start)
    if (at === end || text[at] === '#') continue

    const head = matchHead(text, at)
    if (!head) {
      const sectionPrefix = sections ? matchSection(text, at) : undefined
      if (sectionPrefix === undefined) {
        visitor.warn('junk-line', line)
        lastJunkLine = line
      }
      prefix = sectionPrefix ?? prefix
      continue
    }

    const name = prefix + head.name
    const { value, quote, oddities, furtherLines, lineEnd } = readValue(text, head.end, end)
    for (const code of oddities) visitor.warn(code, line, name)
    if (mayHideSpaces && hasInvisibleSpace(text.slice(start, end))) {
      visitor.warn('no-break-space', line, name)
    }
    const isFragment = quote === '' && isBase64Ending(name, value, lastJunkLine === line - 1)
    if (isFragment) visitor.warn('junk-line', line)
    visitor.assign({ name, value, line, endLine: line + furtherLines, quote, isFragment })
    line += furtherLines
    end = lineEnd
  }
}
