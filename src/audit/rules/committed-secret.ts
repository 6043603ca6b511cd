import { isPlaceholder, knownCredential, looksRandom } from '../../secrets/credentials'
import { at, isSecretVariable } from '../queries'
import type { Entry, EnvFile, Facts, Rule } from '../types'

/** Whether a URL has a password that someone chose in earnest. Against a local host, only a generated one counts. */
function hasRealPassword(value: string): boolean {
  const [, user, password, host = ''] =
    /^[\w+:]+\/\/([^\s:/@]*):(\S+)@([^\s:/@?]+)/.exec(value) ?? []
  if (!password || password === user || password.includes('$') || isPlaceholder(password))
    return false
  const isRemote = host.includes('.') && !/^127\.|\.(local|localhost|internal)$/.test(host)
  return (
    looksRandom(password) || (isRemote && password.length >= 8 && !/pass(word)?$/i.test(password))
  )
}

/** What kind of real-looking credential an entry holds, if any. */
export function credentialIn(
  facts: Facts,
  { name, value }: Entry,
  isForTests = false,
): string | undefined {
  const known = knownCredential(value)
  if (known || isForTests) return known
  if (hasRealPassword(value)) return 'a password'
  return isSecretVariable(facts, name, value) && looksRandom(value) ? 'a secret' : undefined
}

const isShared = ({ git, isTemplate }: EnvFile) =>
  git === 'tracked' || (isTemplate && git !== 'ignored')

/** A tracked env file or a template holds a real-looking credential. */
export const committedSecret: Rule = {
  id: 'committed-secret',
  severity: 'error',
  check: (facts) =>
    facts.envFiles.filter(isShared).flatMap(({ entries, disabled, staged, isForTests }) =>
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
