import type { EnvWarning } from '../core/spec/options'
import { CONVENTION_ADVICE, type ConventionName, isConventionName } from './conventions/name'
import type { FileCache } from './layers'

/** The options of `loadEnv`. */
export interface LoadEnvOptions {
  /** Where the files are, and where relative paths start. The working directory by default. */
  dir?: string | undefined
  /** Picks `.env.{profile}` and `.env.{profile}.local`. The process's `NODE_ENV` by default. */
  profile?: string | undefined
  /** Loads as this tool does: its files, order, quoting and expansion. */
  convention?: ConventionName | undefined
  /** Further files, which must exist, and which win over the default ones. */
  files?: readonly string[] | undefined
  /** Stands in for `process.env`. */
  override?: object | undefined
  /** Takes no values from the process. */
  pure?: boolean | undefined
  /** Whether `${A}` is expanded. It is by default. */
  expand?: boolean | undefined
  /** The code page of files that are not Unicode, such as `windows-1252`. */
  encoding?: string | undefined
  /** Reads `PORT` under a `[SERVER]` header as `SERVER_PORT`. */
  sections?: boolean | undefined
  /** Specs or names: each `X` among them may be read from the path in `X_FILE`. */
  secretFiles?: object | readonly string[] | undefined
  /** A directory with a file for each variable, such as `/run/secrets`. */
  secretsDir?: string | undefined
  /** Receives warnings, which otherwise go to stderr. */
  onWarning?: ((warning: EnvWarning) => void) | undefined
}

/** What the watcher and the command need on top of the public options. */
export interface LoadContext {
  /** Stand in for the convention's files. Each may be absent. */
  defaultFiles?: string[] | undefined
  /** Whether `files` are read by envkeel's rules, for a tool that gets their values from the process. */
  handsFilesOver?: boolean
  /** Whether the process is the weakest layer, and not the strongest. */
  overridesProcess?: boolean
  /** The `NODE_ENV` that a framework sets before it loads. */
  nodeEnv?: string | undefined
  /** Where the convention's tool is installed, if that is not `dir`. */
  packageDir?: string | undefined
  /** The `prefix` with which the specs in `secretFiles` will be read. */
  prefix?: string | undefined
  /** Whether some spec makes a variable secret. */
  isSecretBySpec?: (name: string, value?: string) => boolean
  cache?: FileCache | undefined
  /** Hears of each path before it is read, whether it exists or not. */
  onPath?: (path: string) => void
}

/** Throws for options of the wrong type. */
export function checkLoadOptions(options: LoadEnvOptions): void {
  const mistake = (advice: string) => new TypeError(`loadEnv: ${advice}`)
  if (typeof options !== 'object') throw mistake('pass options, such as { files: [path] }')
  const { files = [], override = {}, secretFiles = [], convention = 'default' } = options
  if (!isConventionName(convention)) throw mistake(CONVENTION_ADVICE)
  if (!Array.isArray(files) || files.some((file) => typeof file !== 'string')) {
    throw mistake('files must be an array of paths')
  }
  if (typeof override !== 'object') {
    const recipe = 'mergeSources(process.env, loadEnv({ pure: true }))'
    throw mistake(
      `override is an object that stands in for process.env; to let files win, use ${recipe}`,
    )
  }
  if (typeof secretFiles !== 'object') {
    throw mistake('secretFiles must be specs or an array of names')
  }
}
