import { join } from 'node:path'
import { memoize } from '../collections'
import { isFile } from '../project/files'
import { parseManifest, settingsOf } from '../project/settings'
import { type Mention, mentionsIn } from './outline'
import { findPackages, newPackage, type Workspace } from './packages'
import { makeResolver, type Resolver } from './resolve'
import { Texts } from './texts'
import { listFiles, type Tree } from './tree'

/** A project's files, their packages, and how they import each other. */
export interface Codebase extends Tree, Workspace {
  texts: Texts
  resolve: Resolver
  /** What a file's text seems to import of the project's own. */
  importsOf(file: string): (Mention & { target: string })[]
}

/** Lists a project's files. It reads only the package.json files, and the rest on demand. */
export function openCodebase(root: string): Codebase {
  const texts = new Texts(root)
  const hasManifest = isFile(join(root, 'package.json'))
  const manifest = hasManifest ? parseManifest(texts.bytesOf('package.json'), 'package.json') : {}
  const tree = listFiles(root, settingsOf(manifest).ignorePaths)
  const workspace = findPackages(newPackage('', manifest), tree.files, texts)
  const resolve = makeResolver(tree.files, workspace, texts)
  const importsOf = memoize((file: string) =>
    mentionsIn(texts.textOf(file)).flatMap((mention) => {
      const target = resolve(mention.specifier, file)
      return target ? { ...mention, target } : []
    }),
  )
  return { ...tree, ...workspace, texts, resolve, importsOf }
}
