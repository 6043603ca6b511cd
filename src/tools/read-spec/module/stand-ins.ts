import { createRequire } from 'node:module'
import { sep } from 'node:path'
import * as envkeel from '../../../core/api'
import * as presets from '../../../core/presets/api'
import type { Resolution } from '../../../core/resolve/outcome'
import { planSpecs } from '../../../core/resolve/plan'
import { resolveEnv } from '../../../core/resolve/resolve'
import { after } from '../../../core/runtime/maybe-async'
import { markTestOnly } from '../../../core/spec/defaults'
import * as envkeelNode from '../../../files/api'
import type { LoadEnvOptions } from '../../../files/load-options'
import type { Resolvers } from '../../../files/resolvers/fetch'
import { checkResolving } from '../../../files/resolvers/resolve-secrets'
import { callingFiles } from '../../project/callers'
import type { Declaration, Layer } from '../types'
import { SAMPLE } from '../value-text'
import { frameworkModules } from './framework-modules'
import type { StandIns } from './load-module'
import { samplesForGaps } from './samples'

/** What a module has told the stand-ins so far. */
export interface Recording {
  declarations: Declaration[]
  /** The options of its latest `loadEnv`. */
  loadOptions: LoadEnvOptions
  /** The arguments of its latest `resolveSecrets`. */
  resolving?: Declaration['resolving']
  /** Whether the tool is running resolvers, as the user has asked. */
  isFetching: boolean
  /** The values that it is given, under its own options for loading. */
  sourceFor(options: LoadEnvOptions): Record<string, string>
  onDeclaration(): void
}

/** What each source that a stand-in has made consists of. */
const layersBySource = new WeakMap<object, Layer[]>()

const layersOf = (source: unknown): Layer[] | undefined =>
  source === process.env ? ['process'] : layersBySource.get(source as object)

function mergeSources(...sources: Parameters<typeof envkeel.mergeSources>) {
  const merged = envkeel.mergeSources(...sources)
  const layers = sources.map(layersOf)
  if (layers.every((known) => known !== undefined)) layersBySource.set(merged, layers.flat())
  return merged
}

/** One call of `cleanEnv` or a sibling. */
interface Call {
  /** It counts only if it is merged from loads and the process. */
  source?: unknown
  specs: object
  options: object | undefined
  canWait?: boolean
}

/** Records a call, and returns an env with samples in its gaps, so that the module gets to its next call. */
function recordCall(recording: Recording, call: Call) {
  const { specs, options: given, canWait = false } = call
  const options: Declaration['options'] = { ...given, onWarning() {}, reporter: undefined }
  // A mistake in the specs throws here, before they are recorded.
  planSpecs(specs, options.prefix)
  const known = layersOf(call.source) ?? []
  const layers = known.length > 1 ? known : undefined
  const [file] = callingFiles()
  const { loadOptions: load, resolving } = recording
  recording.declarations.push({ specs, options, file, load, layers, resolving })
  recording.onDeclaration()

  const source = layers ? (call.source as object) : recording.sourceFor(recording.loadOptions)
  const lenient = {
    ...options,
    isServer: true,
    refine: undefined,
    strict: false,
    allowMissing: false,
  }
  const resolve = (values: object) => resolveEnv(values, specs, lenient, { canWait })
  const fillGaps = (first: Resolution) =>
    first.failures.length === 0 ? first : resolve({ ...source, ...samplesForGaps(first) })
  const resolution = after(resolve(source), fillGaps)
  return after(resolution, ({ values }) => envkeel.accessorMiddleware(values, source))
}

/** Whether the envalid that `path` would import takes a blank string for unset, as version 9 does. */
function hasEnvalid9(path: string): boolean {
  try {
    const require = createRequire(path)
    const entry = require.resolve('envalid')
    const packageDir = entry.slice(0, entry.lastIndexOf(`${sep}dist${sep}`))
    const { name, version } = require(`${packageDir}/package.json`)
    return name === 'envalid' && Number.parseInt(version, 10) >= 9
  } catch {
    return false
  }
}

/** The paths inside envalid that editors import from. */
const ENVALID_PATHS = [
  'envalid',
  'errors',
  'index',
  'makers',
  'middleware',
  'reporter',
  'validators',
]
  .flatMap((name) => [`dist/${name}`, `dist/${name}.js`])
  .concat('dist')

const asModule = (members: object) => ({ ...members, default: members, __esModule: true })

/** `defaults` are the options that every synchronous call starts from. */
function rootStandIn(recording: Recording, defaults: object = {}): object {
  const cleanEnv = (source: unknown, specs: object, options?: object) =>
    recordCall(recording, { source, specs, options: { ...defaults, ...options } })
  return asModule({
    ...envkeel,
    cleanEnv,
    mergeSources,
    publicEnvScript: () => '',
    lazyEnv: cleanEnv,
    safeCleanEnv: (source: unknown, specs: object, options?: object) => ({
      ok: true,
      env: cleanEnv(source, specs, options),
    }),
    cleanEnvAsync: async (source: unknown, specs: object, options?: object) =>
      recordCall(recording, { source, specs, options, canWait: true }),
    customCleanEnv: (
      source: unknown,
      specs: object,
      middleware: envkeel.Middleware<unknown, unknown>,
      options?: object,
    ) => middleware(cleanEnv(source, specs, options), source),
    // The source's NODE_ENV decides, not that of the process which runs the module.
    testOnly: markTestOnly,
  })
}

function nodeStandIn(recording: Recording): object {
  const loadEnv = (options: LoadEnvOptions = {}) => {
    recording.loadOptions = { ...options, convention: options.convention ?? 'default' }
    const source = recording.sourceFor(recording.loadOptions)
    layersBySource.set(source, [recording.loadOptions])
    return source
  }
  const watchEnv = (specs: object, options?: LoadEnvOptions) => {
    loadEnv(options)
    const current = recordCall(recording, { specs, options })
    const doNothing = () => {}
    return { current, onChange: () => doNothing, onError: () => doNothing, close: doNothing }
  }
  // The references are dealt with when the values are judged.
  const resolveSecrets = async (source: object, resolvers: Resolvers, options = {}) => {
    checkResolving(source, resolvers, options)
    recording.resolving = {
      ...options,
      resolvers: { ...recording.resolving?.resolvers, ...resolvers },
    }
    return source
  }
  const commandResolver = (command: string[]) => {
    const real = envkeelNode.commandResolver(command)
    const standIn: typeof real = async (...args) => (recording.isFetching ? real(...args) : SAMPLE)
    return standIn
  }
  return asModule({ ...envkeelNode, loadEnv, watchEnv, resolveSecrets, commandResolver })
}

/** The packages as a spec module sees them: the same validators, but a `cleanEnv` that takes notes and never fails. */
export function standInsFor(recording: Recording, path: string): StandIns {
  const envalid = rootStandIn(recording, { emptyAsUnset: hasEnvalid9(path) })
  return {
    envkeel: rootStandIn(recording),
    'envkeel/node': nodeStandIn(recording),
    'envkeel/presets': asModule(presets),
    envalid,
    ...Object.fromEntries(ENVALID_PATHS.map((deepPath) => [`envalid/${deepPath}`, envalid])),
    ...Object.fromEntries(frameworkModules().map(([id, members]) => [id, asModule(members)])),
  }
}
