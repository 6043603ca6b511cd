import { groupBy, memoize, reachable } from '../../collections'
import type { Package } from '../../tree/packages'
import { isGivenToBrowsers } from '../known-names'
import type { App } from './apps'
import type { Spec } from './specs'

/** How the variables are split between the server and the browser, for the code of one package. */
export interface Sides {
  /** The apps that may bundle the code: its own package, and those that depend on it. */
  apps: App[]
  /** `spec` is the one through which the name is read, if there is one. */
  isServerVariable(name: string, spec?: Spec): boolean
}

/** What decides the sides, in a whole project. */
interface Project {
  owners: Map<string, Package>
  apps: App[]
  specs: Spec[]
}

/** For each package, the items that reach it: from where they start, through the packages depended on. */
function spread<T>(items: T[], startOf: (item: T) => Package[]): (one?: Package) => T[] {
  const pairs = items.flatMap((item) => {
    const reached = reachable(startOf(item), ({ libraries }) => libraries)
    return [...reached].map((one) => ({ one, item }))
  })
  const byPackage = groupBy(pairs, ({ one }) => one)
  return (one) => (one && byPackage.get(one)?.map(({ item }) => item)) ?? []
}

/** Makes the function that gives the sides for a package's code. */
export function findSides({ owners, apps, specs }: Project): (holder?: Package) => Sides {
  const appsOf = spread(apps, ({ owner }) => [owner])
  const specsOf = spread(specs, ({ file }) => {
    const owner = owners.get(file)
    return owner ? [owner, ...owner.dependents] : []
  })
  return memoize((holder?: Package) => sidesOf(appsOf(holder), specsOf(holder)))
}

/** What any of a package's apps publishes is no server variable. */
function sidesOf(apps: App[], specs: Spec[]): Sides {
  const prefixes = [
    ...apps.flatMap((app) => app.prefixes),
    ...specs.flatMap((spec) => spec.clientPrefixes),
  ]
  const names = new Set([
    ...apps.flatMap((app) => app.inlined),
    ...specs.flatMap((spec) => spec.shared),
  ])

  function isServerVariable(name: string, spec?: Spec): boolean {
    // An unknown bundler may inline any name.
    if (apps.length === 0 && !spec?.withholds) return false
    if (names.has(name) || spec?.shared.includes(name) || isGivenToBrowsers(name)) return false
    // A spec withholds a name whatever else a computed config may inline.
    const known = spec?.withholds ? [...prefixes.filter(Boolean), ...spec.clientPrefixes] : prefixes
    return !known.some((prefix) => name.startsWith(prefix))
  }
  return { apps, isServerVariable }
}
