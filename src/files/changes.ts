import { isDeepStrictEqual } from 'node:util'
import { redact } from '../core/api'
import {
  declaredNames,
  type Resolved,
  type Values,
  valueIn,
  variablesIn,
  withMembers,
} from '../core/resolve/outcome'
import { INSPECT } from '../core/runtime/globals'
import { provenanceOf } from '../core/secrets/provenance'

/** A key of the env whose value changed. */
export interface Change {
  key: string
  /** What a listener may call the parts of it that changed: their variables, and their dotted paths. */
  names: string[]
}

const keysOf = (env: Values): Resolved[] => provenanceOf(env)?.keys ?? []

/** The dotted paths of some keys, and the variables that they read. */
const namesFor = (parts: Resolved[]): string[] => [
  ...parts.map(({ plan }) => plan.path),
  ...declaredNames(parts.filter(({ members }) => members.length === 0)),
]

/** All that a listener may ask to hear of. */
export const watchableNames = (env: Values): string[] => [
  ...Object.keys(env),
  ...namesFor(withMembers(keysOf(env))),
]

function hasChanged(before: Resolved | undefined, after: Resolved): boolean {
  if (!before) return true
  // A transform may make a new, unequal object from the same text.
  const isSameInput =
    before.reading.raw === after.reading.raw && before.outcome.status === after.outcome.status
  return !isSameInput && !isDeepStrictEqual(valueIn(before.outcome), valueIn(after.outcome))
}

function declaredChanges(before: Values, after: Values): Change[] {
  const earlier = new Map(variablesIn(keysOf(before)).map((one) => [one.plan.path, one]))
  const holdsChange = (part: Resolved) =>
    variablesIn([part]).some((now) => hasChanged(earlier.get(now.plan.path), now))
  const changes = keysOf(after).map((resolved) => {
    return { key: resolved.plan.key, names: namesFor(withMembers([resolved]).filter(holdsChange)) }
  })
  return changes.filter(({ names }) => names.length > 0)
}

function derivedChanges(before: Values, after: Values): Change[] {
  const declared = new Set(keysOf(after).map(({ plan }) => plan.key))
  // Unlike an env, a copy lets an absent key be read.
  const old = { ...before }
  const now = { ...after }
  return Object.keys({ ...old, ...now })
    .filter((key) => !declared.has(key) && !isDeepStrictEqual(old[key], now[key]))
    .map((key) => ({ key, names: [key] }))
}

/** What changed between two results of the same specs. A derived field counts only beside a variable. */
export function changesBetween(before: Values, after: Values): Change[] {
  const declared = declaredChanges(before, after)
  return declared.length > 0 ? [...declared, ...derivedChanges(before, after)] : []
}

/** `{ old, new }` by key, with real values to read and masked ones to log. */
export function describeChanges(changes: Change[], before: Values, after: Values): object {
  const pairs = (old: Values, now: Values) =>
    Object.fromEntries(changes.map(({ key }) => [key, { old: old[key], new: now[key] }]))
  return Object.defineProperty(pairs({ ...before }, { ...after }), INSPECT, {
    value: () => pairs(redact(before), redact(after)),
  })
}
