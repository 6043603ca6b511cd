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
import type { ConventionName } from '../../files/conventions/name'
import { CONVENTIONS } from '../../files/conventions/table'
import type { Layered } from '../../files/layered'
import { escapeSecret } from './escape-secret'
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

/** A framework's own command, which the values are for. */
export interface HandOver {
  convention: ConventionName
  /** The files that it would not load. */
  handedFiles: string[]
}

/** A resolved secret, as a framework's process must have it. */
function secretToHandOver(definitions: Layered[], { convention, handedFiles }: HandOver): string {
  const theirs = definitions.filter(({ file = '', line }) => line && !handedFiles.includes(file))
  const fileCount = new Set(theirs.map(({ file }) => file)).size
  return escapeSecret(definitions[0] as Layered, CONVENTIONS[convention], fileCount)
}

/**
 * What a framework's command must be given of the loaded values: only those that it would not load.
 * In the process, a value would beat all of its files, and be expanded a second time.
 */
function valuesToHandOver(source: Record<string, unknown>, handOver: HandOver): ProgramValues {
  const { handedFiles } = handOver
  const entries = Object.keys(source).map((name) => {
    const definitions = definitionsOf(source, name) as Layered[]
    const { file = '', line, written, value, isResolved } = definitions[0] as Layered
    if (isResolved) return [name, secretToHandOver(definitions, handOver)]
    // The process and secret files have no lines.
    const isHandedOver = line === undefined || handedFiles.includes(file)
    return [name, isHandedOver ? (written ?? value) : null]
  })
  return Object.fromEntries(entries)
}

/** The variables for a program that has no spec: the loaded ones, and the defaults as text. It must load `leftOut` itself. */
export async function valuesForProgram(
  resolutions: Resolution[],
  { handOver, leftOut }: { handOver: HandOver | undefined; leftOut: string[] },
): Promise<ProgramValues> {
  const source = mergeSources(...resolutions.map((resolution) => resolution.source as object))
  // Under `pure`, the process may hold a value that nothing has validated.
  const declared = resolutions.flatMap(({ keys }) => declaredNames(keys))
  const unset = Object.fromEntries(declared.map((name) => [name, null]))
  const loaded = handOver ? valuesToHandOver(source, handOver) : source
  const values = { ...unset, ...loaded } as ProgramValues
  for (const name of leftOut) values[name] = null

  // The program would otherwise find both X and X_FILE set.
  for (const name of Object.keys(source)) {
    const isPointer = definitionsOf(source, name)[0]?.isPointer
    if (isPointer && source[name.replace(/_FILE$/, '')] !== undefined) values[name] = null
  }
  for (const { keys, nodeEnv } of resolutions) {
    for (const variable of variablesIn(keys)) {
      const text = await defaultAsText(variable, nodeEnv)
      if (text !== undefined || variable.refusal) values[variable.reading.name] = text ?? null
    }
  }
  // A framework's command sets this one itself.
  if (handOver) delete values.NODE_ENV
  return values
}
