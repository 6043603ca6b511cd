import { nodeEnvOf } from '../core/source/read'
import { preloadByBun } from './bun-preload'
import type { ConventionName } from './conventions/name'
import { CONVENTIONS } from './conventions/table'
import type { Convention } from './conventions/types'
import { EnvFileError } from './error'
import { Layers } from './layers'
import type { LoadContext, LoadEnvOptions } from './load-options'
import { addProcess } from './process'
import { addSecretFiles, addSecretsDir } from './secret-files'
import { surprisesInFiles, surprisesInOptions, surprisesInProcess } from './surprises'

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
export function stackLayers(tool: Convention, options: LoadEnvOptions, context: LoadContext) {
  const { dir = '.', files = [], secretsDir, secretFiles, convention = 'default' } = options
  const ambient = options.override ?? process.env
  const profile = options.profile ?? tool.profileFor(nodeEnvOf(ambient))
  const defaults = context.defaultFiles ?? defaultFiles(profile, convention)
  const isOurs = convention === 'default'
  const preload = preloadByBun(options.pure ? {} : ambient, {
    dir,
    files: [...defaults, ...files],
    hasProfile: profile !== '' || !isOurs,
  })

  const layers = new Layers(dir, context.onPath, context.cache)
  const addFile = (file: string, bytes: Uint8Array, asOurs = isOurs) =>
    asOurs ? layers.addFile(file, bytes, options) : layers.addFileAs(tool, file, bytes, options)
  if (context.overridesProcess) addProcess(layers, ambient, preload.names)
  for (const definition of preload.belowDefaults) layers.define(definition)
  for (const file of defaults.filter((name) => !files.includes(name))) {
    const bytes = layers.readIfThere(file)
    if (bytes) addFile(file, bytes)
  }
  for (const definition of preload.aboveDefaults) layers.define(definition)
  for (const file of files) addFile(file, layers.read(file), isOurs || context.handsFilesOver)
  if (secretsDir) addSecretsDir(layers, secretsDir)
  if (!options.pure && !context.overridesProcess) addProcess(layers, ambient, preload.names)
  if (context.nodeEnv) layers.define({ name: 'NODE_ENV', value: context.nodeEnv })
  if (secretFiles) addSecretFiles(layers, secretFiles, context.prefix)

  layers.warnings.push(
    ...surprisesInOptions(options),
    ...(isOurs && !context.defaultFiles ? surprisesInFiles(layers, profile, files) : []),
    ...surprisesInProcess(layers),
  )
  return layers
}
