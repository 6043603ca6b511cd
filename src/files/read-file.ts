import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { EnvFileError, MAX_SIZE, tooLarge } from './error'

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file',
  ENOTDIR: 'There is no such file',
  EISDIR: 'This is a directory, not a file',
  EACCES: 'This user may not read the file',
}

/** Reads to the end in chunks, since a pipe has no size and a device may have no end. */
function readAll(descriptor: number, file: string): Buffer {
  const { size } = fstatSync(descriptor)
  if (size > MAX_SIZE) throw tooLarge(file)
  const chunks: Buffer[] = []
  const chunk = Buffer.allocUnsafe(65536)
  let total = 0
  for (let count = readSync(descriptor, chunk); count; count = readSync(descriptor, chunk)) {
    total += count
    if (total > MAX_SIZE) throw tooLarge(file)
    chunks.push(Buffer.from(chunk.subarray(0, count)))
  }
  return Buffer.concat(chunks)
}

/** The bytes at `path`, which errors call `file`. An optional file may be absent, or a directory. */
export function readBytes(path: string, file: string): Buffer
export function readBytes(path: string, file: string, isOptional: boolean): Buffer | undefined
export function readBytes(path: string, file: string, isOptional = false): Buffer | undefined {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    return readAll(descriptor, file)
  } catch (error) {
    if (error instanceof EnvFileError) throw error
    const { code = 'unknown' } = error as NodeJS.ErrnoException
    if (isOptional && /^(ENOENT|ENOTDIR|EISDIR)$/.test(code)) return undefined
    throw new EnvFileError(CAUSES[code] ?? `The file cannot be read (${code})`, { file })
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
