import { credentialIn } from '../credential-in'
import { at } from '../queries'
import type { EnvFile, Rule } from '../types'

const isShared = ({ git, isTemplate }: EnvFile) =>
  git === 'tracked' || (isTemplate && git !== 'ignored')

/** A tracked env file or a template holds a real-looking credential. */
export const committedSecret: Rule = {
  id: 'committed-secret',
  severity: 'error',
  check: (facts) =>
    [...facts.envFiles, ...facts.strayFiles]
      .filter(isShared)
      .flatMap(({ entries, disabled, staged, isForTests }) =>
        [...entries, ...disabled, ...staged].flatMap((entry) => {
          const kind = credentialIn(facts, entry, isForTests)
          return kind
            ? {
                ...at(entry),
                message: `${entry.name} holds what looks like ${kind}, in a file that is shared. Revoke it, and keep the new one out of git.`,
              }
            : []
        }),
      ),
}
