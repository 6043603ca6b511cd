import { at, demands, effectiveEntries } from '../queries'
import type { Rule } from '../types'

/** A variable is blank, and nothing says that it may be. */
export const empty: Rule = {
  id: 'empty',
  severity: 'warning',
  check(facts) {
    const needed = demands(facts)
    // A tracked file with blanks is a template in all but name.
    const tracked = new Set(
      facts.envFiles.filter(({ git }) => git === 'tracked').map(({ file }) => file),
    )
    return effectiveEntries(facts)
      .filter(
        ({ entry: { name, file }, value }) =>
          value?.trim() === '' && (needed.get(name) || (!needed.has(name) && !tracked.has(file))),
      )
      .map(({ entry }) => ({
        ...at(entry),
        message: `${entry.name} is blank. Give it a value, or remove the line.`,
      }))
  },
}
