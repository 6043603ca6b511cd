import type { EnvWarning } from '../../../core/spec/options'
import { toRegExp } from '../../../core/validators/regex'
import { EnvToolError } from '../../project/error'
import { splitLines } from '../../text/lines'
import { dataTypeNamed } from './data-types'
import { doubtAbout } from './doubtful-default'
import type { Draft, Drafted } from './draft'
import { type DataEntry, entryToDraft, reportingAt } from './entry'

const DECLARATION =
  /^(?:export\s+)?(?<name>[\w.-]+)\s*(?<questionMark>\??)(?<sign>[=:])\s*(?<rule>.*)$/
const QUOTED_DEFAULT = /^(["'])(?<text>.*?)\1\s*(#.*)?$/
const PATTERN_RULE = /^regex:(?<pattern>\/.+?\/[a-z]*)(\s+#.*)?$/
const ENUM_RULE = /^enum\((?<choices>[^)]*)\)(?::(?<tail>.*))?$/
const TYPE_RULE = /^(?<type>\w+)(?::(?<tail>.*))?$/
const STARTS_WITH_OPTION = /^(min|max|default)=/
const STARTS_WITH_ANY_OPTION = /^\w+=/
const FLAG = /^(?<flag>emptyAsUnset|secret)=(?<state>true|false)(?:, *|$)/
const BOUND = /^(?<side>min|max)=(?<number>-?\d+(?:\.\d+)?)(?:, *|$)/
/** A default in quotes, which may hold a `#`, or else a comment. */
const QUOTED_OR_COMMENT = /(?<quoted>(?<=[:=])(?:"[^"]*"|'[^']*'))|(?:^|\s)#.*/g

const MAX_DESCRIPTION_LINES = 21

const unquote = (text: string) => /^(["'])(?<inner>.*)\1$/.exec(text)?.groups?.inner ?? text

/** One line. `NAME=rule` may give a type or a default, and `NAME: rule` always gives a type. */
export interface SchemaLine {
  name: string
  isOptional: boolean
  isTyped: boolean
  rule: string
}

/** The first of some options, and the text that follows it. */
function readOption(text: string): { option: Partial<DataEntry>; rest: string } {
  if (text.startsWith('default=')) {
    return { option: { default: unquote(text.slice('default='.length)) }, rest: '' }
  }
  const { side, number } = BOUND.exec(text)?.groups ?? {}
  if (side) return { option: { [side]: Number(number) }, rest: text.replace(BOUND, '') }
  const { flag, state } = FLAG.exec(text)?.groups ?? {}
  if (flag) return { option: { [flag]: state === 'true' }, rest: text.replace(FLAG, '') }
  throw new Error('write options as min=1,max=9,emptyAsUnset=true,secret=true,default=5')
}

/** What follows `type:`: either `min=1,max=2,default=1`, or a default alone. */
function readTail(tail: string, isTyped: boolean): Partial<DataEntry> {
  if (tail === '') return {}
  const hasOptions = (isTyped ? STARTS_WITH_ANY_OPTION : STARTS_WITH_OPTION).test(tail)
  if (!hasOptions) return { default: unquote(tail) }
  const entry: Partial<DataEntry> = {}
  for (let text = tail; text !== ''; ) {
    const { option, rest } = readOption(text)
    Object.assign(entry, option)
    text = rest
  }
  return entry
}

function readPatternRule(rule: string): DataEntry {
  const pattern = PATTERN_RULE.exec(rule)?.groups?.pattern
  if (!pattern) throw new Error('write a pattern as regex:/^x/')
  return { type: 'regex', pattern: toRegExp(pattern) }
}

function readEnumRule(rule: string, isTyped: boolean): DataEntry {
  const { choices, tail = '' } = ENUM_RULE.exec(rule)?.groups ?? {}
  if (!choices) throw new Error('write choices as enum(a|b) or enum(a|b):a')
  const values = choices.split('|').map((value) => value.trim())
  return { type: 'enum', values, ...readTail(tail, isTyped) }
}

/** Whether `word:tail` is meant as a type, even a misspelt one, and not as a plain default. */
function isMeantAsType(word: string, tail: string): boolean {
  // `file:./dev.db` has to be quoted to be a plain default, but `file://` is clearly no type.
  const type = dataTypeNamed(word)
  if (type && !type.isLater) return !tail.startsWith('//')
  return STARTS_WITH_OPTION.test(tail)
}

/** The parts of a line, if it declares a variable. */
export function schemaLineIn(line: string): SchemaLine | undefined {
  const { name, questionMark, sign, rule = '' } = DECLARATION.exec(line.trim())?.groups ?? {}
  return name ? { name, isOptional: questionMark === '?', isTyped: sign === ':', rule } : undefined
}

const withoutComment = (rule: string) => rule.replace(QUOTED_OR_COMMENT, '$<quoted>').trim()

/** The type, the options and the default that a line gives. */
export function readRule({ rule: written, isTyped }: SchemaLine): DataEntry {
  const quoted = QUOTED_DEFAULT.exec(written)?.groups
  if (quoted && !isTyped) return { type: 'string', default: quoted.text }
  if (written.startsWith('regex:')) return readPatternRule(written)

  const rule = withoutComment(written)
  if (rule.startsWith('enum(')) return readEnumRule(rule, isTyped)
  const { type, tail = '' } = TYPE_RULE.exec(rule)?.groups ?? {}
  if (type && (isTyped || isMeantAsType(type, tail))) return { type, ...readTail(tail, isTyped) }
  if (isTyped) throw new Error('write a type after the colon, or a default after =')
  return { type: 'string', default: rule || undefined }
}

/** The variables of an `.env.schema`. The comment above a line is its description. */
export function readLineForm(text: string, file: string): Drafted {
  const drafts = new Map<string, Draft>()
  const warnings: EnvWarning[] = []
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
    const declaration = schemaLineIn(line)
    if (!declaration)
      throw new EnvToolError(`${where}: Write NAME=type, NAME?=type or NAME=default`)
    const { name, isOptional, isTyped, rule } = declaration
    if (drafts.has(name)) throw new EnvToolError(`${where}: ${name} is declared twice`)
    const draft = reportingAt(where, name, () =>
      entryToDraft(name, { ...readRule(declaration), required: !isOptional, description }),
    )
    drafts.set(name, draft)
    const message = isTyped
      ? undefined
      : doubtAbout(name, withoutComment(rule), draft.options.default)
    if (message) warnings.push({ code: 'doubtful-default', message, file, line: index + 1, name })
  }
  return { drafts: [...drafts.values()], warnings }
}
