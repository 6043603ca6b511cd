import type { EnvWarning } from '../core/spec/options'
import { EnvFileError, MAX_SIZE } from './error'
import { addPart, type IsSecret, type Layered } from './layered'
import { type ClosingBraces, matchBraces, type Placeholder, placeholderAt } from './placeholders'
import { collectWarnings, type Warn, type WarningCode } from './warnings'

/** Yields each definition that must be final before it can go on, so a long chain needs no call stack. */
type Expanding<T> = Generator<Layered, T, void>

/** One expansion of all the definitions. */
interface Expansion {
  winners: Map<string, Layered>
  isSecret: IsSecret
  warn: Warn
  /** The length of the values that are final so far. */
  totalSize: number
}

/** The definition whose value is being expanded. */
interface Subject {
  owner: Layered
  closingBraces: ClosingBraces
  warned: Set<WarningCode>
}

const LIKELY_NAME = /^[A-Z][A-Z\d_]+$/
/** Words in capitals, with underscores between them. No password looks so by chance. */
const SURE_NAME = /^[A-Z]{2,}(_[A-Z]{2,})+$/
const MAX_NAME_LENGTH = 99
const MAX_ADVICE_LENGTH = 200
const MAX_URL_START = 300
const MAX_NAMES_IN_CYCLE = 12

/** The text after a placeholder's operator, up to `limit` characters. */
const operandOf = ({ from, to }: Placeholder, { value }: Layered, limit: number) =>
  value.slice(from, Math.min(to, from + limit))

/** `${my-var}` means the variable `my-var` if there is one, and else `my` with a fallback. */
function preferDashedName(placeholder: Placeholder, owner: Layered, expansion: Expansion) {
  if (placeholder.operator !== '-') return placeholder
  const dashed = `${placeholder.name}-${operandOf(placeholder, owner, MAX_NAME_LENGTH)}`
  return expansion.winners.has(dashed) ? { name: dashed, operator: '' } : placeholder
}

function isUrlPassword({ end }: Placeholder, { value }: Layered): boolean {
  const isBeforeHost = value[end] === '@' && end < MAX_URL_START
  return isBeforeHost && /^[\w+]+:\/\/[^:/@]*:[^@]*$/.test(value.slice(0, end))
}

/** Warns that `owner` gets a blank for `name`. */
export function warnOfUndefined(
  name: string,
  owner: Layered,
  { isSecret, warn }: Pick<Expansion, 'isSecret' | 'warn'>,
): void {
  // In a password, what looks like a name may be a part of the secret.
  const isShown = !isSecret(owner.name) || /^[A-Z]+(_[A-Z\d]+)*$/.test(name)
  const message = `${owner.name} refers to ${name}, which is not set, and gets a blank`
  warn('undefined-reference', owner, isShown ? message : undefined)
}

/** Gives a warning, unless the subject's value has had one of its kind. */
function warnOnce(code: WarningCode, subject: Subject, { warn }: Expansion, message?: string) {
  if (!subject.warned.has(code)) warn(code, subject.owner, message)
  subject.warned.add(code)
}

/** A bare `$name` that is not set stays, since it may be part of a password. In capitals it seldom is. */
function keepReference(name: string, subject: Subject, expansion: Expansion): string {
  const { owner } = subject
  if (LIKELY_NAME.test(name)) {
    const isShown = SURE_NAME.test(name) && !owner.secret && !expansion.isSecret(owner.name)
    const message = `${owner.name} refers to ${name}, which is not set, and keeps $${name} as text`
    warnOnce('kept-reference', subject, expansion, isShown ? message : undefined)
  }
  return `$${name}`
}

function neededError(placeholder: Placeholder, owner: Layered): EnvFileError {
  const problem = `${owner.name} needs ${placeholder.name}, which is not set`
  const advice = operandOf(placeholder, owner, MAX_ADVICE_LENGTH)
  return new EnvFileError(advice ? `${problem}: ${advice}` : problem, owner)
}

/** The text that takes a placeholder's place. */
function* substitute(
  placeholder: Placeholder,
  subject: Subject,
  expansion: Expansion,
): Expanding<string> {
  const { owner } = subject
  const { from, to } = placeholder
  const { name, operator } = preferDashedName(placeholder, owner, expansion)
  const target = name === owner.name ? owner.below : expansion.winners.get(name)
  if (target?.needsExpanding) yield target
  const takesBlankForUnset = operator.startsWith(':')
  const isSet = target !== undefined && !(takesBlankForUnset && target.value === '')

  if (operator.endsWith('+')) return isSet ? yield* evaluate(from, to, subject, expansion) : ''
  if (isSet) {
    const holdsSecret =
      (target.secret || expansion.isSecret(name, target.value)) && target.value !== ''
    // A password inside a URL is masked by its place; the rest of the URL is worth showing.
    if (holdsSecret && !isUrlPassword(placeholder, owner)) owner.secret = true
    addPart(owner, target)
    return target.value
  }
  if (operator.endsWith('-')) return yield* evaluate(from, to, subject, expansion)
  if (operator.endsWith('?')) throw neededError(placeholder, owner)
  if (operator === '$') return keepReference(name, subject, expansion)
  warnOfUndefined(name, owner, expansion)
  return ''
}

/** Throws if expanded values have grown to `size`, and that is too much. */
export function checkSize(size: number, owner: Layered): void {
  if (size > MAX_SIZE) {
    throw new EnvFileError(`Expanding ${owner.name} goes over the limit of 8 MiB`, owner)
  }
}

/** A stretch of the subject's value, with its placeholders replaced. */
function* evaluate(
  from: number,
  to: number,
  subject: Subject,
  expansion: Expansion,
): Expanding<string> {
  const { owner, closingBraces } = subject
  const text = owner.value
  let result = ''
  let copiedUpTo = from
  for (let at = from; at < to; at++) {
    if (text[at] !== '$') continue
    if (text[at - 1] === '\\') {
      result += text.slice(copiedUpTo, at - 1)
      copiedUpTo = at
      continue
    }
    const placeholder = placeholderAt(text, at, closingBraces)
    if (placeholder) {
      result += text.slice(copiedUpTo, at) + (yield* substitute(placeholder, subject, expansion))
      copiedUpTo = placeholder.end
      at = placeholder.end - 1
      checkSize(expansion.totalSize + result.length, owner)
    } else if (text[at + 1] === '{') {
      expansion.warn('bad-reference', owner)
    } else if (text[at + 1] === '$') {
      warnOnce('double-dollar', subject, expansion)
    }
  }
  return result + text.slice(copiedUpTo, to)
}

/** Gives a definition its final value. */
function* finalize(owner: Layered, expansion: Expansion): Expanding<void> {
  const { derivation, value } = owner
  owner.isOpen = true
  if (derivation) {
    if (derivation.from.needsExpanding) yield derivation.from
    owner.value = derivation.read(derivation.from.value)
  } else {
    const subject: Subject = { owner, closingBraces: matchBraces(value, owner), warned: new Set() }
    owner.value = yield* evaluate(0, value.length, subject, expansion)
  }
  owner.needsExpanding = false
  expansion.totalSize += owner.value.length
  checkSize(expansion.totalSize, owner)
}

function cycleError(open: Layered[], repeated: Layered): EnvFileError {
  const names = [...open.slice(open.indexOf(repeated)), repeated].map(({ name }) => name)
  const isLong = names.length > MAX_NAMES_IN_CYCLE
  const shown = isLong ? [...names.slice(0, MAX_NAMES_IN_CYCLE - 2), '...', repeated.name] : names
  const message = `These variables refer to each other in a cycle: ${shown.join(' -> ')}`
  return new EnvFileError(message, repeated)
}

/** Finalizes `first`, and on the way each definition that it needs. */
function finalizeWithNeeds(first: Layered, expansion: Expansion): void {
  const stack = [{ owner: first, work: finalize(first, expansion) }]
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { done, value: needed } = top.work.next()
    if (done) {
      stack.pop()
    } else if (needed.isOpen) {
      const open = stack.map(({ owner }) => owner)
      throw cycleError(open, needed)
    } else {
      stack.push({ owner: needed, work: finalize(needed, expansion) })
    }
  }
}

/** Expands every winning definition in place. */
export function expandAll(
  winners: Map<string, Layered>,
  warnings: EnvWarning[],
  isSecret: IsSecret,
): void {
  const expansion = { winners, isSecret, warn: collectWarnings(warnings), totalSize: 0 }
  for (const winner of winners.values()) {
    if (winner.needsExpanding) finalizeWithNeeds(winner, expansion)
  }
}
