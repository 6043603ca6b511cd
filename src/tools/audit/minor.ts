// The findings that a maintainer will most likely leave as they are. A few of one kind are slips,
// each to be mended. More are a habit, which the project has chosen.
import { groupBy } from '../collections'
import type { Judged } from './types'

const MAX_SLIPS = 5

/** The findings that stay out of a report by themselves. */
export const withoutMinor = (findings: Judged[]): Judged[] =>
  findings.filter(({ isMinor }) => !isMinor)

/** The same, and without the warnings of a habit. The minor findings of a kind help to show that it is one. */
export function withoutMinorAndHabits(findings: Judged[]): Judged[] {
  const byHabit = groupBy(findings, ({ habit }) => habit)
  const followsHabit = ({ habit, severity }: Judged) =>
    severity === 'warning' && habit !== undefined && (byHabit.get(habit) ?? []).length > MAX_SLIPS
  return withoutMinor(findings).filter((finding) => !followsHabit(finding))
}
