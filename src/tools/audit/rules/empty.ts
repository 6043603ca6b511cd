import { at, effectiveEntries, isNeededAtStart } from '../queries'
import type { Rule } from '../types'

/** The rule `empty`. */
export const empty: Rule = {
  id: 'empty',
  summary: 'A variable that the program needs is blank.',
  check: (facts) =>
    effectiveEntries(facts)
      .filter(
        ({ entry, value }) =>
          value?.trim() === '' && isNeededAtStart(facts.needsOfUsers.get(entry.name)),
      )
      .map(({ entry }) => ({
        ...at(entry),
        problem: `${entry.name} is blank, but the program relies on it.`,
        advice: 'Give it a value.',
      })),
}
