import { memoize } from '../collections'
import type { Use } from '../scan/types'
import type { Audit, LoadedPackage } from './load-package'
import { isRequiredBySpec, mergeNeeds, needsInCode } from './needs'
import { type AuditedPackage, findProviders } from './packages'
import { isProgramFile, makeIsAlwaysLoaded } from './program-files'
import type { Setters } from './setters'
import { makeSupplyOf } from './supply'
import type { Facts, Need, Supply } from './types'

/** A package's program: what it reads, what it needs, and where that can come from. */
export interface Program
  extends Pick<Facts, 'uses' | 'sideUses' | 'needs' | 'supply' | 'specFiles'> {
  one: LoadedPackage
  /** The packages whose env files it runs with. */
  providers: AuditedPackage[]
}

function specFilesOf({ specFile }: LoadedPackage, uses: Use[]): string[] {
  const declaring = uses.filter(({ kind, isLoose }) => kind === 'declaration' && !isLoose)
  return [...new Set([specFile ?? [], ...declaring.map(({ file }) => file)].flat())]
}

/** A spec that was run has the last word on its variables. */
function withSpec(
  inCode: Map<string, Need>,
  one: LoadedPackage,
  supply: Supply,
  { options }: Audit,
) {
  const needs = new Map(inCode)
  for (const variable of one.variables) {
    const { name, aliases } = variable
    const isRequired = isRequiredBySpec(variable, options.profile) && !aliases.some(supply.isSet)
    const place = inCode.get(name)?.isDeclared ? inCode.get(name) : { file: one.specFile }
    needs.set(name, {
      ...place,
      name,
      certainty: isRequired ? 'proven' : 'optional',
      isDeclared: true,
      isOfSpec: true,
    })
  }
  return needs
}

/** The program of each package. */
export function programsOf(audit: Audit, packages: LoadedPackage[], setters: Setters): Program[] {
  const { found } = audit
  const providersOf = findProviders(packages)
  const supplyOf = makeSupplyOf(audit, setters)
  const isAlwaysLoaded = makeIsAlwaysLoaded(found)
  const isOfProgram = memoize((file: string) => isProgramFile(found, file))
  return packages.map((one) => {
    const providers = providersOf.get(one) ?? []
    const supply = supplyOf(one, providers)
    const uses = one.uses.filter(({ file }) => isOfProgram(file))
    const sideUses = one.uses.filter(({ file }) => !isOfProgram(file))
    const needs = withSpec(mergeNeeds(needsInCode(uses, isAlwaysLoaded)), one, supply, audit)
    return { one, providers, supply, uses, sideUses, needs, specFiles: specFilesOf(one, uses) }
  })
}

/** The names that any of some programs reads or declares. */
export const namesReadBy = (programs: Program[]): Set<string> =>
  new Set(programs.flatMap(({ needs }) => [...needs.keys()]))
