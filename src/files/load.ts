import { existsSync } from 'node:fs'
import { isSecretName } from '../core/secrets/names'
import { namesInSource, nodeEnvOf, readSource } from '../core/source/read'
import type { EnvWarning } from '../core/spec/options'
import { rawText } from '../core/spec/raw-text'
import { printWarning } from '../core/wording/terminal'
import { expandAs } from './conventions/expand-as'
import { CONVENTION_ADVICE, type ConventionName, isConventionName } from './conventions/name'
import { CONVENTIONS, conventionIn } from './conventions/table'
import { EnvFileError } from './error'
import { expandAll } from './expand'
import { type FileCache, Layers } from './layers'
import { addSecretFiles, addSecretsDir } from './secret-files'
import { mayHaveSwallowedSecret } from './swallowed'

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
  /** Whether `files` stand in place of the default files. */
  skipsDefaults?: boolean
  /** The `prefix` with which the specs in `secretFiles` will be read. */
  prefix?: string | undefined
  /** Whether some spec makes a variable secret. */
  isSecretBySpec?: (name: string, value?: string) => boolean
  cache?: FileCache | undefined
  /** Hears of each path before it is read, whether it exists or not. */
  onPath?: (path: string) => void
}

/** Throws for a profile that could lead out of the folder. */
export function assertProfile(profile: string): void {
  if (/[/\\\0]|\.\./.test(profile)) {
    throw new EnvFileError(`The profile "${profile}" must be a plain name, without / or \\ or ..`)
  }
}

/** The default files of a profile, the weakest first. */
export function defaultFiles(profile: string, convention: ConventionName = 'default'): string[] {
  assertProfile(profile)
  // Under the profile `local`, a file has two places.
  return [...new Set(CONVENTIONS[convention].filesFor(profile))]
}

function checkLoadOptions(options: LoadEnvOptions): void {
  const mistake = (advice: string) => new TypeError(`loadEnv: ${advice}`)
  if (typeof options !== 'object') throw mistake('pass options, such as { files: [path] }')
  const { files = [], override = {}, secretFiles = [], convention = 'default' } = options
  if (!isConventionName(convention)) throw mistake(CONVENTION_ADVICE)
  if (!Array.isArray(files) || files.some((file) => typeof file !== 'string')) {
    throw mistake('files must be an array of paths')
  }
  if (typeof override !== 'object') {
    throw mistake('override is an object that stands in for process.env; for files alone, use pure')
  }
  if (typeof secretFiles !== 'object') {
    throw mistake('secretFiles must be specs or an array of names')
  }
}

/** Defines all that the files and the process set, the weakest first. */
function stackLayers(options: LoadEnvOptions, context: LoadContext): Layers {
  const { dir = '.', files = [], secretsDir, secretFiles, convention = 'default' } = options
  const ambient = options.override ?? process.env
  const layers = new Layers(dir, context.onPath, context.cache)
  if (!existsSync(dir)) {
    layers.warnings.push({ code: 'missing-dir', message: 'There is no such directory', file: dir })
  }

  const tool = conventionIn(dir, convention)
  const addFile = (file: string, bytes: Uint8Array) =>
    convention === 'default'
      ? layers.addFile(file, bytes, options)
      : layers.addFileAs(tool, file, bytes, options)
  const profile = options.profile ?? tool.profileFor(nodeEnvOf(ambient))
  const defaults = context.skipsDefaults ? [] : defaultFiles(profile, convention)
  for (const file of defaults.filter((name) => !files.includes(name))) {
    const bytes = layers.readIfThere(file)
    if (bytes) addFile(file, bytes)
  }
  for (const file of files) addFile(file, layers.read(file))
  if (secretsDir) addSecretsDir(layers, secretsDir)
  for (const name of options.pure ? [] : namesInSource(ambient)) {
    const value = readSource(ambient, name)
    if (value !== undefined) layers.define({ name, value: rawText(value) })
  }
  if (secretFiles) addSecretFiles(layers, secretFiles, context.prefix)
  return layers
}

/** `loadEnv`, with the knobs that only this package turns. */
export function loadInContext(
  options: LoadEnvOptions,
  context: LoadContext,
): Record<string, string> {
  checkLoadOptions(options)
  const { onWarning = printWarning, convention = 'default', expand } = options
  const { isSecretBySpec } = context
  const layers = stackLayers(options, context)

  const isSecret = (name: string, value?: string) =>
    isSecretBySpec?.(name, value) || isSecretName(name, value)
  for (const definition of layers.winners.values()) {
    const { name, value, line } = definition
    const hasSwallowed = line !== undefined && mayHaveSwallowedSecret(value, isSecret)
    if (hasSwallowed || isSecretBySpec?.(name, value)) definition.secret = true
  }
  try {
    if (expand !== false) expandAs(conventionIn(options.dir ?? '.', convention), layers, isSecret)
    expandAll(layers.winners, layers.warnings, isSecret)
  } finally {
    for (const warning of layers.warnings) onWarning(warning)
  }
  return layers.toSource()
}

/**
 * Reads `.env`, `.env.local`, `.env.{profile}`, `.env.{profile}.local`, `files` and the process into
 * one source for `cleanEnv`. The later wins. `process.env` is left alone.
 */
export const loadEnv = (options: LoadEnvOptions = {}): Record<string, string> =>
  loadInContext(options, {})
