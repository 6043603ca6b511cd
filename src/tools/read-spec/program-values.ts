import {
  declaredNames,
  isDefault,
  type Resolution,
  type Resolved,
  variablesIn,
} from '../../core/resolve/outcome'
import { mergeSources } from '../../core/source/merge'
import { definitionsOf } from '../../core/source/origins'
import { pickDefault } from '../../core/spec/defaults'
import type { Layered } from '../../files/layered'
import type { ProgramValues } from './types'
import { readsBackAs, writeValue } from './value-text'

/** The default that a variable took, as text, if there is a text that gives it. */
async function defaultAsText({ plan, outcome }: Resolved, nodeEnv: string) {
  if (!isDefault(outcome) || outcome.value === undefined || outcome.value === null) return undefined
  // The text is the parser's input, which is the default as it was before any transform.
  const declared = pickDefault(plan.spec, nodeEnv)?.value ?? outcome.value
  const text = writeValue(plan.spec, declared)
  return (await readsBackAs(plan.spec, text, outcome.value)) ? text : undefined
}

/**
 * What a framework's command must be given of the loaded values: only those that it would not load.
 * In the process, a value would beat all of its files, and be expanded a second time.
 */
function valuesToHandOver(source: Record<string, unknown>, handedFiles: string[]): ProgramValues {
  const entries = Object.keys(source).map((name) => {
    const [winner] = definitionsOf(source, name)
    const { file = '', line, written, value } = winner as Layered
    // The process and secret files have no lines.
    const isHandedOver = line === undefined || handedFiles.includes(file)
    return [name, isHandedOver ? (written ?? value) : null]
  })
  return Object.fromEntries(entries)
}

/** The variables for a program that has no spec: the loaded ones, and the defaults as text. */
export async function valuesForProgram(
  resolutions: Resolution[],
  handedFiles?: string[],
): Promise<ProgramValues> {
  const source = mergeSources(...resolutions.map((resolution) => resolution.source as object))
  // Under `pure`, the process may hold a value that nothing has validated.
  const declared = resolutions.flatMap(({ keys }) => declaredNames(keys))
  const unset = Object.fromEntries(declared.map((name) => [name, null]))
  const loaded = handedFiles ? valuesToHandOver(source, handedFiles) : source
  const values = { ...unset, ...loaded } as ProgramValues

  // The program would otherwise find both X and X_FILE set.
  for (const name of Object.keys(source)) {
    const isPointer = definitionsOf(source, name)[0]?.isPointer
    if (isPointer && source[name.replace(/_FILE$/, '')] !== undefined) values[name] = null
  }
  for (const { keys, nodeEnv } of resolutions) {
    for (const variable of variablesIn(keys)) {
      const text = await defaultAsText(variable, nodeEnv)
      if (text !== undefined) values[variable.reading.name] = text
    }
  }
  // A framework's command sets this one itself.
  if (handedFiles) delete values.NODE_ENV
  return values
}
