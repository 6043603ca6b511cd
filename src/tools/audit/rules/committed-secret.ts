import { knownCredential } from '../../../core/secrets/credentials'
import { hasRandomRun, looksRandom } from '../../../core/secrets/random'
import { credentialIn, mayHoldCredential } from '../credential-in'
import { at } from '../queries'
import { isCalledDummy } from '../remarks'
import type { Entry, EnvFile, Facts, Observation, Rule } from '../types'

const isShared = ({ git, isTemplate }: EnvFile) =>
  git === 'tracked' || (isTemplate && git !== 'ignored')

/** A template's comment casts doubt on a value, unless that has the format of a vendor's key. */
const isSaidToBeDummy = (entry: Entry, { isTemplate, text, staged }: EnvFile) =>
  isTemplate &&
  !staged.includes(entry) &&
  isCalledDummy(text, entry.line) &&
  !knownCredential(entry.value)

/** One word that no machine seems to have made, such as a local server's default password. */
const looksMadeUp = ({ value }: Entry) =>
  /^\w+$/.test(value) && !looksRandom(value) && !hasRandomRun(value) && !knownCredential(value)

function judge(facts: Facts, entry: Entry, file: EnvFile): Observation[] {
  const kind = credentialIn(facts, entry, file)
  if (kind && !isSaidToBeDummy(entry, file)) {
    const problem = `${entry.name} holds what looks like ${kind}, in a file that is shared.`
    const advice = 'Revoke it, and keep the new one out of git.'
    return [{ ...at(entry), isProven: true, problem, advice }]
  }
  if (file.hasTestValues || !(kind || mayHoldCredential(facts, entry, file))) return []
  const problem = `${entry.name} may hold a secret, in a file that is shared.`
  const advice = 'If it is real, revoke it, and keep the new one out of git.'
  return [
    { ...at(entry), problem, advice, isMinor: !kind && file.isTemplate && looksMadeUp(entry) },
  ]
}

/** The rule `committed-secret`. */
export const committedSecret: Rule = {
  id: 'committed-secret',
  summary: 'A tracked env file or a template holds a real-looking credential.',
  check: (facts) =>
    [...facts.envFiles, ...facts.strayFiles].filter(isShared).flatMap((file) => {
      const entries = [...file.entries, ...file.disabled, ...file.staged]
      return entries.flatMap((entry) => judge(facts, entry, file))
    }),
}
