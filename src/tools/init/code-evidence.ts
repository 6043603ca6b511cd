// What a project's code alone tells of its variables.
import type { EnvWarning } from '../../core/spec/options'
import { isSetByFramework, isSetByPlatform } from '../audit/known-names'
import type { AuditedPackage } from '../audit/packages'
import { byName, memoize } from '../collections'
import type { Use } from '../scan/types'
import { isTestPath } from '../tree/paths'
import type { Texts } from '../tree/texts'
import { agreedFallback } from './agreed-fallback'
import type { Evidence } from './draft-variable'
import { convertSchemas } from './schemas/convert-schemas'
import { appliedShapes } from './schemas/shapes'
import { readModule } from './source-module'

interface CodeEvidence {
  /** What its schemas declare, then what it reads. */
  names: string[]
  about(name: string): Promise<Pick<Evidence, 'name' | 'uses' | 'fallback' | 'declared'>>
  /** What could not be converted of its schemas. */
  warnings: EnvWarning[]
}

/** The files that apply a plain schema to the env. */
const filesWithSchemas = (uses: Use[]) => [
  ...new Set(uses.filter(({ isLoose }) => isLoose).map(({ file }) => file)),
]

/**
 * Reads a package's code, but for its tests. `descriptions` are for the variables whose schemas
 * have none.
 */
export async function evidenceInCode(
  own: AuditedPackage,
  texts: Texts,
  descriptions = new Map<string, string>(),
): Promise<CodeEvidence> {
  const moduleIn = memoize((file: string) => readModule(texts, file))
  const allUses = own.uses.filter(({ kind, file }) => kind !== 'write' && !isTestPath(file))
  const usesByName = byName(allUses)
  const withSchemas = await Promise.all(filesWithSchemas(allUses).map(moduleIn))
  const { drafts, warnings } = convertSchemas(withSchemas.flatMap(appliedShapes), descriptions)
  const declared = new Map(drafts.map((draft) => [draft.name, draft]))
  const isGiven = (name: string) =>
    isSetByPlatform(name, false) || isSetByFramework(name, own.framework)
  const read = [...usesByName.keys()].filter((name) => name === 'PORT' || !isGiven(name)).sort()

  async function about(name: string) {
    const uses = usesByName.get(name) ?? []
    const fallback = await agreedFallback(name, uses, moduleIn)
    return { name, uses, fallback, declared: declared.get(name) }
  }
  return { names: [...new Set([...declared.keys(), ...read])], about, warnings }
}
