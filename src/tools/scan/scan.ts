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

function maskedFallbackOf({ name, kind, fallback }: Use): string | undefined {
  if (!fallback || fallback === EXPRESSION) return fallback
  // Only running a spec would tell whether it calls the variable secret.
  return maskText(fallback, { name, isSecretByDefault: kind === 'declaration' })
}

/** Makes the public form of a use. In `A || PASSWORD || 'text'`, the text is hidden for `A` too. */
function makeToReference(uses: Use[]): (use: Use) => Reference {
  const textOf = ({ file, fallback }: Use) => `${file} ${fallback}`
  const hidden = uses.filter((use) => use.kind === 'read' && maskedFallbackOf(use) !== use.fallback)
  const hiddenByText = new Map(hidden.map((use) => [textOf(use), use]))
  return (use) => {
    const { name, reliance, isAtLoad, isLoose, isOfService, ...reference } = use
    const own = maskedFallbackOf(use)
    const fallback =
      own === use.fallback ? maskedFallbackOf(hiddenByText.get(textOf(use)) ?? use) : own
    return fallback === undefined ? reference : { ...reference, fallback }
  }
}

/** Lists where a project's code reads variables, without running it. */
export async function scan({ cwd, onProgress }: ScanOptions = {}): Promise<ScanResult> {
  const { uses, dynamic, warnings } = await survey(projectDir(cwd), { onProgress })
  const toReference = makeToReference(uses)
  const variables = [...byName(uses)]
    .map(([name, own]) => ({ name, references: own.map(toReference) }))
    .sort((one, other) => compareText(one.name, other.name))
  return { variables, dynamic: dynamic.map(({ suffix, ...reference }) => reference), warnings }
}
