import { credentialIn, mayHoldCredential } from '../credential-in'
import { isSecretVariable } from '../queries'
import type { Rule } from '../types'

/** Git does not ignore an env file that is one person's, or that holds secrets. */
export const notIgnored: Rule = {
  id: 'not-ignored',
  severity: 'error',
  check: (facts) =>
    facts.envFiles.flatMap((envFile) => {
      const { file, base, git, isTemplate, isForTests, isForDevelopment, entries } = envFile
      if (isTemplate || git === 'ignored' || git === 'outside') return []
      const isLocal = base.endsWith('.local')
      const hasSecret = entries.some(
        (entry) =>
          credentialIn(facts, entry, isForTests) ||
          (!isForDevelopment &&
            /^(?!encrypted:|op:|\$)./.test(entry.value) &&
            isSecretVariable(facts, entry.name, entry.value)),
      )
      // Frameworks expect a committed .env of defaults; elsewhere it is where secrets end up.
      const isCustomary = base === '.env' && !isForTests && git === 'untracked' && !facts.framework
      // In a tracked file, `committed-secret` warns of each such value.
      const mayHaveSecret =
        git === 'untracked' && !isForTests && entries.some((one) => mayHoldCredential(facts, one))
      if (!isLocal && !hasSecret && !mayHaveSecret && !isCustomary) return []
      const mend =
        git === 'tracked'
          ? 'is tracked by git. Run git rm --cached on it, and add it to .gitignore'
          : 'is not ignored by git. Add it to .gitignore'
      return {
        file,
        ...(!hasSecret && !isLocal && { severity: 'warning' as const }),
        message: `${file} ${mend}.`,
      }
    }),
}
