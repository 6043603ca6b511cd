// A few findings of one kind are slips, each to be mended. More are a habit, which takes one decision.
import { groupBy } from '../collections'
import type { Judged } from './types'

const MAX_SLIPS = 5

function asOne(alike: Judged[]): Judged[] {
  const [first] = alike
  const names = [...new Set(alike.flatMap(({ name }) => name ?? []))].sort()
  if (!first?.habit || names.length <= MAX_SLIPS) return alike
  const { name: _, habit, ...rest } = first
  const problem = `${names.length} ${habit.problem}: ${names.join(', ')}.`
  return [{ ...rest, problem, advice: `${habit.advice} --all shows each.` }]
}

/** Makes one warning of each habit. An error stays by itself. */
export function mergeHabits(findings: Judged[]): Judged[] {
  const kindOf = (one: Judged) =>
    one.habit && one.severity === 'warning' ? one.habit.problem : one
  return [...groupBy(findings, kindOf).values()].flatMap(asOne)
}
