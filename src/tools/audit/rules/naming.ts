import { looksRandom } from '../../../core/secrets/random'
import { constantCase } from '../../../core/text/constant-case'
import { at } from '../queries'
import type { Entry, Facts, Observation, Rule } from '../types'

const CONVENTIONAL = /^([A-Z_][A-Z\d_]*|npm_config_\w+|(https?|no|all)_proxy|TF_VAR_\w+)$/

/** Such as `GitHub_TOKEN`. Every platform takes it, and to rename one that is in use breaks each deployment. */
const NEARLY_CONVENTIONAL = /^[A-Z][A-Za-z\d]*(_[A-Z\d][A-Za-z\d]*)+$/

function observe({ unusedNames }: Facts, entry: Entry): Observation {
  const portable = constantCase(entry.name).replace(/^\d/, '_$&')
  return {
    ...at(entry),
    isOfProject: true,
    isMinor: NEARLY_CONVENTIONAL.test(entry.name) && !unusedNames.has(entry.name),
    problem: `${entry.name} is not a portable name.`,
    advice: `Rename it to ${portable}.`,
  }
}

/** The rule `naming`. */
export const naming: Rule = {
  id: 'naming',
  summary: 'A name has more than the capitals, digits and underscores that every platform takes.',
  check: (facts) =>
    facts.envFiles
      .flatMap(({ entries }) => entries)
      .filter(({ name }) => !CONVENTIONAL.test(name) && !looksRandom(name))
      .map((entry) => observe(facts, entry)),
}
