// What `check` warns of, although the program would start.
import { type Resolution, type Resolved, variablesIn } from '../../core/resolve/outcome'
import type { PlannedVariable } from '../../core/resolve/planned-variables'
import { pickDefault } from '../../core/spec/defaults'
import type { EnvWarning } from '../../core/spec/options'
import { parseWith } from '../../core/spec/parse'
import type { SpecData } from '../../core/spec/types'
import { fileAndLine } from '../../core/text/place'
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
