import { isSetByPlatform } from '../known-names'
import { at, demands } from '../queries'
import type { Rule } from '../types'

/** Code or the spec needs a variable that nothing sets. */
export const missing: Rule = {
  id: 'missing',
  severity: 'error',
  check: (facts) =>
    [...demands(facts)].flatMap(([name, place]) => {
      const isGiven =
        facts.isDefined(name) ||
        (isSetByPlatform(name, !!facts.framework) && !facts.variables.has(name))
      if (!place || isGiven || name === 'NODE_ENV') return []
      const files = facts.profile ? `no env file of the ${facts.profile} profile` : 'no env file'
      return {
        ...at(place),
        message: `${name} is needed here, but ${files} sets it. Set it, or give it a fallback.`,
      }
    }),
}
