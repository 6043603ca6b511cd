/** One place where code touches a variable. */
export interface Reference {
  /** From the scanned directory, with forward slashes. */
  file: string
  /** From 1. */
  line: number
  /** From 1. */
  column: number
  /** A `declaration` is a key of an envkeel, envalid, znv or t3-env spec, or of a schema applied to the env. */
  kind: 'read' | 'write' | 'declaration'
  /** Whether the code copes with it being unset: by a fallback, or by testing it. */
  optional: boolean
  /** What stands in when it is unset: a literal's text, masked if secret, or `(expression)`. */
  fallback?: string
}

/** A read whose key is computed. */
export interface DynamicReference extends Pick<Reference, 'file' | 'line' | 'column'> {
  /** What every such key starts with, as in `` env[`FEATURE_${name}`] ``. */
  prefix?: string
}

/** The same, with what every such key ends with. It never leaves the package. */
export interface ComputedUse extends DynamicReference {
  suffix?: string | undefined
}

/**
 * How code fares when a variable is unset. It `copes` by a fallback or a test. It only `copies` the
 * value for other code, or `uses` it with no telling what happens. It `stops` if it gets there, or
 * `stops-at-load` whenever its file is loaded.
 */
export type Reliance = 'copes' | 'copies' | 'uses' | 'stops' | 'stops-at-load'

/** A reference with its name and its unmasked fallback. It never leaves the package. */
export interface Use extends Reference {
  name: string
  reliance: Reliance
  /** It is read whenever its file is loaded, and is no entry of a catalogue. */
  isAtLoad?: boolean
  /** It is declared by a plain schema or by Nuxt's `runtimeConfig`, past which code is free to read. */
  isLoose?: boolean | undefined
  /** It is read from Nest's `ConfigService`, which answers from the validated env if it is given one. */
  isOfService?: boolean | undefined
}

/** Stands for a fallback that is not a literal. */
export const EXPRESSION = '(expression)'
