// The two uses that Compose has for an env file: a service's `env_file`, and the project's `.env`.
import type { EnvWarning } from '../../../core/spec/options'
import { CONVENTIONS } from '../../../files/conventions/table'
import type { Syntax } from '../../../files/conventions/types'
import { hasUtf8Mark, isUtf16 } from '../../../files/decode'
import { EnvFileError } from '../../../files/error'
import { readAssignments } from '../../../files/parse'
import type { Visitor } from '../../../files/tokenize'
import type { ManifestValue } from '../types'
import { describe, type Interpolator, type Lookup, Refusal } from './interpolate'

/** One env file, and what its references can see. */
export interface EnvFileRequest {
  file: string
  bytes: Uint8Array
  /** Under `format: raw`, a value is all that follows the sign. */
  isRaw?: boolean
  /** What a reference means before any line of an env file. */
  lookup: Lookup
  /** The values of the files before it. */
  earlier: ManifestValue[]
}

/** The value of a name that stands alone, as `place` passes it on. */
export function passedOn(
  place: Omit<ManifestValue, 'value'>,
  lookup: Lookup,
): ManifestValue | undefined {
  const found = lookup(place.name)
  return found && { ...found, ...place, via: describe(found) }
}

/** The values of an env file, in its order. */
export function readEnvFile(
  { file, bytes, isRaw, lookup, earlier }: EnvFileRequest,
  interpolator: Interpolator,
  warnings: EnvWarning[],
): ManifestValue[] {
  if (isUtf16(bytes)) {
    throw new EnvFileError('Compose cannot read an env file in UTF-16: save it as UTF-8', { file })
  }
  const values: ManifestValue[] = []
  const above = new Map(earlier.map((value) => [value.name, value]))
  function define(value: ManifestValue | undefined): void {
    if (!value) return
    values.push(value)
    above.set(value.name, value)
  }
  function expanded(written: ManifestValue): ManifestValue {
    if (isRaw || written.quote === "'") return written
    try {
      return interpolator.expand(written, (name) => lookup(name) ?? above.get(name))
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      throw new EnvFileError(`${written.name} ${error.message}`, written)
    }
  }

  const syntax = CONVENTIONS[isRaw ? 'docker' : 'compose'].syntax as Syntax
  const inherit = (name: string, line: number) => define(passedOn({ name, file, line }, lookup))
  const walk = (text: string, visitor: Visitor) =>
    syntax(text, { ...visitor, inherit }, { file, hasMark: hasUtf8Mark(bytes) })
  const read = readAssignments(
    bytes,
    { file },
    ({ name, value, line, quote }) => define(expanded({ name, value, file, line, quote })),
    walk,
  )
  warnings.push(...read.warnings)
  return values
}
