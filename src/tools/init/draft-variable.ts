import { isSecretName } from '../../core/secrets/names'
import { verdictOn } from '../../core/secrets/verdict'
import { decidingAmong } from '../audit/needs'
import type { Draft } from '../read-spec/data/draft'
import { EXPRESSION, type Use } from '../scan/types'
import { chooseValidator, parseAs } from './choose-validator'
import { showsWhole } from './description'

/** What a project tells of one of its variables. */
export interface Evidence {
  name: string
  /** The values that it has in files, and today. */
  values: string[]
  uses: Use[]
  /** The literal on which all its reads fall back. */
  fallback: string | undefined
  /** Whether a file that every run loads gives it a value. */
  isSet: boolean
  /** What the comments above it in a template say. */
  description: string | undefined
  /** Its spec by a schema that the project applies to its env. */
  declared: Draft | undefined
}

/** Whether a fallback in the code may be copied into the spec as its default. */
function canBeDefault(fallback: string, name: string, validator: string): boolean {
  const isBlank = fallback.trim() === ''
  return showsWhole(fallback, name) && (!isBlank || validator === 'str')
}

/** Whether the code can do without the variable. A secret that falls back on a value cannot. */
function isOptionalInCode({ name, uses }: Evidence): boolean {
  const canDoWithout = ({ optional, fallback }: Use) =>
    optional && (fallback === undefined || !isSecretName(name, fallback))
  return uses.length > 0 && decidingAmong(uses).every(canDoWithout)
}

/** The spec that fits the evidence. What is not set today is optional, so that `check` passes. */
export function draftVariable(evidence: Evidence): Draft {
  const { name, uses, fallback, isSet, declared } = evidence
  const literals = uses.flatMap((use) => use.fallback ?? []).filter((one) => one !== EXPRESSION)
  const values = [...evidence.values, ...literals].filter((value) => value.trim() !== '')
  const hasSecretValue = values.some((value) => verdictOn({ name }, value) === 'secret')
  const secrecy = hasSecretValue && !isSecretName(name) ? { secret: true } : {}
  if (declared) return { ...declared, options: { ...declared.options, ...secrecy } }

  const validator = chooseValidator(name, values)
  const described = evidence.description ? { desc: evidence.description } : {}
  const options: Draft['options'] = { ...described, ...secrecy }
  if (fallback !== undefined && !hasSecretValue && canBeDefault(fallback, name, validator)) {
    options.default = parseAs(validator, fallback)
  } else if (!isSet || isOptionalInCode(evidence)) {
    options.default = undefined
  }
  return { name, validator, options }
}
