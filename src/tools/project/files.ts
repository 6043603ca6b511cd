import {
  chmodSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, relative, resolve, sep } from 'node:path'
import { formatPlace } from '../../core/text/place'
import { decode } from '../../files/decode'
import { readBytes } from '../../files/read-file'
import { EnvToolError } from './error'

/** What `path` leads to, if it leads anywhere. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

/** Whether `path` leads to a regular file. */
export const isFile = (path: string): boolean => statOf(path)?.isFile() === true

/** Throws unless each of `files` is there, from `dir`. */
export function assertFiles(dir: string, files: readonly string[] = []): void {
  const absent = files.find((file) => !isFile(resolve(dir, file)))
  if (absent !== undefined) throw new EnvToolError(`${absent}: There is no such file`)
}

/** `path` from `dir`, with forward slashes. A relative `path` starts from `dir`. */
export const shortPath = (dir: string, path: string): string =>
  relative(dir, resolve(dir, path)).replaceAll(sep, '/')

/** A text file in any Unicode encoding. Errors call it `file`. */
export const readText = (path: string, file: string, encoding?: string): string =>
  decode(readBytes(path, file), { file, encoding })

/** A JSON file's value. */
export const readJson = (path: string, file: string): unknown =>
  parseJson(readBytes(path, file), file)

/** The value in a JSON file's bytes. The error gives a line, since the parser's own would quote the text. */
export function parseJson(bytes: Uint8Array, file: string): unknown {
  const text = decode(bytes, { file })
  try {
    return JSON.parse(text)
  } catch (error) {
    const position = /position (?<at>\d+)/.exec((error as Error).message)?.groups?.at
    const line = position ? text.slice(0, Number(position)).split('\n').length : undefined
    throw new EnvToolError(`${formatPlace({ file, line })}: This is not valid JSON`)
  }
}

/** Whether `value` is a JSON object. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Writes the whole file or nothing. It writes through a link, and keeps the mode of what is there. */
export function writeAtomically(path: string, content: string | Uint8Array, mode?: number): void {
  const existing = statOf(path)
  if (existing && !existing.isFile())
    throw new EnvToolError(`Cannot write ${path}: it is not a regular file`)
  const target = existing ? realpathSync(path) : path
  const temporary = `${target}.${process.pid}.tmp`
  const keptMode = mode ?? existing?.mode
  try {
    mkdirSync(dirname(target), { recursive: true })
    writeFileSync(temporary, content, { mode: keptMode })
    if (keptMode !== undefined) chmodSync(temporary, keptMode)
    renameSync(temporary, target)
  } catch (error) {
    if (isFile(temporary)) rmSync(temporary)
    throw new EnvToolError(`Cannot write ${path} (${(error as NodeJS.ErrnoException).code})`)
  }
}

/** `src/` if a project has such a directory, and else nothing. */
export const sourceFolderIn = (dir: string): string =>
  statOf(resolve(dir, 'src'))?.isDirectory() ? 'src/' : ''
