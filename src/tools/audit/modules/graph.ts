import { memoize } from '../../collections'
import { collectSites, type Site } from '../../scan/sites'
import { isSourceFile, parseFile } from '../../scan/syntax'
import { type Mention, mentionsIn } from '../../tree/outline'
import { isTestPath } from '../../tree/paths'
import { readTextOrNothing } from '../../tree/read-source'
import { makeResolver, type Resolver } from '../../tree/resolve'
import type { Package } from '../packages'
import { type Link, linksAt } from './links'

/** A parsed file. One that cannot be parsed is empty. */
export interface Module {
  file: string
  sites: Site[]
  links: Link[]
}

/** A project's code, apart from its tests. Each file is parsed when it is first asked for. */
export interface Graph {
  /** Each file, with its package. */
  owners: Map<string, Package>
  resolve: Resolver
  textOf(file: string): string
  /** What a file's text seems to import of the project's own. */
  importsOf(file: string): (Mention & { target: string })[]
  parse(file: string): Promise<Module>
}

/** The graph of some packages' code. `texts` has the files that have been read already. */
export function makeGraph(root: string, packages: Package[], texts?: Map<string, string>): Graph {
  const owners = new Map<string, Package>()
  for (const one of packages) {
    for (const file of one.files) if (isSourceFile(file) && !isTestPath(file)) owners.set(file, one)
  }
  const resolve = makeResolver(root, owners)
  const textOf = (file: string) => texts?.get(file) ?? readTextOrNothing(root, file)

  const importsOf = memoize((file: string) =>
    mentionsIn(textOf(file)).flatMap((mention) => {
      const target = resolve(mention.specifier, file)
      return target ? { ...mention, target } : []
    }),
  )

  const parse = memoize(async (file: string): Promise<Module> => {
    try {
      const sites = collectSites(...(await parseFile(textOf(file), file)))
      return { file, sites, links: sites.flatMap(linksAt) }
    } catch {
      return { file, sites: [], links: [] }
    }
  })

  return { owners, resolve, textOf, importsOf, parse }
}
