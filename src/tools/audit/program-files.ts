// Which files make up a package's program, and which of those it always loads.
import { posix } from 'node:path'
import { memoize, reachable } from '../collections'
import type { Codebase } from '../tree/codebase'
import type { Package } from '../tree/packages'
import { isOneOffPath, isSourceFile, isTestPath } from '../tree/paths'
import { startCommandsOf } from './other-sources'

/** Whether a file is part of a program. A script, a seed or a migration is only if the program imports it. */
export function isProgramFile({ ownerOf, importersOf }: Codebase, file: string): boolean {
  const isByItsPath = (one: string) => !isTestPath(one) && !isOneOffPath(one, ownerOf(one).prefix)
  if (isByItsPath(file) || isTestPath(file)) return isByItsPath(file)
  const importers = reachable([file], (one) => importersOf(one).map(({ importer }) => importer))
  return [...importers].some(isByItsPath)
}

/** What a source file and its build output have in common: `a` for `src/a.ts` and `./dist/a/index.js`. */
const stemOf = (path: string) =>
  posix
    .normalize(path)
    .replace(/^((src|dist|build|lib|out)\/)+/, '')
    .replace(/\.[cm]?[jt]sx?$/, '')
    .replace(/\/index$/, '')

/** The files that a package's start scripts name. A framework has entries of its own. */
function startedFilesOf(one: Package): string[] {
  if (one.framework) return []
  const named = new Set(
    startCommandsOf(one)
      .join(' ')
      .split(/[\s"'=]+/)
      .filter(isSourceFile)
      .map(stemOf),
  )
  return one.files.filter(
    (file) => isSourceFile(file) && named.has(stemOf(file.slice(one.prefix.length))),
  )
}

/**
 * Makes the test of whether a program loads a file whatever it then does: plain imports lead to it
 * from an entry. Where no script names one, any file that nothing imports is taken for an entry.
 */
export function makeIsAlwaysLoaded(codebase: Codebase): (file: string) => boolean {
  const { importersOf, ownerOf } = codebase
  const startedIn = memoize(startedFilesOf)
  function isEntry(file: string): boolean {
    const started = startedIn(ownerOf(file))
    return started.length > 0 ? started.includes(file) : importersOf(file).length === 0
  }
  const loadersOf = (file: string) =>
    importersOf(file)
      .filter(({ importer, isLazy }) => !isLazy && isProgramFile(codebase, importer))
      .map(({ importer }) => importer)
  return memoize((file: string) => [...reachable([file], loadersOf)].some(isEntry))
}

/** A framework or a tool loads these by their names. */
const LOADED_BY_NAME = [
  /(^|\/)(app|pages|routes|api|server|functions|plugins|middleware|composables)\//,
  /(^|\/)(index|main|app|server|worker|handler|middleware|proxy|instrumentation|hooks|entry)[.-][^/]*$/,
  /\.(config|prisma|vue|svelte|astro)(\.\w+)?$/,
]
const EXPORT = /^export\b|\bexports\b/m
/** In a smaller package, it says little that no file imports a module. */
const MIN_IMPORTED_FILES = 20

/** Makes the test of whether a file is a module that nothing seems to load. */
export function makeIsAbandoned({ importersOf, ownerOf, texts }: Codebase) {
  const isImported = (file: string) => importersOf(file).length > 0
  const startedIn = memoize(startedFilesOf)
  const isLarge = memoize(
    ({ files }: Package) => files.filter(isImported).length >= MIN_IMPORTED_FILES,
  )
  return (file: string): boolean => {
    const owner = ownerOf(file)
    const path = file.slice(owner.prefix.length)
    // What a library exports is for others to import.
    if (owner.dependents.length > 0 || LOADED_BY_NAME.some((shape) => shape.test(path)))
      return false
    const isStarted = startedIn(owner).includes(file)
    return !isImported(file) && !isStarted && EXPORT.test(texts.textOf(file)) && isLarge(owner)
  }
}
