// Which texts of a validation must not show.
import { type Resolution, type Resolved, valueIn, variablesIn } from '../resolve/outcome'
import { faultOf } from '../spec/fault'
import { rawText } from '../spec/raw-text'
import { leavesOf } from './leaves'
import { secretsIn } from './masker'
import { isDistinctive, repeatsOneOf } from './repeats'
import { type Verdicts, verdictsFor } from './variables'
import type { Verdict } from './verdict'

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

/** The secrets in what the source gave. No parser's result is read for them. */
function sourceTextsOf({ reading }: Resolved, verdict: Verdict): string[] {
  if (verdict === 'public') return []
  const { name, raw } = reading
  return secretsIn(raw, { name, isSecretByDefault: verdict === 'secret' })
}

/** Those, and the secrets in what was made of it and in the choices. */
function allTextsOf(variable: Resolved, verdict: Verdict, inSource: string[]): string[] {
  if (verdict === 'public') return []
  const { plan, reading, outcome } = variable
  const { name, raw } = reading
  const value = outcome.status === 'invalid' ? faultOf(outcome.thrown).input : valueIn(outcome)
  const made = [rawText(raw ?? ''), value]
  if (verdict === 'secret') return leavesOf(made)

  const passwords = [
    ...inSource,
    ...made.filter((one) => one !== raw).flatMap((one) => secretsIn(one, { name })),
    ...secretsIn(plan.spec.choices, { name: '', isSample: true }),
  ]
  // A list may have cut a password at its commas.
  return leavesOf(passwords.flatMap((password) => [password, ...password.split(',')]))
}

/** `compute`, with each answer kept. */
function once(compute: (variable: Resolved) => string[]): typeof compute {
  const known = new Map<Resolved, string[]>()
  return (variable) => {
    const texts = known.get(variable) ?? compute(variable)
    known.set(variable, texts)
    return texts
  }
}

/** Works out what is secret in a validation. A valid start never asks. */
export function secrecyOf(resolution: Resolution): Secrecy {
  const verdictOf = verdictsFor(resolution)
  const inSourceOf = once((one) => sourceTextsOf(one, verdictOf(one)))
  const textsOfVariable = once((one) => allTextsOf(one, verdictOf(one), inSourceOf(one)))
  const textsOf = (key: Resolved) => variablesIn([key]).flatMap(textsOfVariable)
  const inSource = variablesIn(resolution.keys).flatMap(inSourceOf)
  return {
    verdictOf,
    textsOf,
    allTexts: () => resolution.keys.flatMap(textsOf),
    repeatsSecret: repeatsOneOf(inSource.filter(isDistinctive)),
  }
}
