// What resolving finds. It is plain data: nothing here is worded for a person yet.
import type { Side } from '../runtime/side'
import type { Definition, Origins } from '../source/origins'
import { DEFAULT_KEYS, type DefaultKey } from '../spec/defaults'
import type { CleanOptions } from '../spec/options'
import { isGroup, type Plan } from './plan'

/** What the source holds for a key. */
export interface Reading {
  /** The name that was set, or else the first. A group has its variables' names, with commas. */
  name: string
  /** What the source holds under that name. A group has nothing here. */
  raw: unknown
  /** Whether there is something to parse. A blank may not count. */
  isSet: boolean
  /** Where the source got the name, the winner first, if it can tell. */
  definitions: Definition[]
}

/** How a key ended. */
export type Outcome =
  /** Its parser gave a value. */
  | { status: 'parsed'; value: unknown }
  /** It took this kind of default. */
  | { status: DefaultKey; value: unknown }
  /** It has no value, and needs none. */
  | { status: 'unset' }
  /** It has no value, and needs one. */
  | { status: 'missing' }
  /** Its parser threw. */
  | { status: 'invalid'; thrown: unknown }
  /** It has no value under `allowMissing` or `clientPrefix`. Only a read of it throws. */
  | { status: 'withheld'; makeError(): Error }
  /** It is a group in which a member failed. `value` has the other members. */
  | { status: 'incomplete'; value: unknown }

/** One key, from its plan to its outcome. */
export interface Resolved {
  readonly plan: Plan
  readonly reading: Reading
  /** Only `requiredWhen` replaces it, once all the values are known. */
  outcome: Outcome
  /** What its parser made of the value, if `lenient` has put a default in its place. */
  readonly refusal?: Extract<Outcome, { status: 'invalid' }>
  /** A group's members. A variable has none. */
  readonly members: Resolved[]
}

/** One reason why the env is not valid. `name` is the variable that it concerns. */
export type Failure =
  | { kind: 'missing'; name: string; resolved: Resolved }
  | { kind: 'invalid'; name: string; resolved: Resolved; thrown: unknown }
  /** A rule across variables threw this, or returned it as a message. */
  | { kind: 'complaint'; name: string; thrown: unknown }
  /** Under `strict`, the source has a variable that no spec reads. */
  | { kind: 'undeclared'; name: string }

/** The values by key. */
export type Values = Record<string, unknown>

/** One validation: what it was given, and what it has found. */
export interface Resolution {
  readonly source: unknown
  readonly origins: Origins | undefined
  readonly options: CleanOptions<unknown>
  readonly nodeEnv: string
  readonly side: Side
  /** Whether the caller awaits a promise. */
  readonly canWait: boolean
  /** The errors of its withheld keys, which tell a read of one from any other throw. */
  readonly withheldErrors: WeakSet<object>
  /** How each key of the specs was resolved, in their order. */
  keys: Resolved[]
  values: Values
  /** The variables that are set although their specs are `deprecated`. */
  readonly deprecated: { plan: Plan; reading: Reading }[]
  /** What would be a failure, but is only warned of. */
  readonly tolerated: Failure[]
  /** Empty if the env is valid. */
  readonly failures: Failure[]
}

/** The value of an outcome, or `undefined` if it has none. */
export const valueIn = (outcome: Outcome): unknown =>
  'value' in outcome ? outcome.value : undefined

/** Whether a key ended without the value that it needs. */
export const hasFailed = ({ status }: Outcome): boolean =>
  status === 'missing' || status === 'invalid'

/** Whether a key took one of its defaults. */
export const isDefault = (outcome: Outcome): outcome is { status: DefaultKey; value: unknown } =>
  DEFAULT_KEYS.some((key) => key === outcome.status)

/** The keys, each followed by its members and theirs. */
export function withMembers(keys: Resolved[]): Resolved[] {
  const found: Resolved[] = []
  for (const resolved of keys) {
    found.push(resolved)
    if (resolved.members.length > 0) found.push(...withMembers(resolved.members))
  }
  return found
}

/** The variables among the keys, and those inside their groups. */
export function variablesIn(keys: Resolved[]): Resolved[] {
  return withMembers(keys).filter(({ plan }) => !isGroup(plan))
}

/** The names of all the variables that the keys may read. */
export function declaredNames(keys: Resolved[]): string[] {
  return variablesIn(keys).flatMap(({ plan }) => plan.names)
}
