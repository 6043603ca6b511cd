import { join } from 'node:path'
import { groupBy, memoize } from '../collections'
import { isFile } from '../project/files'
import { parseManifest, settingsOf } from '../project/settings'
import { type Mention, mentionsIn } from './outline'
import { findPackages, newPackage, type Workspace } from './packages'
import { isSourceFile } from './paths'
import { makeResolver, type Resolver } from './resolve'
import { Texts } from './texts'
import { listFiles, type Tree } from './tree'

/** An import, seen from the file that it names. */
export interface Importer extends Mention {
  importer: string
}

/** A project's files, their packages, and how they import each other. */
export interface Codebase extends Tree, Workspace {
  /** The source files that are wanted. */
  sources: string[]
  texts: Texts
  resolve: Resolver
  /** What a file's text seems to import of the project's own. */
  importsOf(file: string): (Mention & { target: string })[]
  /** The same the other way round. The first call reads all the sources. */
  importersOf(file: string): Importer[]
}

/** Lists a project's files. It reads only the package.json files, and the rest on demand. */
export function openCodebase(root: string, isWanted: (file: string) => boolean): Codebase {
  const texts = new Texts(root)
  const hasManifest = isFile(join(root, 'package.json'))
  const manifest = hasManifest ? parseManifest(texts.bytesOf('package.json'), 'package.json') : {}
  const tree = listFiles(root, settingsOf(manifest).ignorePaths)
  const sources = tree.files.filter((file) => isSourceFile(file) && isWanted(file))
  const workspace = findPackages(newPackage('', manifest), tree.files, texts)
  const resolve = makeResolver(tree.files, workspace, texts)
  const importsOf = memoize((file: string) =>
    mentionsIn(texts.textOf(file)).flatMap((mention) => {
      const target = resolve(mention.specifier, file)
      return target ? { ...mention, target } : []
    }),
  )
  let importers: Map<string, Importer[]> | undefined
  function importersOf(file: string): Importer[] {
    importers ??= groupBy(
      sources.flatMap((importer) => importsOf(importer).map((one) => ({ ...one, importer }))),
      ({ target }) => target,
    )
    return importers.get(file) ?? []
  }
  return { ...tree, ...workspace, sources, texts, resolve, importsOf, importersOf }
}
