// The names in env files to which nothing refers.
import { groupBy, memoize, namesOf, reachable } from '../collections'
import { allNamesOf } from '../read-spec/all-names'
import type { Survey } from '../scan/survey'
import { lineage, type Package } from '../tree/packages'
import { isSourceFile } from '../tree/paths'
import { isReadByDependency, isReadByTool } from './known-names'
import type { LoadedPackage } from './load-package'
import { findMentions } from './mentions'
import { expandedBy } from './queries'
import { COMPOSE_FILE } from './setters'
import type { Entry, EnvFile } from './types'

/** Images read these themselves, from a file that Compose hands them whole. */
const READ_BY_IMAGES = /^(POSTGRES|MYSQL|MARIADB|MONGO_INITDB|RABBITMQ|MINIO|PGADMIN|ME_CONFIG)_/
const READ_BY_FRAMEWORKS = ['PORT', 'HOST', 'HTTPS', 'PUBLIC_URL', 'ORIGIN']

/** The lines of a file that offer a variable. In a template, those that are commented out do too. */
export function offersIn({ entries, disabled, isTemplate, isForTests }: EnvFile): Entry[] {
  if (isForTests) return []
  const optional = isTemplate ? disabled.filter(({ name }) => /^[A-Z][A-Z\d_]+$/.test(name)) : []
  return [...entries, ...optional]
}

/** The names that a package's code, spec and expansions refer to. */
function usedBy({ uses, variables, envFiles }: LoadedPackage): Set<string> {
  return new Set([
    ...uses.filter(({ kind }) => kind !== 'write').map(({ name }) => name),
    ...variables.flatMap(allNamesOf),
    ...envFiles.flatMap(({ entries, disabled }) => [...entries, ...disabled]).flatMap(expandedBy),
  ])
}

/** A package, those inside it, and the libraries of them all. */
const servedBy = (one: LoadedPackage): LoadedPackage[] => [
  ...reachable([one], ({ children, libraries }) => [...children, ...libraries]),
]

interface Offered {
  one: LoadedPackage
  name: string
}

/** The names that no scanned code, spec or known tool reads. */
function unreadNames({ texts }: Survey, packages: LoadedPackage[]): Offered[] {
  const served = memoize(servedBy)
  const used = memoize(usedBy)
  const handsOverEnvFile = memoize(({ files }: Package) =>
    files.some((file) => COMPOSE_FILE.test(file) && texts.textOf(file).includes('env_file')),
  )

  function isReadIn(one: LoadedPackage, name: string): boolean {
    if (used(one).has(name) || used(one).has(name.replace(/_FILE$/, ''))) return true
    if (one.framework && READ_BY_FRAMEWORKS.includes(name)) return true
    const isComputed = one.dynamic.some(
      ({ prefix = '', suffix = '' }) =>
        prefix + suffix !== '' && name.startsWith(prefix) && name.endsWith(suffix),
    )
    return isComputed || isReadByDependency(name, one.dependencies)
  }

  function isRead({ one, name }: Offered): boolean {
    if (isReadIn(one, name) || isReadByTool(name)) return true
    if (READ_BY_IMAGES.test(name) && lineage(one).some(handsOverEnvFile)) return true
    return served(one).some((other) => isReadIn(other, name))
  }

  /** Such as `proxy.env`, which Compose gives to an image whose code is not here. */
  function isForAnImage(one: Package, { base }: EnvFile): boolean {
    const isHandedOver = (file: string) =>
      COMPOSE_FILE.test(file) && texts.textOf(file).includes(base)
    return !base.startsWith('.env') && base.endsWith('.env') && one.files.some(isHandedOver)
  }

  return packages.flatMap((one) => {
    const own = one.envFiles.filter((file) => !isForAnImage(one, file))
    const names = namesOf(own.flatMap(offersIn))
    return [...names].map((name) => ({ one, name })).filter((offered) => !isRead(offered))
  })
}

/** For each package, the names in its env files to which nothing refers. `borrowers` may load any package's files. */
export function findUnusedNames(
  found: Survey,
  packages: LoadedPackage[],
  borrowers: LoadedPackage[],
): Map<LoadedPackage, Set<string>> {
  const borrowed = new Set(borrowers.flatMap((one) => [...usedBy(one)]))
  const unread = unreadNames(found, packages).filter(({ name }) => !borrowed.has(name))
  const filesAbove = lineage(packages[0]?.parent).flatMap(({ files }) => files)
  const files = [...found.files, ...filesAbove.filter((file) => COMPOSE_FILE.test(file))]
  const mentions = findMentions(found.texts, files, namesOf(unread))
  const filesByOwner = memoize((name: string) => groupBy(mentions.get(name) ?? [], found.ownerOf))
  const served = memoize(servedBy)

  function isMentioned({ one, name }: Offered): boolean {
    const owners = filesByOwner(name)
    // A Compose file or a shell script of a package around it may well be what runs it.
    const runsIt = (outer: Package) => owners.get(outer)?.some((file) => !isSourceFile(file))
    return (
      owners.size > 0 &&
      (lineage(one).some(runsIt) || served(one).some((other) => owners.has(other)))
    )
  }

  const unused = groupBy(
    unread.filter((offered) => !isMentioned(offered)),
    ({ one }) => one,
  )
  return new Map([...unused].map(([one, own]) => [one, namesOf(own)]))
}
