import type { Definition } from '../core/source/origins'
import type { EnvWarning } from '../core/spec/options'
import { EnvFileError, MAX_SIZE } from './error'
import { matchBraces, type Reference, referenceAt } from './template'
import { collectWarnings } from './warnings'

/** A definition in the stack of layers. */
export interface Layered extends Definition {
  name: string
  value: string
  /** The value still holds references. */
  isTemplate?: boolean
  /** It is being expanded, so meeting it again is a cycle. */
  isOpen?: boolean
  /** The definition of the same name that this one overrides. */
  below?: Layered | undefined
  /** Gives the value from that of another definition, as `X` comes from `X_FILE`. */
  derivation?: { from: Layered; read(value: string): string }
}

/** Yields each definition that must be final before it can go on, so a long chain needs no call stack. */
type Steps<T> = Generator<Layered, T, void>

interface Job {
  owner: Layered
  closers: Int32Array | undefined
}

/** Expands every winning definition in place. `isSecret` says whose values taint those that use them. */
export function expandAll(
  winners: Map<string, Layered>,
  warnings: EnvWarning[],
  isSecret: (name: string) => boolean,
): void {
  const warn = collectWarnings(warnings)
  let total = 0

  function* substitute(reference: Reference, job: Job): Steps<string> {
    const { owner } = job
    const { from, to } = reference
    // `${my-var}` means that variable, if there is one.
    const dashed =
      reference.operator === '-' &&
      `${reference.name}-${owner.value.slice(from, Math.min(to, from + 99))}`
    const { name, operator } =
      dashed && winners.has(dashed) ? { name: dashed, operator: '' } : reference
    const target = name === owner.name ? owner.below : winners.get(name)
    if (target?.isTemplate) yield target
    const isSet = target && (target.value !== '' || operator[0] !== ':')

    if (operator.endsWith('+')) return isSet ? yield* evaluate(from, to, job) : ''
    if (isSet) {
      // A password inside a URL is masked by its place; the rest of the URL is worth showing.
      owner.secret ||=
        (target.secret || isSecret(name)) &&
        target.value !== '' &&
        !isUrlPassword(owner.value, reference)
      return target.value
    }
    if (operator.endsWith('-')) return yield* evaluate(from, to, job)
    if (operator === '$') return `$${name}`
    if (operator) {
      const advice = owner.value.slice(from, Math.min(to, from + 200))
      throw new EnvFileError(
        `${owner.name} needs ${name}, which is not set${advice && `: ${advice}`}`,
        owner,
      )
    }
    // In a password, what looks like a name is a part of the secret.
    const isShown = !isSecret(owner.name) || /^[A-Z]+(_[A-Z\d]+)*$/.test(name)
    warn(
      'undefined-reference',
      owner,
      isShown ? `${owner.name} refers to ${name}, which is not set, and gets a blank` : undefined,
    )
    return ''
  }

  function* evaluate(from: number, to: number, job: Job): Steps<string> {
    const { owner, closers } = job
    const text = owner.value
    let result = ''
    let copied = from
    for (let at = from; at < to; at++) {
      if (text[at] !== '$') continue
      const isEscaped = text[at - 1] === '\\'
      const reference = isEscaped ? undefined : referenceAt(text, at, closers)
      if (isEscaped) {
        result += text.slice(copied, at - 1)
        copied = at
      } else if (reference) {
        result += text.slice(copied, at) + (yield* substitute(reference, job))
        copied = reference.end
        at = copied - 1
        checkSize(total + result.length, owner)
      } else if (text[at + 1] === '{') warn('bad-reference', owner)
    }
    return result + text.slice(copied, to)
  }

  function* finalize(owner: Layered): Steps<void> {
    const { derivation, value } = owner
    owner.isOpen = true
    if (derivation?.from.isTemplate) yield derivation.from
    owner.value = derivation
      ? derivation.read(derivation.from.value)
      : yield* evaluate(0, value.length, { owner, closers: matchBraces(value, owner) })
    owner.isTemplate = false
    total += owner.value.length
    checkSize(total, owner)
  }

  for (const winner of winners.values()) {
    if (!winner.isTemplate) continue
    const stack = [{ owner: winner, steps: finalize(winner) }]
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { done, value: needed } = top.steps.next()
      if (done) stack.pop()
      else if (needed.isOpen)
        throw cycleError(
          stack.map(({ owner }) => owner),
          needed,
        )
      else stack.push({ owner: needed, steps: finalize(needed) })
    }
  }
}

const isUrlPassword = (text: string, { end }: Reference) =>
  text[end] === '@' &&
  /^[\w+]+:\/\/[^:/@]*:[^@]*$/.test(text.slice(0, Math.min(end, 300))) &&
  end < 300

function checkSize(size: number, owner: Layered): void {
  if (size > MAX_SIZE)
    throw new EnvFileError(`Expanding ${owner.name} goes over the limit of 8 MiB`, owner)
}

function cycleError(open: Layered[], repeated: Layered): EnvFileError {
  const names = [...open.slice(open.indexOf(repeated)), repeated].map(({ name }) => name)
  if (names.length > 12) names.splice(10, names.length - 11, '...')
  return new EnvFileError(
    `These variables refer to each other in a cycle: ${names.join(' -> ')}`,
    repeated,
  )
}
