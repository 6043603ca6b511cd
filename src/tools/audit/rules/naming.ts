import { looksRandom } from '../../../core/secrets/random'
import { constantCase } from '../../../core/text/constant-case'
import { at } from '../queries'
import type { Entry, Observation, Rule } from '../types'

const CONVENTIONAL = /^([A-Z_][A-Z\d_]*|npm_config_\w+|(https?|no|all)_proxy|TF_VAR_\w+)$/

function observe(entry: Entry): Observation {
  const portable = constantCase(entry.name).replace(/^\d/, '_$&')
  return {
    ...at(entry),
    isOfProject: true,
    problem: `${entry.name} is not a portable name.`,
    advice: `Rename it to ${portable}.`,
  }
}

/** The rule `naming`. */
export const naming: Rule = {
  id: 'naming',
  summary: 'A name has more than the capitals, digits and underscores that every platform takes.',
  check: ({ envFiles }) =>
    envFiles
      .flatMap(({ entries }) => entries)
      .filter(({ name }) => !CONVENTIONAL.test(name) && !looksRandom(name))
      .map(observe),
}
