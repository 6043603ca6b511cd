import { toRegExp } from '../../../core/validators/regex'
import { EnvToolError } from '../../project/error'
import { splitLines } from '../../text/lines'
import { dataTypeNamed } from './data-types'
import type { Draft } from './draft'
import { type DataEntry, entryToDraft } from './entry'

const DECLARATION = /^(?:export\s+)?(?<name>[\w.-]+)\s*(?<questionMark>\??)=\s*(?<rule>.*)$/
const QUOTED_DEFAULT = /^(["'])(?<text>.*?)\1\s*(#.*)?$/
const PATTERN_RULE = /^regex:(?<pattern>\/.+?\/[a-z]*)(\s+#.*)?$/
const ENUM_RULE = /^enum\((?<choices>[^)]*)\)(?::(?<tail>.*))?$/
const TYPE_RULE = /^(?<type>\w+)(?::(?<tail>.*))?$/
const STARTS_WITH_OPTION = /^(min|max|default)=/
const BOUND = /^(?<side>min|max)=(?<number>-?\d+(?:\.\d+)?)(?:, *|$)/
/** A default in quotes, which may hold a `#`, or else a comment. */
const QUOTED_OR_COMMENT = /(?<quoted>(?<=[:=])(?:"[^"]*"|'[^']*'))|(?:^|\s)#.*/g

const MAX_DESCRIPTION_LINES = 21

const unquote = (text: string) => /^(["'])(?<inner>.*)\1$/.exec(text)?.groups?.inner ?? text

/** What follows `type:`: either `min=1,max=2,default=1`, or a default alone. */
function readTail(tail = ''): Partial<DataEntry> {
  if (tail === '') return {}
  if (!STARTS_WITH_OPTION.test(tail)) return { default: unquote(tail) }
  const entry: Partial<DataEntry> = {}
  let rest = tail
  while (rest !== '' && !rest.startsWith('default=')) {
    const bound = BOUND.exec(rest)?.groups
    if (!bound) throw new Error('write options as min=1,max=9,default=5')
    entry[bound.side as 'min' | 'max'] = Number(bound.number)
    rest = rest.replace(BOUND, '')
  }
  if (rest !== '') entry.default = unquote(rest.slice('default='.length))
  return entry
}

function readPatternRule(rule: string): DataEntry {
  const pattern = PATTERN_RULE.exec(rule)?.groups?.pattern
  if (!pattern) throw new Error('write a pattern as regex:/^x/')
  return { type: 'regex', pattern: toRegExp(pattern) }
}

function readEnumRule(rule: string): DataEntry {
  const { choices, tail } = ENUM_RULE.exec(rule)?.groups ?? {}
  if (!choices) throw new Error('write choices as enum(a|b) or enum(a|b):a')
  const values = choices.split('|').map((value) => value.trim())
  return { type: 'enum', values, ...readTail(tail) }
}

/** Whether `word:tail` is meant as a type, even a misspelt one, and not as a plain default. */
function isMeantAsType(word: string, tail = ''): boolean {
  // `file:./dev.db` has to be quoted to be a plain default, but `file://` is clearly no type.
  const type = dataTypeNamed(word)
  if (type && !type.isLater) return !tail.startsWith('//')
  return STARTS_WITH_OPTION.test(tail)
}

/** What follows `NAME=`. */
function readRule(written: string): DataEntry {
  const quoted = QUOTED_DEFAULT.exec(written)?.groups
  if (quoted) return { type: 'string', default: quoted.text }
  if (written.startsWith('regex:')) return readPatternRule(written)

  const rule = written.replace(QUOTED_OR_COMMENT, '$<quoted>').trim()
  if (rule.startsWith('enum(')) return readEnumRule(rule)
  const { type = '', tail } = TYPE_RULE.exec(rule)?.groups ?? {}
  if (isMeantAsType(type, tail)) return { type, ...readTail(tail) }
  return { type: 'string', default: rule || undefined }
}

/** The variables of an `.env.schema`. The comment above a line is its description. */
export function readLineForm(text: string, file: string): Draft[] {
  const drafts = new Map<string, Draft>()
  const lines = splitLines(text).map((line) => line.trim())
  let comments: string[] = []
  for (const [index, line] of lines.entries()) {
    if (line.startsWith('#')) {
      comments.push(line.replace(/^#+\s*/, ''))
      continue
    }
    const description = comments.slice(-MAX_DESCRIPTION_LINES).join(' ') || undefined
    comments = []
    if (line === '') continue

    const where = `${file}:${index + 1}`
    const { name, questionMark, rule = '' } = DECLARATION.exec(line)?.groups ?? {}
    if (!name) throw new EnvToolError(`${where}: Write NAME=type, NAME?=type or NAME=default`)
    if (drafts.has(name)) throw new EnvToolError(`${where}: ${name} is declared twice`)
    const readEntry = () => ({ ...readRule(rule), required: !questionMark, description })
    drafts.set(name, entryToDraft(name, where, readEntry))
  }
  return [...drafts.values()]
}
