// A process that answers someone else, as `envkeel mcp` does, may give up reading outside one directory.
import { existsSync, realpathSync } from 'node:fs'
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'

let root: string | undefined

/** Keeps every later read of this process inside `dir`, which must be a real path. */
export function confineTo(dir: string | undefined): void {
  root = dir
}

/** The directory to which this process is confined, if it is. */
export const confinement = (): string | undefined => root

/** Where a path really leads. One that is not there goes by the nearest directory that is. */
function realPathOf(path: string): string {
  return existsSync(path) || dirname(path) === path ? realpathSync(path) : realPathOf(dirname(path))
}

/** Whether this process is confined, and `path` leads out, by itself or through a link. */
export function isOutOfBounds(path: string): boolean {
  if (root === undefined) return false
  const fromRoot = relative(root, realPathOf(resolve(path)))
  return fromRoot.split(sep)[0] === '..' || isAbsolute(fromRoot)
}
