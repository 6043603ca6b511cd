import type { CleanedEnv } from './types'

/** One problem with one variable. It never holds a secret. */
export interface EnvIssue {
  /** The variable's real name. */
  name: string
  /** `undeclared` arises only under the `strict` option. */
  code: 'missing' | 'invalid' | 'undeclared'
  /** What is wrong and what was expected. */
  message: string
  /** The likely cause. */
  hint?: string
  /** The file that set the variable. */
  file?: string
  /** The line in `file`, from 1. */
  line?: number
}

/** Something that deserves a look, but does not stop the program. It never holds a secret. */
export interface EnvWarning {
  /** A stable name for the kind of warning. */
  code: string
  /** What happened and what to do. */
  message: string
  /** The file that caused it. */
  file?: string
  /** The line in `file`, from 1. */
  line?: number
  /** The variable that it concerns. */
  name?: string
}

/** The errors that a reporter receives, by name. */
export type Errors = Partial<Record<string, Error>>

/** The same, for code that names the type of its specs, as envalid's may. */
export type ErrorsOf<T> = Partial<Record<keyof T, Error>>

/** What a reporter receives. */
export interface ReporterOptions<T> {
  /** The error of each variable that failed, by its real name. Empty on success. */
  errors: Partial<Record<keyof T, Error>>
  /** The values that passed. */
  env: unknown
}

/** What a rule across variables returns: a message for each name at fault. */
type Complaints = Record<string, string | false | null | undefined> | false | null | undefined

/** The options of `cleanEnv` and its siblings. */
export interface CleanOptions<S, Derived = unknown> {
  /** Replaces the default reporter, and is called on success too. `null` throws the first error. */
  reporter?: ((report: ReporterOptions<S>) => void) | null | undefined
  /** Counts every blank value as unset, as envalid 9 does. */
  emptyAsUnset?: boolean | undefined
  /** Goes in front of each variable's name: with `APP_`, the key `PORT` reads `APP_PORT`. */
  prefix?: string | undefined
  /**
   * Refuses undeclared variables that come from a file or start with `prefix`. `'all'` refuses any
   * undeclared key of the source. `'warn'` only warns of what `true` refuses.
   */
  strict?: boolean | 'all' | 'warn' | undefined
  /** Lets a missing variable pass until it is read. For builds and tests. */
  allowMissing?: boolean | undefined
  /** In a browser, only variables with this prefix are validated, and reading another throws. */
  clientPrefix?: string | undefined
  /** The variables without that prefix which a browser may read too. A declared `NODE_ENV` always is one. */
  shared?: readonly string[] | undefined
  /** Says whether this is the server, for `clientPrefix` and `shared`. By default it is guessed. */
  isServer?: boolean | undefined
  /** Rules across variables, run once each is valid. Returns a message for each name at fault. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a rule that is satisfied returns nothing
  refine?(env: CleanedEnv<S>): Complaints | void | Promise<Complaints | void>
  /** Computes further fields from the valid values. */
  derive?(env: CleanedEnv<S>): Derived | Promise<Derived>
  /** The derived fields to mask, beyond those that are named like a secret or contain one. */
  secrets?: readonly string[] | undefined
  /** Receives warnings, which otherwise go to stderr. */
  onWarning?: ((warning: EnvWarning) => void) | undefined
}
