import { isDefault, type Resolved, valueIn, variablesIn } from '../resolve/outcome'
import { mask } from '../secrets/masker'
import { provenanceOf } from '../secrets/provenance'
import { maskKey } from '../secrets/redact'
import { type Secrecy, secrecyOf } from '../secrets/secret-texts'
import { subjectOf } from '../secrets/variables'
import type { Definition } from '../source/origins'
import type { DefaultKey } from '../spec/defaults'
import { fileAndLine } from '../text/place'

/** A value that lost to another. */
export interface ShadowedValue {
  /** The raw value, masked. */
  value: unknown
  /** `process` stands for any source that is not a file. */
  origin: 'file' | 'process'
  /** The file that set it. */
  file?: string
  /** The line in `file`, from 1. */
  line?: number
}

/** Where one variable got its value. */
export interface Explanation extends Omit<ShadowedValue, 'value' | 'origin'> {
  /** The variable's real name. */
  name: string
  /** The parsed value, masked. `undefined` if it is unset or invalid. */
  value: unknown
  /** A file, the process (or any other source), one of the defaults, or nothing. */
  origin: ShadowedValue['origin'] | DefaultKey | 'unset'
  /** The definitions that lost, the strongest first. */
  shadowed: ShadowedValue[]
}

const originOf = (definition: Definition | undefined): Omit<ShadowedValue, 'value'> => ({
  origin: definition?.file ? 'file' : 'process',
  ...fileAndLine(definition),
})

/** Explains one variable. */
export function explainVariable(variable: Resolved, secrecy: Secrecy): Explanation {
  const { plan, outcome, reading } = variable
  const { name, raw, definitions } = reading
  const value = maskKey(variable, valueIn(outcome), secrecy)
  const asShadowed = (lost: Definition): ShadowedValue => {
    // What lost to a secret is likely an older one, and a malformed value may hide one anywhere.
    const isSecret = secrecy.verdictOf(variable) === 'secret' || variable.refusal !== undefined
    const subject = isSecret ? { name, secret: true } : subjectOf(plan, name, lost)
    const { repeatsSecret } = secrecy
    return { value: mask(lost.value, subject, { repeatsSecret }), ...originOf(lost) }
  }

  const wasRead = outcome.status === 'parsed' || (outcome.status === 'invalid' && raw !== undefined)
  if (wasRead) {
    const [winner, ...losers] = definitions
    return { name, value, ...originOf(winner), shadowed: losers.map(asShadowed) }
  }
  const origin = isDefault(outcome) && outcome.value !== undefined ? outcome.status : 'unset'
  return { name, value, origin, shadowed: definitions.map(asShadowed) }
}

/** Lists each variable of an env with its masked value, its origin, and what it shadowed. */
export function explain(env: object): Explanation[] {
  const provenance = provenanceOf(env)
  if (!provenance) throw new TypeError('explain takes what cleanEnv returned, not a copy of it')
  const secrecy = secrecyOf(provenance.resolution)
  return variablesIn(provenance.keys).map((variable) => explainVariable(variable, secrecy))
}
