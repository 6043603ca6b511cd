import { isDeepStrictEqual } from 'node:util'
import { leavesUnder } from '../core/combinators/group'
import type { Env, Field } from '../core/resolve/field'
import { INSPECT, recall, redact } from '../core/resolve/redact'

/** A key of the env whose value changed, and the variables behind it that did. */
export interface Change {
  key: string
  names: string[]
}

// A transform may make a new, unequal object from the same text.
const differs = (before: Field | undefined, after: Field) =>
  (before?.raw !== after.raw || before?.state !== after.state) &&
  !isDeepStrictEqual(before?.value, after.value)

/** What changed between two results of the same specs. */
export function compare(before: Env, after: Env): Change[] {
  const earlier = recall(before).fields
  const { fields } = recall(after)
  const declared = fields.flatMap((field, index) => {
    const old = leavesUnder(earlier[index] as Field)
    const names = leavesUnder(field).flatMap((leaf, at) =>
      differs(old[at], leaf) ? leaf.names : [],
    )
    return names.length ? { key: field.key, names } : []
  })
  const keys = new Set(fields.map(({ key }) => key))
  const [old, now] = [{ ...before }, { ...after }]
  const derived = Object.keys({ ...old, ...now }).filter(
    (key) => !keys.has(key) && !isDeepStrictEqual(old[key], now[key]),
  )
  return declared.length ? [...declared, ...derived.map((key) => ({ key, names: [] }))] : []
}

/** `{ old, new }` by key, with real values to read and masked ones to log. */
export function describeChanges(changes: Change[], before: Env, after: Env): object {
  const pairs = (old: Env, now: Env) =>
    Object.fromEntries(changes.map(({ key }) => [key, { old: old[key], new: now[key] }]))
  return Object.defineProperty(pairs({ ...before }, { ...after }), INSPECT, {
    value: () => pairs(redact(before), redact(after)),
  })
}
