import { isPlaceholder } from '../../../core/secrets/placeholders'
import { credentialIn, mayHoldCredential } from '../credential-in'
import { isSecretVariable } from '../queries'
import { isSample } from '../samples'
import { isStandIn } from '../secrecy'
import type { Entry, EnvFile, Facts, Observation, Rule } from '../types'

/** Whether a file is, or will be, the place of someone's secrets. */
function isPrivate(
  facts: Facts,
  { base, git, isForTests, isForDevelopment, entries }: EnvFile,
): boolean {
  // A file that is committed with placeholders is meant to be shared.
  const isForShow = (value: string) =>
    git === 'tracked' && (isPlaceholder(value) || isSample(value))
  const setsSecret = ({ name, value }: Entry) =>
    value !== '' &&
    !isStandIn(value, facts.schemes) &&
    !isForShow(value) &&
    isSecretVariable(facts, name, value)
  if (base.endsWith('.local') || (!isForDevelopment && entries.some(setsSecret))) return true
  // In a tracked file, `committed-secret` warns of each doubtful value.
  if (git === 'tracked' || isForTests) return false
  // Frameworks expect a committed .env of defaults; elsewhere it is where secrets end up.
  return (
    (base === '.env' && !facts.framework) || entries.some((one) => mayHoldCredential(facts, one))
  )
}

function judge(facts: Facts, envFile: EnvFile): Observation[] {
  const { file, git, isTemplate, entries } = envFile
  if (isTemplate || git === 'ignored' || git === 'outside') return []
  const isProven = entries.some((entry) => credentialIn(facts, entry, envFile))
  if (!isProven && !isPrivate(facts, envFile)) return []
  const words =
    git === 'tracked'
      ? {
          problem: `${file} is tracked by git.`,
          advice: 'Run git rm --cached on it, and add it to .gitignore.',
        }
      : { problem: `${file} is not ignored by git.`, advice: 'Add it to .gitignore.' }
  return [{ file, isProven, ...words, mend: { kind: 'ignore', file } }]
}

/** The rule `not-ignored`. */
export const notIgnored: Rule = {
  id: 'not-ignored',
  summary: "Git does not ignore an env file that is one person's, or that holds secrets.",
  check: (facts) => facts.envFiles.flatMap((envFile) => judge(facts, envFile)),
}
