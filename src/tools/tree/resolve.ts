import { posix } from 'node:path'
import { memoize } from '../collections'
import { isRecord } from '../project/files'
import { type Alias, aliasesOf } from '../project/tsconfig'
import type { Package, Workspace } from './packages'
import { isSourceFile } from './paths'
import type { Texts } from './texts'

/** The project's own file that an import in `from` names, if it names one. */
export type Resolver = (specifier: string, from: string) => string | undefined

const SCRIPT_EXTENSION = /\.[cm]?[jt]sx?$/
const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json']

/** These frameworks write their aliases into a generated tsconfig, which a clone lacks. */
const FRAMEWORK_ALIASES: Record<string, Record<string, string[]>> = {
  '@sveltejs/kit': { '$lib/*': ['src/lib/*'] },
  nuxt: { '~/*': ['app/*', '*'], '@/*': ['app/*', '*'], '~~/*': ['*'] },
}

/** The paths in a value of `exports` or `imports`, under any condition, a browser's first. */
function pathsIn(target: unknown): string[] {
  if (typeof target === 'string') return [target]
  if (Array.isArray(target)) return target.flatMap(pathsIn)
  return isRecord(target) ? [target.browser, ...Object.values(target)].flatMap(pathsIn) : []
}

function aliasesIn({ prefix }: Package, table: unknown, name = '.'): Alias[] {
  return Object.entries(isRecord(table) ? table : {}).map(([key, target]) => ({
    pattern: key.replace(/^\./, name),
    targets: pathsIn(target).map((path) => prefix + path),
  }))
}

/** How other packages of the workspace import one. What it exports is often built from `src/`. */
function exportsOf(one: Package): Alias[] {
  const { name, exports, main } = one.manifest
  if (typeof name !== 'string') return []
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'))
  const declared = hasSubpaths ? exports : { '.': exports ?? main }
  const usual = { '.': ['src/index', 'index'], './*': ['*', 'src/*'] }
  return [declared, usual].flatMap((table) => aliasesIn(one, table, name))
}

function expand({ pattern, targets }: Alias, specifier: string): string[] {
  const star = pattern.indexOf('*')
  if (star === -1) return pattern === specifier ? targets : []
  const end = pattern.slice(star + 1)
  if (!specifier.startsWith(pattern.slice(0, star)) || !specifier.endsWith(end)) return []
  const middle = specifier.slice(star, specifier.length - end.length)
  return targets.map((target) => target.replace('*', () => middle))
}

/** Each way to write a file's path. Of two files with one spelling, the more exact keeps it. */
function spellingsOf(files: string[]): Map<string, string> {
  const stems = files.map((file) => [file.replace(SCRIPT_EXTENSION, ''), file] as const)
  const folders = stems
    .filter(([stem]) => posix.basename(stem) === 'index')
    .map(([stem, file]) => [posix.dirname(stem), file] as const)
  return new Map([...folders, ...stems, ...files.map((file) => [file, file] as const)])
}

/** Resolves imports among a project's files: relative ones, aliases, and the workspace's packages. */
export function makeResolver(files: string[], { ownerOf }: Workspace, texts: Texts): Resolver {
  const allFiles = new Set(files)
  const spellings = spellingsOf(files.filter(isSourceFile))

  function fileAt(written: string): string | undefined {
    const path = posix.normalize(written).replace(/\/$/, '')
    // TypeScript has `./a.js` for `a.ts`.
    return spellings.get(path) ?? spellings.get(path.replace(SCRIPT_EXTENSION, ''))
  }

  const configAbove = memoize((dir: string): string | undefined => {
    const own = CONFIG_NAMES.map((name) => posix.join(dir, name)).find((one) => allFiles.has(one))
    return own ?? (dir === '.' ? undefined : configAbove(posix.dirname(dir)))
  })

  const resolverIn = memoize((owner: Package) =>
    memoize((config: string | undefined) => {
      const aliases = [
        ...(config ? aliasesOf(texts, config) : []),
        ...aliasesIn(owner, owner.manifest.imports),
        ...aliasesIn(owner, FRAMEWORK_ALIASES[owner.framework?.dependency ?? '']),
        ...[owner, ...owner.libraries].flatMap(exportsOf),
      ]
      return memoize((specifier: string) => {
        const paths = aliases.flatMap((alias) => expand(alias, specifier))
        return paths.map(fileAt).find(Boolean)
      })
    }),
  )

  return (specifier, from) => {
    const dir = posix.dirname(from)
    if (specifier.startsWith('.')) return fileAt(`${dir}/${specifier}`)
    return resolverIn(ownerOf(from))(configAbove(dir))(specifier)
  }
}
