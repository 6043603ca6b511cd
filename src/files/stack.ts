import { existsSync } from 'node:fs'
import { namesInSource, nodeEnvOf, readSource } from '../core/source/read'
import { rawText } from '../core/spec/raw-text'
import type { ConventionName } from './conventions/name'
import { CONVENTIONS, conventionIn } from './conventions/table'
import { EnvFileError } from './error'
import { Layers } from './layers'
import type { LoadContext, LoadEnvOptions } from './load-options'
import { addSecretFiles, addSecretsDir } from './secret-files'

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

/** Defines all that the files and the process set, the weakest first. */
export function stackLayers(options: LoadEnvOptions, context: LoadContext): Layers {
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
