import { resolve } from 'node:path'
import { decode } from '../../files/decode'
import { tooLarge } from '../../files/error'
import { readBytes } from '../../files/read-file'
import { EnvToolError } from '../project/error'

/** The most that all manifests together may hold. */
export const MAX_INPUT = 32 * 2 ** 20

/** What stands for the standard input among the files, and what reports call it. */
export const STDIN = { flag: '-', name: '<stdin>' }

async function readStdin(): Promise<Buffer> {
  if (process.stdin.isTTY) {
    throw new EnvToolError(
      '--deploy - reads a pipe, as in: helm template . | envkeel check --deploy -',
    )
  }
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of process.stdin) {
    size += chunk.length
    if (size > MAX_INPUT) throw tooLarge(STDIN.name, MAX_INPUT)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** Reads manifests, and keeps count of what has been read. */
export class Input {
  /** The files that the result depends on, whether they exist or not. */
  readonly paths: string[] = []
  private size = 0

  constructor(readonly dir: string) {}

  /** The whole path of a file that is about to be read. */
  locate(file: string): string {
    const path = resolve(this.dir, file)
    this.paths.push(path)
    return path
  }

  /** The text of a file, with `\n` for each line break. */
  read(file: string): string {
    return this.textOf(readBytes(this.locate(file), file, MAX_INPUT), file)
  }

  async readStdin(): Promise<string> {
    return this.textOf(await readStdin(), STDIN.name)
  }

  private textOf(bytes: Buffer, file: string): string {
    this.size += bytes.length
    if (this.size > MAX_INPUT) {
      throw new EnvToolError(`${file}: With this file, the input is over the limit of 32 MiB`)
    }
    return decode(bytes, { file }, MAX_INPUT).replace(/\r\n?/g, '\n')
  }
}
