import { secretsIn } from '../../core/secrets/masker'
import type { EnvWarning } from '../../core/spec/options'
import { assignmentsIn, type ListedAssignment } from '../project/assignments'
import type { Draft } from '../read-spec/data/draft'
import { type DataEntry, entryToDraft } from '../read-spec/data/entry'
import { splitLines } from '../text/lines'
import { type Decorator, decoratorsIn } from './decorators'
import { convertType } from './varlock-types'

type Decorators = Map<string, Decorator>

/** One variable of the schema. */
interface Item extends ListedAssignment {
  comments: string[]
  own: Decorators
  /** Those of the whole file. */
  root: Decorators
  leaveOut(what: string): void
}

const PLAIN_TYPES = ['boolean', 'duration', 'enum', 'integer', 'number', 'port']
const DIVIDER = /^(---|===)/
/** The decorators of a file that bring variables or values from elsewhere. */
const FROM_ELSEWHERE = ['import', 'plugin', 'setValuesBulk', 'currentEnv', 'envFlag']

const commentIn = (line = '') => /^\s*#\s*(.*)/.exec(line)?.[1]?.trim()

/** The comments above an assignment, up to a blank line or a divider, and the one after its value. */
function commentsOf({ line, endLine }: ListedAssignment, lines: string[]): string[] {
  const comments = /\s#\s*(@.*)/.exec(lines[endLine - 1] ?? '')?.slice(1) ?? []
  for (let at = line - 2; at >= 0; at--) {
    const comment = commentIn(lines[at])
    if (comment === undefined || DIVIDER.test(comment)) break
    comments.unshift(comment)
  }
  return comments
}

/** What `@name` or its opposite says. A condition counts as `inDoubt`. */
function flagOf(item: Item, name: string, opposite: string, inDoubt: boolean): boolean | undefined {
  const { value } = item.own.get(name) ?? item.own.get(opposite) ?? {}
  if (value === undefined) return undefined
  if (value === 'true' || value === 'false') return item.own.has(name) === (value === 'true')
  item.leaveOut(`the condition of @${item.own.has(name) ? name : opposite}`)
  return inDoubt
}

function isRequired(item: Item): boolean {
  const usual = item.root.get('defaultRequired')?.value ?? 'infer'
  const byDefault = usual === 'infer' ? item.value !== '' : usual === 'true'
  return flagOf(item, 'required', 'optional', false) ?? byDefault
}

/** Unless the file says otherwise, varlock takes every variable for a secret. */
function isSensitiveByDefault({ name, root }: Item): boolean {
  const { value = 'true', args: [prefix = ''] = [] } = root.get('defaultSensitive') ?? {}
  return value === 'inferFromPrefix' ? !name.startsWith(prefix) : value !== 'false'
}

/** The value in the schema, if it can be a default. A secret is not copied. */
function defaultOf(item: Item, isSensitive: boolean): string | undefined {
  const { name, value, quote } = item
  if (value === '' || (value === 'undefined' && quote === '')) return undefined
  const isComputed =
    (quote === '' && /^\w+\(/.test(value)) || (quote !== "'" && /\$[{(\w]/.test(value))
  const isSecret = isSensitive || secretsIn(value, { name, isSample: true }).length > 0
  if (!isComputed && !isSecret) return value
  item.leaveOut(isComputed ? 'its value, which varlock computes,' : 'its secret value')
  return undefined
}

function typeOf(item: Item): DataEntry {
  const declared = item.own.get('type')
  if (declared) return convertType(declared, item.leaveOut)
  const bare = item.quote === '' ? item.value : ''
  if (bare === 'true' || bare === 'false') return { type: 'boolean' }
  return { type: String(Number(bare)) === bare ? 'number' : 'string' }
}

function draftOf(item: Item): Draft {
  const { name, own, comments } = item
  const sensitive = flagOf(item, 'sensitive', 'public', true)
  const type = typeOf(item)
  const rest = {
    required: isRequired(item),
    secret: sensitive ?? (isSensitiveByDefault(item) || undefined),
    description: comments.filter((text) => text && !text.startsWith('@')).join(' ') || undefined,
    example: sensitive ? undefined : own.get('example')?.value,
  }
  // Where all is sensitive by default, a port or a choice is still no secret.
  const mayBeSecret = rest.secret === true && !PLAIN_TYPES.includes(type.type)
  const entry = { ...type, ...rest, default: defaultOf(item, sensitive === true || mayBeSecret) }
  try {
    return entryToDraft(name, entry)
  } catch {
    item.leaveOut('its type, which does not fit its options or its value here,')
    return entryToDraft(name, { type: 'string', ...rest, default: entry.default })
  }
}

/** The variables of a varlock schema, with a warning for each part that envkeel has nothing for. */
export function convertVarlock(text: string, file: string) {
  const lines = splitLines(text)
  const root = decoratorsIn(lines.flatMap((line) => commentIn(line) ?? []))
  const warnings = FROM_ELSEWHERE.filter((name) => root.has(name)).map((name): EnvWarning => {
    return { code: 'not-converted', message: `@${name} is left out`, file }
  })
  const drafts = new Map<string, Draft>()
  for (const assignment of assignmentsIn(text).values()) {
    if (!assignment.isActive) continue
    const { name, line } = assignment
    const comments = commentsOf(assignment, lines)
    const leaveOut = (what: string) => {
      warnings.push({
        code: 'not-converted',
        message: `${name}: ${what} is left out`,
        file,
        line,
        name,
      })
    }
    drafts.set(
      name,
      draftOf({ ...assignment, comments, own: decoratorsIn(comments), root, leaveOut }),
    )
  }
  return { drafts: [...drafts.values()], warnings }
}
