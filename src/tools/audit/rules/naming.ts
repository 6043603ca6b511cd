import { looksRandom } from '../../../core/secrets/random'
import { constantCase } from '../../../core/text/constant-case'
import { at } from '../queries'
import type { Rule } from '../types'

const CONVENTIONAL = /^([A-Z_][A-Z\d_]*|npm_config_\w+|(https?|no|all)_proxy|TF_VAR_\w+)$/

/** A name is not in the capitals, digits and underscores that every shell and platform takes. */
export const naming: Rule = {
  id: 'naming',
  severity: 'warning',
  check: ({ envFiles }) =>
    envFiles
      .flatMap(({ entries }) => entries)
      .filter(({ name }) => !CONVENTIONAL.test(name) && !looksRandom(name))
      .map((entry) => ({
        ...at(entry),
        message: `${entry.name} is not a portable name. Rename it to ${constantCase(entry.name).replace(/^\d/, '_$&')}.`,
      })),
}
