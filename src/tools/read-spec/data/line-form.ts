import { toRegExp } from '../../../core/validators/regex'
import { EnvToolError } from '../../project/error'
import { splitLines } from '../../text/lines'
import { type Draft, type Entry, isTypeName, toDraft } from './draft'

const OPTIONS = /^(min|max|default)=/

const unquote = (text: string) => /^(["'])(.*)\1$/.exec(text)?.[2] ?? text

/** What follows `type:`: either `min=1,max=2,default=1`, or a default alone. */
function readTail(tail = ''): Partial<Entry> {
  const entry: Partial<Entry> = {}
  if (!OPTIONS.test(tail)) return tail ? { default: unquote(tail) } : entry
  for (let rest = tail; rest; ) {
    if (rest.startsWith('default=')) return { ...entry, default: unquote(rest.slice(8)) }
    const [bound, key, number] = /^(min|max)=(-?\d+(?:\.\d+)?)(?:, *|$)/.exec(rest) ?? []
    if (!bound) throw new Error('write options as min=1,max=9,default=5')
    entry[key as 'min' | 'max'] = Number(number)
    rest = rest.slice(bound.length)
  }
  return entry
}

function readRule(written: string): Entry {
  const quoted = /^(["'])(.*?)\1\s*(#.*)?$/.exec(written)
  if (quoted) return { type: 'string', default: quoted[2] }
  if (written.startsWith('regex:')) {
    const pattern = /^regex:(\/.+?\/[a-z]*)(\s+#.*)?$/.exec(written)?.[1]
    if (!pattern) throw new Error('write a pattern as regex:/^x/')
    return { type: 'regex', pattern: toRegExp(pattern) }
  }

  const rule = written.replace(/((?<=[:=])(?:"[^"]*"|'[^']*'))|(?:^|\s)#.*/g, '$1').trim()
  if (rule.startsWith('enum(')) {
    const [, values, tail] = /^enum\(([^)]*)\)(?::(.*))?$/.exec(rule) ?? []
    if (!values) throw new Error('write choices as enum(a|b) or enum(a|b):a')
    return {
      type: 'enum',
      values: values.split('|').map((value) => value.trim()),
      ...readTail(tail),
    }
  }
  const [, type = '', tail] = /^(\w+)(?::(.*))?$/.exec(rule) ?? []
  // `file:./dev.db` has to be quoted to be a plain default, but `file://` is clearly no type.
  if (isTypeName(type) ? !tail?.startsWith('//') : OPTIONS.test(tail ?? ''))
    return { type, ...readTail(tail) }
  return { type: 'string', default: rule || undefined }
}

/** The variables of an `.env.schema`. The comment above a line is its description. */
export function readLineForm(text: string, file: string): Draft[] {
  const drafts = new Map<string, Draft>()
  let comments: string[] = []
  for (const [index, line] of splitLines(text)
    .map((one) => one.trim())
    .entries()) {
    if (!line || line.startsWith('#')) {
      comments = line ? [...comments.slice(-20), line.replace(/^#+\s*/, '')] : []
      continue
    }
    const where = `${file}:${index + 1}`
    const [, name, mark, rule = ''] = /^(?:export\s+)?([\w.-]+)\s*(\??)=\s*(.*)$/.exec(line) ?? []
    if (!name) throw new EnvToolError(`${where}: Write NAME=type, NAME?=type or NAME=default`)
    if (drafts.has(name)) throw new EnvToolError(`${where}: ${name} is declared twice`)
    const description = comments.join(' ') || undefined
    drafts.set(
      name,
      toDraft(name, where, () => ({ ...readRule(rule), required: !mark, description })),
    )
    comments = []
  }
  return [...drafts.values()]
}
