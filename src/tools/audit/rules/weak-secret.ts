import { isPlaceholder } from '../../../core/secrets/placeholders'
import { uniqueBy } from '../../collections'
import { EXPRESSION, type Use } from '../../scan/types'
import { credentialIn } from '../credential-in'
import { at, effectiveEntries, isCopied, isNeededAtStart, isSecretVariable } from '../queries'
import { isSample } from '../samples'
import { isSigningSecret, isStandIn, opensTheProgram } from '../secrecy'
import type { Entry, Facts, Observation, Rule } from '../types'

type Setting = Pick<Entry, 'name' | 'value'>

/** A flag or a small number, which a name such as `AUTH_TOKEN` may also hold. */
const PLAIN_SETTING = /^(true|false|\d{1,3})$/
/** A placeholder that asks to be replaced, unlike the `postgres` that a local server may well take. */
const PLEA = /change|replace|your|here|todo|xxx|^<.*>$/i

function holdsSecret(facts: Facts, { name, value }: Setting): boolean {
  const isValue =
    value.trim() !== '' && !PLAIN_SETTING.test(value) && !isStandIn(value, facts.schemes)
  return isValue && isSecretVariable(facts, name, value)
}

const isForProduction = ({ profile }: Facts, file: string) =>
  /\.prod/.test(file) || profile === 'production'

/** What is weak about a value of an env file, if anything is. */
function weaknessOf(facts: Facts, { name, file }: Entry, value: string): string | undefined {
  const isWanted = isNeededAtStart(facts.needsOfUsers.get(name)) && PLEA.test(value)
  if (!isForProduction(facts, file) && !isSigningSecret(name) && !isWanted) return undefined
  if (isPlaceholder(value)) return 'is a placeholder'
  const template = facts.supply.templates.find(({ entries, disabled }) =>
    [...entries, ...disabled].some((entry) => entry.name === name && entry.value === value),
  )
  return template && `still has the value that ${template.file} publishes`
}

/** People fill in the keys of the services that they use, and leave the template's text for the others. */
function isLeftForLater(facts: Facts, entry: Entry): boolean {
  const { name, file } = entry
  if (isSigningSecret(name) || isForProduction(facts, file)) return false
  return facts.needsOfUsers.get(name)?.certainty !== 'proven' && isCopied(facts, entry)
}

function inEnvFiles(facts: Facts): Observation[] {
  const forDevelopment = facts.envFiles.filter(({ isForDevelopment }) => isForDevelopment)
  return effectiveEntries(facts).flatMap(({ entry, value = '' }) => {
    const { name } = entry
    const isJudged = holdsSecret(facts, { name, value }) && !facts.unusedNames.has(name)
    if (!isJudged || forDevelopment.some(({ file }) => file === entry.file)) return []
    const weakness = weaknessOf(facts, entry, value)
    const advice = 'Replace it with the real secret, or a long random one.'
    const isMinor = isLeftForLater(facts, entry)
    return weakness ? { ...at(entry), problem: `${name} ${weakness}.`, advice, isMinor } : []
  })
}

const REMOVE_FALLBACK = 'Remove the fallback, so that a deploy without it fails.'

/** Whether anyone who knows a value could get in with it. A dummy key for another's service opens nothing. */
const isWeakFallback = (facts: Facts, setting: Setting) =>
  holdsSecret(facts, setting) &&
  opensTheProgram(setting.name) &&
  (isSigningSecret(setting.name) || !isSample(setting.value))

/** What a log line says of a secret that is unset. */
const ABSENCE = /^\W*(not.?(set|configured|defined)|unset|missing|undefined)\W*$/i
/** Such a key is as often the name of a cookie. */
const MAY_BE_A_NAME = /(SESSION|COOKIE)_KEY$/

/** Whether production may do without a fallback: other code tests the variable, or reads it bare by NODE_ENV. */
function isGuarded({ uses }: Facts, name: string): boolean {
  const tellsEnvironments = (file: string) =>
    uses.some((use) => use.name === 'NODE_ENV' && use.file === file)
  return uses
    .filter((use) => use.name === name && use.fallback === undefined)
    .some(({ reliance, file }) => !['uses', 'copies'].includes(reliance) || tellsEnvironments(file))
}

/** Whether a file tests for its own fallback, as one does that refuses it in production. */
function isComparedWith({ textOf }: Facts, { file, fallback }: Use): boolean {
  const compared = textOf(file).matchAll(/[=!]==?\s*["'`](?<text>[^"'`\n]+)/g)
  return [...compared].some(({ groups }) => groups?.text === fallback)
}

const observeFallback = (use: Use, isProven: boolean): Observation => ({
  ...at(use),
  isProven,
  problem: `${use.name} falls back to a value in the code.`,
  advice: REMOVE_FALLBACK,
})

function inCode(facts: Facts): Observation[] {
  const ofProgram = new Set(facts.uses)
  return [...facts.uses, ...facts.sideUses].flatMap((use) => {
    const { name, fallback: value = EXPRESSION } = use
    if (value === EXPRESSION || ABSENCE.test(value)) return []
    if (credentialIn(facts, { name, value })) return observeFallback(use, true)
    if (!ofProgram.has(use) || !isWeakFallback(facts, { name, value })) return []
    const signs = isSigningSecret(name) && !MAY_BE_A_NAME.test(name)
    return observeFallback(use, signs && !isGuarded(facts, name) && !isComparedWith(facts, use))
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
