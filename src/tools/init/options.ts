import type { EnvWarning } from '../../core/spec/options'
import type { ToolOptions } from '../project/project'
import type { ScanOptions } from '../scan/scan'

/** The options of `init`. */
export interface InitOptions extends ToolOptions, ScanOptions {
  /**
   * The module or the data spec to write or update. By default `src/env.ts`, or `env.ts` if there
   * is no `src`.
   */
  spec?: string | undefined
  /** Adds what the spec lacks, and leaves the rest as it is. */
  update?: boolean | undefined
  /** A module of envalid, znv, t3-env, Zod or Joi, a data spec or a varlock schema, to convert. */
  from?: string | undefined
  /** Writes one module for a server, whatever the project's framework. */
  plain?: boolean | undefined
  /** Writes nothing. */
  dryRun?: boolean | undefined
  /** Replaces a file that exists. */
  force?: boolean | undefined
}

/** What `init` did. */
export interface InitResult {
  file: string
  /** The file's text, with any secret default of an existing module masked. */
  content: string
  /** The module of the public variables, where the framework needs one of its own. */
  client?: { file: string; content: string }
  /** The variables that were drafted. */
  added: string[]
  /** What could not be converted, or needs doing by hand. */
  warnings: EnvWarning[]
}
