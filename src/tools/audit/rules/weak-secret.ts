import { isPlaceholder } from '../../../core/secrets/placeholders'
import { uniqueBy } from '../../collections'
import { EXPRESSION } from '../../scan/types'
import { credentialIn } from '../credential-in'
import { at, effectiveEntries, isNeededAtStart, isSecretVariable } from '../queries'
import { isSigningSecret, isStandIn, opensTheProgram } from '../secrecy'
import type { Entry, Facts, Observation, Rule } from '../types'

type Setting = Pick<Entry, 'name' | 'value'>

/** A flag or a small number, which a name such as `AUTH_TOKEN` may also hold. */
const PLAIN_SETTING = /^(true|false|\d{1,3})$/
/** A placeholder that asks to be replaced, unlike the `postgres` that a local server may well take. */
const PLEA = /change|replace|your|here|todo|xxx|^<.*>$/i

function holdsSecret(facts: Facts, { name, value }: Setting): boolean {
  const isValue = value.trim() !== '' && !PLAIN_SETTING.test(value) && !isStandIn(value)
  return isValue && isSecretVariable(facts, name, value)
}

/** What is weak about a value of an env file, if anything is. */
function weaknessOf(facts: Facts, { name, file }: Entry, value: string): string | undefined {
  const isProduction = /\.prod/.test(file) || facts.profile === 'production'
  const isWanted = isNeededAtStart(facts.needsOfUsers.get(name)) && PLEA.test(value)
  if (!isProduction && !isSigningSecret(name) && !isWanted) return undefined
  if (isPlaceholder(value)) return 'is a placeholder'
  const template = facts.supply.templates.find(({ entries, disabled }) =>
    [...entries, ...disabled].some((entry) => entry.name === name && entry.value === value),
  )
  return template && `still has the value that ${template.file} publishes`
}

function inEnvFiles(facts: Facts): Observation[] {
  const forDevelopment = facts.envFiles.filter(({ isForDevelopment }) => isForDevelopment)
  return effectiveEntries(facts).flatMap(({ entry, value = '' }) => {
    const { name } = entry
    const isJudged = holdsSecret(facts, { name, value }) && !facts.unusedNames.has(name)
    if (!isJudged || forDevelopment.some(({ file }) => file === entry.file)) return []
    const weakness = weaknessOf(facts, entry, value)
    const advice = 'Replace it with the real secret, or a long random one.'
    return weakness ? { ...at(entry), problem: `${name} ${weakness}.`, advice } : []
  })
}

const REMOVE_FALLBACK = 'Remove the fallback, so that a deploy without it fails.'

/** Whether anyone who knows a value could get in with it. A dummy key for another's service opens nothing. */
const isWeakFallback = (facts: Facts, setting: Setting) =>
  holdsSecret(facts, setting) && opensTheProgram(setting.name)

function inCode(facts: Facts): Observation[] {
  return facts.uses.flatMap((use) => {
    const { name, fallback: value = EXPRESSION } = use
    if (value === EXPRESSION) return []
    const isReal = credentialIn(facts, { name, value }) !== undefined
    if (!isReal && !isWeakFallback(facts, { name, value })) return []
    const problem = `${name} falls back to a value in the code.`
    return {
      ...at(use),
      isProven: isReal || isSigningSecret(name),
      problem,
      advice: REMOVE_FALLBACK,
    }
  })
}

function inComposeFiles(facts: Facts): Observation[] {
  const weak = facts.composeFallbacks.filter((entry) => isWeakFallback(facts, entry))
  return uniqueBy(weak.reverse(), ({ name, file }) => `${name} ${file}`).map((entry) => ({
    ...at(entry),
    problem: `${entry.name} falls back to a value in this file.`,
    advice: REMOVE_FALLBACK,
  }))
}

/** The rule `weak-secret`. */
export const weakSecret: Rule = {
  id: 'weak-secret',
  summary: 'A secret has a value or a fallback that anyone can guess or read.',
  check: (facts) => [...inEnvFiles(facts), ...inCode(facts), ...inComposeFiles(facts)],
}
