import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { shortPath } from '../project/files'
import type { Content } from './content'

const CHUNK_SIZE = 2 ** 16

/** Each chunk is gone once the next is asked for. */
function* chunksOf(path: string, buffer: Buffer): Generator<Buffer> {
  // A named pipe would keep us waiting.
  if (!statSync(path).isFile()) throw new Error('it is no regular file')
  const fd = openSync(path, 'r')
  try {
    for (let size = readSync(fd, buffer); size > 0; size = readSync(fd, buffer)) {
      yield buffer.subarray(0, size)
    }
  } finally {
    closeSync(fd)
  }
}

const unreadable = (error: unknown): Content['chunks'] => ({
  [Symbol.iterator]() {
    throw error
  },
})

/** The files at and below `paths`, except what `isLeftOut` below them. Links are followed, once. */
export function* filesOnDisk(
  dir: string,
  paths: readonly string[],
  isLeftOut: (file: string) => boolean,
): Generator<Content> {
  const buffer = Buffer.allocUnsafe(CHUNK_SIZE)
  const visited = new Set<string>()

  /** A directory's names, or `undefined` for a file. */
  function namesIn(path: string): string[] | undefined {
    if (!statSync(path).isDirectory()) return undefined
    const real = realpathSync(path)
    if (visited.has(real)) return []
    visited.add(real)
    return readdirSync(path).sort()
  }

  function* visit(path: string): Generator<Content> {
    const file = shortPath(dir, path) || '.'
    let names: string[] | undefined
    try {
      names = namesIn(path)
    } catch (error) {
      return yield { file, chunks: unreadable(error) }
    }
    if (!names) return yield { file, chunks: chunksOf(path, buffer) }
    for (const name of names) {
      const inner = join(path, name)
      if (!isLeftOut(shortPath(dir, inner))) yield* visit(inner)
    }
  }

  for (const path of new Set(paths.map((one) => resolve(dir, one)))) yield* visit(path)
}
