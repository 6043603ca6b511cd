import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { dirname } from 'node:path'
import { isOutOfBounds } from './confinement'
import { EnvFileError, MAX_SIZE, tooLarge } from './error'

const NO_FILE_THERE = ['ENOENT', 'ENOTDIR', 'EISDIR']

const PROBLEMS: Record<string, string> = {
  ENOENT: 'There is no such file',
  ENOTDIR: 'There is no such file',
  EISDIR: 'This is a directory, not a file',
  EACCES: 'This user may not read the file',
}

/** Reads to the end in chunks, since a pipe has no size and a device may have no end. */
function readAll(descriptor: number, file: string, limit: number): Buffer {
  const { size } = fstatSync(descriptor)
  if (size > limit) throw tooLarge(file, limit)
  const chunks: Buffer[] = []
  const chunk = Buffer.allocUnsafe(65536)
  let total = 0
  for (let count = readSync(descriptor, chunk); count > 0; count = readSync(descriptor, chunk)) {
    total += count
    if (total > limit) throw tooLarge(file, limit)
    chunks.push(Buffer.from(chunk.subarray(0, count)))
  }
  return Buffer.concat(chunks)
}

/** It names a link that leads out, and no path that is itself outside. */
function outOfBounds(path: string, file: string): EnvFileError {
  const place = isOutOfBounds(dirname(path)) ? {} : { file }
  return new EnvFileError('A file lies outside the project, where this server reads nothing', place)
}

function readPath(path: string, file: string, limit = MAX_SIZE): Buffer {
  if (isOutOfBounds(path)) throw outOfBounds(path, file)
  const descriptor = openSync(path, 'r')
  try {
    return readAll(descriptor, file, limit)
  } finally {
    closeSync(descriptor)
  }
}

function asFileError(error: unknown, file: string): EnvFileError {
  if (error instanceof EnvFileError) return error
  const { code = 'unknown' } = error as NodeJS.ErrnoException
  return new EnvFileError(PROBLEMS[code] ?? `The file cannot be read (${code})`, { file })
}

/** The bytes at `path`, which errors call `file`. */
export function readBytes(path: string, file: string, limit?: number): Buffer {
  try {
    return readPath(path, file, limit)
  } catch (error) {
    throw asFileError(error, file)
  }
}

/** Like `readBytes`, for a file that may be absent, or a directory. */
export function readBytesIfThere(path: string, file: string): Buffer | undefined {
  try {
    return readPath(path, file)
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException
    if (NO_FILE_THERE.includes(code)) return undefined
    throw asFileError(error, file)
  }
}
