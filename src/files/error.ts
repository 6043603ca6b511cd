import { classNameOf, isInstance } from '../core/spec/errors'
import { formatPlace, type Place } from '../core/text/place'
import { printable } from '../core/text/printable'

/** The most that a file, or all expanded values together, may hold. */
export const MAX_SIZE = 8 * 2 ** 20

function withPlace(problem: string, place: Place): string {
  if (place.file) return `${formatPlace(place)}: ${problem}`
  return place.line ? `Line ${place.line}: ${problem}` : problem
}

/** A file cannot be read or expanded. The message names the file, the line and the cause. */
export class EnvFileError extends Error {
  /** @internal */
  static envkeel = 'EnvFileError'
  /** @internal */
  static override [Symbol.hasInstance] = isInstance
  override name = classNameOf(this)
  /** The file at fault, if it has a name. */
  readonly file: string | undefined
  /** The line at fault, from 1. */
  readonly line: number | undefined

  constructor(
    cause: string,
    { file, line }: { file?: string | undefined; line?: number | undefined } = {},
  ) {
    super(printable(withPlace(cause, { file, line })))
    this.file = file
    this.line = line
  }
}

/** The error for a file over the limit. */
export const tooLarge = (file?: string, limit = MAX_SIZE) =>
  new EnvFileError(`The file is over the limit of ${limit / 2 ** 20} MiB`, { file })
