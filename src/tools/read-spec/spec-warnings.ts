// What `check` warns of, although the program would start.
import { type Resolution, type Resolved, variablesIn } from '../../core/resolve/outcome'
import type { PlannedVariable } from '../../core/resolve/planned-variables'
import { pickDefault } from '../../core/spec/defaults'
import type { EnvWarning } from '../../core/spec/options'
import { parseWith } from '../../core/spec/parse'
import type { SpecData } from '../../core/spec/types'
import { fileAndLine } from '../../core/text/place'
import { STAND_IN_HINTS, type StandIn, standInOf, variableIn } from '../../core/text/stand-ins'
import type { Layered } from '../../files/expand'
import { uniqueBy } from '../collections'
import { defaultsOf } from './describe'
import { isBuiltIn, writeValue } from './value-text'

function isRequiredButBlank({ plan, reading, outcome }: Resolved, nodeEnv: string): boolean {
  const { spec } = plan
  const isBlank = typeof reading.raw === 'string' && reading.raw.trim() === ''
  const mayBeBlank = spec.choices || spec.requiredWhen || pickDefault(spec, nodeEnv)
  return outcome.status === 'parsed' && isBlank && !mayBeBlank
}

/** Warns of each required variable that passed with a blank value. */
export function blankWarnings({ keys, nodeEnv }: Resolution): EnvWarning[] {
  const blanks = variablesIn(keys).filter((variable) => isRequiredButBlank(variable, nodeEnv))
  return blanks.map(({ reading: { name, definitions } }) => ({
    code: 'blank',
    message: `${name} is required, but blank. Set it, or add emptyAsUnset: true to refuse this`,
    name,
    ...fileAndLine(definitions[0]),
  }))
}

/** Such a variable is meant to hold the name of a secret. */
const NAME_OF_POINTER = /(ARN|ID|NAME|PATH|REF|REFERENCE|RESOURCE)$/i

/** What a value that passed stands for, if it looks like a stand-in. */
function standInAmong({ reading: { name, raw, definitions } }: Resolved): StandIn | undefined {
  if (typeof raw !== 'string') return undefined
  const standIn = standInOf(raw.trim())
  if (standIn === 'resourceName' && NAME_OF_POINTER.test(name)) return undefined
  // Single quotes say that a dollar sign is text.
  const isMeantAsText = (definitions[0] as Layered | undefined)?.quote === "'"
  if (standIn && standIn !== 'variable') return standIn
  // Amid other text, `{{name}}` is a template's own.
  const isVariable = standIn !== undefined || /[A-Z]{2}|^\$\{\{/.test(variableIn(raw) ?? '')
  return isVariable && !isMeantAsText ? 'variable' : undefined
}

/** Warns of each variable that passed with ciphertext or a reference for its value. */
export function standInWarnings({ keys }: Resolution): EnvWarning[] {
  const passed = variablesIn(keys).filter(({ outcome }) => outcome.status === 'parsed')
  return passed.flatMap((variable) => {
    const standIn = standInAmong(variable)
    if (!standIn) return []
    const { name, definitions } = variable.reading
    const message = `${name} passes, but may not be the real value. ${STAND_IN_HINTS[standIn]}`
    return [{ code: 'stand-in', message, name, ...fileAndLine(definitions[0]) }]
  })
}

async function refusesOwnDefault(spec: SpecData, value: unknown): Promise<boolean> {
  // What a custom parser gives need not be something that it takes.
  if (!isBuiltIn(spec) && typeof value !== 'string') return false
  try {
    await parseWith(spec, writeValue(spec, value))
    return false
  } catch {
    return true
  }
}

/** Warns of each default that its own validator would refuse. */
export async function defaultWarnings(variables: PlannedVariable[]): Promise<EnvWarning[]> {
  const warnings: EnvWarning[] = []
  for (const { name, spec } of variables) {
    for (const { key, value } of defaultsOf(spec)) {
      if (await refusesOwnDefault(spec, value)) {
        const message = `${name} has a ${key} that its own validator would refuse`
        warnings.push({ code: 'invalid-default', message, name })
      }
    }
  }
  return uniqueBy(warnings, ({ message }) => message)
}
