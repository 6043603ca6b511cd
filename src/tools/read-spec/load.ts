// Turns flags, a module's own `loadEnv` call and the settings into the one load that they mean.
import { join, resolve } from 'node:path'
import { mergeSources } from '../../core/source/merge'
import { nodeEnvOf } from '../../core/source/read'
import { CONVENTIONS, USUAL_MODES } from '../../files/conventions/table'
import { loadInContext } from '../../files/load'
import type { LoadContext, LoadEnvOptions } from '../../files/load-options'
import { defaultFiles } from '../../files/stack'
import { isFile } from '../project/files'
import { isOfFramework } from '../project/frameworks'
import { sourceOfValues } from './container'
import type { Launch, Loading, SpecRequest } from './types'

type Source = Record<string, string>

/** The convention and the profile: by the flags, then by the module's own call, then by the project. */
export function loadingOf({ check = {}, convention }: SpecRequest, own: LoadEnvOptions): Loading {
  if (check.launch) return { convention: check.launch.convention, profile: check.launch.profile }
  const chosen = check.convention ?? own.convention ?? convention
  const usual = CONVENTIONS[chosen].profileFor(nodeEnvOf(own.override ?? process.env))
  return { convention: chosen, profile: check.profile ?? own.profile ?? usual }
}

/** The `NODE_ENV` that a framework would set in the mode that is asked for. */
function impliedNodeEnv({ check = {} }: SpecRequest, own: LoadEnvOptions, loading: Loading) {
  const isSet = !check.pure && nodeEnvOf(own.override ?? process.env) !== ''
  const isImplied = isOfFramework(loading.convention) && USUAL_MODES.includes(check.profile ?? '')
  return isImplied && !isSet ? check.profile : undefined
}

function loadAsAsked(request: SpecRequest, own: LoadEnvOptions, context: LoadContext): Source {
  const { dir, settings, check = {}, cache } = request
  const { env: namedFiles = [], pure } = check
  const { encoding, sections, secretsDir } = settings
  const hasNamedFiles = namedFiles.length > 0
  const loading = loadingOf(request, own)
  const options = {
    encoding,
    sections,
    secretsDir,
    ...own,
    ...loading,
    dir: hasNamedFiles ? dir : resolve(dir, own.dir ?? '.'),
    files: hasNamedFiles ? namedFiles : own.files,
    pure: pure || own.pure,
  }
  const nodeEnv = impliedNodeEnv(request, own, loading)
  const ownFiles = hasNamedFiles ? [] : undefined
  return loadInContext(options, { ...context, cache, nodeEnv, defaultFiles: ownFiles })
}

/** The files that a framework's command loads, from the project's directory. */
const filesOf = ({ convention, profile, dir, file }: Launch): string[] =>
  dir === false
    ? []
    : (file ? [file] : defaultFiles(profile, convention)).map((name) => join(dir, name))

/** The files that the flags ask for and a framework's command would not load. `run` passes their values on. */
export function handedFiles({ dir, check = {} }: SpecRequest, launch: Launch): string[] {
  const { env: namedFiles = [], profile = launch.profile } = check
  if (namedFiles.length > 0 || profile === launch.profile) return [...namedFiles]
  return [`.env.${profile}`, `.env.${profile}.local`].filter((file) => isFile(resolve(dir, file)))
}

function loadForLaunch(
  request: SpecRequest,
  launch: Launch,
  own: LoadEnvOptions,
  context: LoadContext,
): Source {
  const { dir, settings, check = {}, cache } = request
  const { encoding, secretsDir = own.secretsDir } = settings
  const { override, secretFiles, onWarning } = own
  const { convention, profile, nodeEnv } = launch
  const files = handedFiles(request, launch)
  return loadInContext(
    {
      dir,
      convention,
      profile,
      files,
      encoding,
      secretsDir,
      secretFiles,
      override,
      pure: check.pure,
      onWarning,
    },
    { ...context, cache, nodeEnv, defaultFiles: filesOf(launch), handsFilesOver: true },
  )
}

/** Loads the env files as the program will get them. `own` has a convention if its module calls `loadEnv`. */
export function loadRequested(
  request: SpecRequest,
  own: LoadEnvOptions,
  context: LoadContext = {},
): Source {
  const { container, launch } = request.check ?? {}
  if (container) return sourceOfValues(container.values)
  if (!launch) return loadAsAsked(request, own, context)
  const loaded = loadForLaunch(request, launch, own, context)
  const byFramework = launch.builtIns ? (mergeSources(launch.builtIns, loaded) as Source) : loaded
  if (!own.convention) return byFramework
  // The module's own call finds the framework's values in the process, where they win.
  const alone = {
    ...request,
    check: { profile: own.profile ?? launch.nodeEnv, pure: request.check?.pure },
  }
  return mergeSources(loadAsAsked(alone, own, context), byFramework) as Source
}
