import { maskText } from '../../core/secrets/masker'
import type { EnvWarning } from '../../core/spec/options'
import { byName, compareText } from '../collections'
import { projectDir } from '../project/project'
import { survey } from './survey'
import { type DynamicReference, EXPRESSION, type Reference, type Use } from './types'

/** The options of `scan`. */
export interface ScanOptions {
  /** The project's directory. The working directory by default. */
  cwd?: string | undefined
  /** Called after each source file. */
  onProgress?: ((done: number, total: number) => void) | undefined
}

/** What `scan` found. */
export interface ScanResult {
  /** In the order of their names. */
  variables: { name: string; references: Reference[] }[]
  dynamic: DynamicReference[]
  /** The files that were passed over. */
  warnings: EnvWarning[]
}

function toReference({
  name,
  reliance,
  isAtLoad,
  isLoose,
  isOfService,
  ...reference
}: Use): Reference {
  const { fallback, kind } = reference
  if (!fallback || fallback === EXPRESSION) return reference
  // Only running a spec would tell whether it calls the variable secret.
  const isSecretByDefault = kind === 'declaration'
  return { ...reference, fallback: maskText(fallback, { name, isSecretByDefault }) }
}

/** Lists where a project's code reads variables, without running it. */
export async function scan({ cwd, onProgress }: ScanOptions = {}): Promise<ScanResult> {
  const { uses, dynamic, warnings } = await survey(projectDir(cwd), { onProgress })
  const variables = [...byName(uses)]
    .map(([name, own]) => ({ name, references: own.map(toReference) }))
    .sort((one, other) => compareText(one.name, other.name))
  return { variables, dynamic: dynamic.map(({ suffix, ...reference }) => reference), warnings }
}
