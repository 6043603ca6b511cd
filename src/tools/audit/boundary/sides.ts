import { isGivenToBrowsers } from '../known-names'
import { dependsOn, type Package } from '../packages'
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
  packages: Package[]
  apps: App[]
  specs: Spec[]
}

function withDependents(start: Package, packages: Package[]): Set<Package> {
  const found = new Set([start])
  // The loop also visits what it adds.
  for (const one of found) for (const other of packages) if (dependsOn(other, one)) found.add(other)
  return found
}

/** The sides for a package's code. What any of its apps publishes is no server variable. */
export function sidesOf(project: Project, holder: Package | undefined): Sides {
  const users = holder ? [...withDependents(holder, project.packages)] : []
  const apps = project.apps.filter(({ owner }) => users.includes(owner))
  const specs = project.specs.filter(({ file }) => {
    const owner = project.owners.get(file)
    return owner && users.some((user) => user === owner || dependsOn(user, owner))
  })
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
