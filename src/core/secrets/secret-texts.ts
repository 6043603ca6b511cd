// Which texts of a validation must not show.
import { type Resolution, type Resolved, valueIn, variablesIn } from '../resolve/outcome'
import { faultOf } from '../spec/fault'
import { rawText } from '../spec/raw-text'
import { leavesOf } from './leaves'
import { secretsIn } from './masker'
import { isDistinctive, repeatsOneOf } from './repeats'
import { type Verdicts, verdictsFor } from './variables'

/** What is secret in one validation. */
export interface Secrecy {
  verdictOf: Verdicts
  /** The texts of a key that must not show: all of a secret, or else the secrets in it. */
  textsOf(key: Resolved): string[]
  /** Those of all the keys. */
  allTexts(): string[]
  /** Whether a text holds a secret of the source, as a copy under a harmless name does. */
  repeatsSecret(text: string): boolean
}

function textsOfVariable(variable: Resolved, verdictOf: Verdicts): string[] {
  const { plan, reading, outcome } = variable
  const verdict = verdictOf(variable)
  if (verdict === 'public') return []

  const value = outcome.status === 'invalid' ? faultOf(outcome.thrown).input : valueIn(outcome)
  const given = [...new Set([rawText(reading.raw ?? ''), value])]
  if (verdict === 'secret') return leavesOf(given)
  const { name } = reading
  const passwords = [
    ...given.flatMap((one) => secretsIn(one, { name })),
    ...secretsIn(plan.spec.choices, { name: '', isSample: true }),
  ]
  // A list may have cut a password at its commas.
  return passwords.flatMap((password) => [password, ...password.split(',').filter(Boolean)])
}

/** The secrets in what the source gave. No parser's result is read for them. */
function sourceTextsOf(variable: Resolved, verdictOf: Verdicts): string[] {
  const { name, raw } = variable.reading
  const verdict = verdictOf(variable)
  if (verdict === 'public') return []
  return secretsIn(raw, { name, isSecretByDefault: verdict === 'secret' })
}

/** Works out what is secret in a validation. A valid start never asks. */
export function secrecyOf(resolution: Resolution): Secrecy {
  const verdictOf = verdictsFor(resolution)
  const known = new Map<Resolved, string[]>()
  function cachedTextsOf(variable: Resolved): string[] {
    const texts = known.get(variable) ?? [...new Set(textsOfVariable(variable, verdictOf))]
    known.set(variable, texts)
    return texts
  }
  const textsOf = (key: Resolved) => variablesIn([key]).flatMap(cachedTextsOf)
  const inSource = variablesIn(resolution.keys).flatMap((one) => sourceTextsOf(one, verdictOf))
  return {
    verdictOf,
    textsOf,
    allTexts: () => resolution.keys.flatMap(textsOf),
    repeatsSecret: repeatsOneOf(inSource.filter(isDistinctive)),
  }
}
