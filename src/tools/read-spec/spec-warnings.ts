// What `check` warns of, although the program would start.
import {
  declaredNames,
  type Resolution,
  type Resolved,
  variablesIn,
} from '../../core/resolve/outcome'
import type { PlannedVariable } from '../../core/resolve/planned-variables'
import { definitionsOf } from '../../core/source/origins'
import { namesInSource, readSource } from '../../core/source/read'
import { pickDefault } from '../../core/spec/defaults'
import type { EnvWarning } from '../../core/spec/options'
import { parseWith } from '../../core/spec/parse'
import { rawText } from '../../core/spec/raw-text'
import type { SpecData } from '../../core/spec/types'
import { fileAndLine } from '../../core/text/place'
import {
  hasNamedVariable,
  STAND_IN_HINTS,
  type StandIn,
  standInOf,
} from '../../core/text/stand-ins'
import type { Layered } from '../../files/layered'
import { uniqueBy } from '../collections'
import { defaultsOf } from './describe'
import type { Supply } from './types'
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

/** What a value stands for, if it looks like a stand-in. */
function standInOfVariable(name: string, value: string, winner?: Layered): StandIn | undefined {
  const standIn = standInOf(value.trim()) ?? (hasNamedVariable(value) ? 'variable' : undefined)
  if (standIn === 'resourceName' && NAME_OF_POINTER.test(name)) return undefined
  // Single quotes say that a dollar sign is text.
  return standIn === 'variable' && winner?.quote === "'" ? undefined : standIn
}

/** Warns of ciphertext or a reference in each variable that passed, and in the files' undeclared ones. */
export function standInWarnings({ keys, source }: Resolution, { unknownOf }: Supply): EnvWarning[] {
  const declared = new Set(declaredNames(keys))
  // A platform's value is real even if it looks like a reference, as Lambda's `$LATEST` does.
  const passed = variablesIn(keys).filter(
    ({ plan, outcome }) => outcome.status === 'parsed' && !plan.spec._preset,
  )
  const undeclared = namesInSource(source).filter(
    (name) => !declared.has(name) && definitionsOf(source, name)[0]?.file && !unknownOf?.(name),
  )
  return [...passed.map(({ reading }) => reading.name), ...undeclared].flatMap((name) => {
    const [winner] = definitionsOf(source, name) as Layered[]
    const standIn = standInOfVariable(name, rawText(readSource(source, name) ?? ''), winner)
    if (!standIn) return []
    const message = `${name} may not hold its real value. ${STAND_IN_HINTS[standIn]}`
    return [{ code: 'stand-in', message, name, ...fileAndLine(winner) }]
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
