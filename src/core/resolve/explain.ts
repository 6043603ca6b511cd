import { isJsonLike, MASK } from '../secrets/mask'
import { placeOf } from '../source/origins'
import type { DefaultKey } from '../spec/defaults'
import { type Field, isSecret } from './field'
import { maskValue, recall, scrub } from './redact'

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

function explainField(field: Field): Explanation {
  const { name, state, value, raw, definitions = [] } = field
  const wasRead = state === 'set' || (state === 'invalid' && raw !== undefined)
  const isHidden = isSecret(field)
  const shadowed = definitions.slice(wasRead ? 1 : 0).map((lost): ShadowedValue => {
    // A value that lost was never validated, and may be JSON or a URL too broken to screen.
    const isRisky = isHidden || lost.secret || isJsonLike(String(lost.value))
    return {
      value: isRisky ? MASK : scrub(lost.value),
      origin: lost.file ? 'file' : 'process',
      ...placeOf([lost]),
    }
  })
  const shown = { name, value: maskValue(field, value) }
  if (wasRead) {
    return {
      ...shown,
      origin: definitions[0]?.file ? 'file' : 'process',
      ...placeOf(definitions),
      shadowed,
    }
  }
  const isDefault = state === 'default' || state === 'devDefault' || state === 'testDefault'
  return { ...shown, origin: isDefault && value !== undefined ? state : 'unset', shadowed }
}

/** Explains the variables under `fields`. */
export const explainFields = (fields: Field[]): Explanation[] =>
  fields.flatMap((field) => (field.members ? explainFields(field.members) : explainField(field)))

/** Lists each variable of an env with its masked value, its origin, and what it shadowed. */
export function explain(env: object): Explanation[] {
  const { run, fields } = recall(env)
  if (!run) throw new TypeError('explain takes what cleanEnv returned, not a copy of it')
  return explainFields(fields)
}
