// What a file gets of the envs and readers that other files export.
import { type Destinations, destinationsOf, destinationsOfTarget } from './destinations'
import { type Link, linksAt, type Path, rebase } from './links'
import type { Reader } from './readers'
import { lookUp, type Site } from './sites'

/** An export through which other files can read variables: a reader, or without one, the env itself. */
export interface Export {
  path: Path
  reader?: Reader | undefined
}

/** Gives such exports of the file that an import names. */
export type ExportsOf = (specifier: string) => Export[]

/** One of those, and where it ends up in the importing file. */
export interface Import extends Destinations {
  reader: Reader | undefined
}

/** The path below what an import takes. The default export of a CommonJS module is all of it. */
function pathBelow(taken: Path, path: Path): Path | undefined {
  const isWhole = taken.length === 0 || (taken[0] === 'default' && path[0] !== 'default')
  return isWhole ? path : rebase(path, taken, [])
}

function destinationsThrough(link: Link, site: Site, path: Path): Destinations | undefined {
  if (link.kind === 'dynamic') return destinationsOf(site, path)
  if (link.kind === 're-export') {
    const given = rebase(path, link.taken, link.given)
    return given && { holders: [], exports: [given] }
  }
  if (link.kind !== 'import') return undefined
  const below = pathBelow(link.taken, path)
  const [name] = lookUp(link.local, site.scope) ?? []
  return below && name && destinationsOfTarget(name.node, site, below)
}

/** Follows each of the exports that a file imports. */
export function findImports(sites: Site[], exportsOf: ExportsOf): Import[] {
  return sites.flatMap((site) =>
    linksAt(site).flatMap((link) =>
      (link.kind === 'export' ? [] : exportsOf(link.source)).flatMap(({ path, reader }) => {
        const destinations = destinationsThrough(link, site, path)
        return destinations ? { ...destinations, reader } : []
      }),
    ),
  )
}
