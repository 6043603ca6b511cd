import type { Readable } from 'node:stream'
import { EnvToolError } from '../project/error'
import { git, startGit } from '../project/git'
import type { Content } from './content'

/** A line of `git ls-files -t --stage`. */
const INDEX_ENTRY = /^(?<tag>\S) (?<mode>\d+) (?<id>\w+) \d\t(?<file>.*)$/s
const SUBMODULE_MODE = '160000'
/** In a sparse checkout this marks a file that is left out, which git may have to fetch. */
const LEFT_OUT_TAG = 'S'

/** Reads a stream by lines and by counts of bytes. */
class ByteReader {
  private rest: Buffer = Buffer.alloc(0)
  private readonly source: AsyncIterator<Buffer>

  constructor(stream: Readable) {
    this.source = stream[Symbol.asyncIterator]()
  }

  private async readMore(): Promise<void> {
    const { done, value } = await this.source.next()
    if (done) throw new EnvToolError('git stopped before it had given all the staged files')
    this.rest = this.rest.length > 0 ? Buffer.concat([this.rest, value]) : value
  }

  private take(size: number): Buffer {
    const taken = this.rest.subarray(0, size)
    this.rest = this.rest.subarray(size)
    return taken
  }

  async line(): Promise<string> {
    while (!this.rest.includes('\n')) await this.readMore()
    return this.take(this.rest.indexOf('\n') + 1).toString()
  }

  async *chunks(size: number): AsyncGenerator<Buffer> {
    for (let left = size; left > 0; ) {
      // The first chunk must hold all of a byte-order mark.
      while (this.rest.length < Math.min(left, 2)) await this.readMore()
      const chunk = this.take(left)
      left -= chunk.length
      yield chunk
    }
  }
}

/** The files of the whole index, or those at and below `paths`. */
function listIndex(dir: string, paths: readonly string[]): { id: string; file: string }[] {
  const pathspecs = paths.length > 0 ? paths.map((path) => `:(literal)${path}`) : [':/']
  const listing = git(dir, 'ls-files', '-t', '--stage', '-z', '--', ...pathspecs)
  if (listing === undefined) {
    throw new EnvToolError('git cannot list the staged files here: git status tells why')
  }
  if (listing === '' && paths.length > 0) {
    throw new EnvToolError(`${paths.join(', ')}: git's index has no such file`)
  }
  const isSparse = git(dir, 'config', '--bool', 'core.sparseCheckout')?.trim() === 'true'
  return listing.split('\0').flatMap((line) => {
    const { tag, mode, id, file } = INDEX_ENTRY.exec(line)?.groups ?? {}
    const isAbsent = mode === SUBMODULE_MODE || (isSparse && tag === LEFT_OUT_TAG)
    return id && file && !isAbsent ? { id, file } : []
  })
}

/** The files as git's index has them. Each must be read to its end before the next is asked for. */
export async function* stagedFiles(dir: string, paths: readonly string[]): AsyncGenerator<Content> {
  const entries = listIndex(dir, paths)
  const child = startGit(dir, 'cat-file', '--batch', '--buffer')
  // If git stops early, the reader says so.
  child.stdin.on('error', () => {}).end(entries.map(({ id }) => `${id}\n`).join(''))
  const reader = new ByteReader(child.stdout)
  try {
    for (const { file } of entries) {
      const size = / blob (\d+)\n/.exec(await reader.line())?.[1]
      if (size === undefined) throw new EnvToolError(`${file}: git cannot read what is staged`)
      yield { file, chunks: reader.chunks(Number(size)) }
      await reader.line()
    }
  } finally {
    child.kill()
  }
}
