import { createRequire } from 'node:module'
import { sep } from 'node:path'
import * as envkeel from '../../../core/api'
import { hasFailed, type Resolution, withMembers } from '../../../core/resolve/outcome'
import { planVariables } from '../../../core/resolve/planned-variables'
import { resolveEnv } from '../../../core/resolve/resolve'
import { after } from '../../../core/runtime/maybe-async'
import { markTestOnly } from '../../../core/spec/defaults'
import type { SpecData } from '../../../core/spec/types'
import * as envkeelNode from '../../../files/api'
import type { LoadEnvOptions } from '../../../files/load'
import type { Declaration } from '../types'
import { SAMPLE, writeValue } from '../value-text'

/** What a module has told the stand-ins so far. */
export interface Recording {
  declarations: Declaration[]
  /** The options of its latest `loadEnv`. */
  loadOptions: LoadEnvOptions
  /** The values that it is given, under its own options for loading. */
  sourceFor(options: LoadEnvOptions): Record<string, string>
  onDeclaration(): void
}

const SAMPLES: Record<string, string> = {
  str: SAMPLE,
  secret: SAMPLE.repeat(5),
  url: `https://${SAMPLE}.invalid`,
  host: `${SAMPLE}.invalid`,
  email: `a@${SAMPLE}.invalid`,
  bool: 'false',
  json: '{}',
  list: '[]',
  duration: '1s',
  date: '2000-01-01',
  num: '1',
  int: '1',
  port: '1',
  bytes: '1',
}

function sampleFor(spec: SpecData): string | undefined {
  const chosen = spec.choices?.[0] ?? (spec as { min?: unknown }).min
  return chosen === undefined
    ? (spec.example ?? SAMPLES[spec._type ?? ''])
    : writeValue(spec, chosen)
}

/** Records a call, and returns an env with samples in its gaps, so that the module gets to its next call. */
function record(recording: Recording, specs: object, given: object | undefined, canWait = false) {
  const options: Declaration['options'] = { ...given, onWarning() {}, reporter: undefined }
  planVariables(specs, options.prefix)
  recording.declarations.push({ specs, options, load: recording.loadOptions })
  recording.onDeclaration()

  const source = recording.sourceFor(recording.loadOptions)
  const lenient = { ...options, refine: undefined, strict: false, allowMissing: false }
  const resolve = (values: object) => resolveEnv(values, specs, lenient, { canWait })
  const withSamples = (resolution: Resolution) => {
    if (resolution.failures.length === 0) return resolution
    const gaps = withMembers(resolution.keys).filter(({ outcome }) => hasFailed(outcome))
    const samples = gaps.map(({ plan, reading }) => [reading.name, sampleFor(plan.spec)])
    return resolve({ ...source, ...Object.fromEntries(samples) })
  }
  const completed = after(resolve(source), withSamples)
  return after(completed, ({ values }) => envkeel.accessorMiddleware(values, source))
}

/** envalid 9 takes a blank string for unset. */
function envalidDefaults(path: string) {
  try {
    const require = createRequire(path)
    const entry = require.resolve('envalid')
    const { name, version } = require(
      `${entry.slice(0, entry.lastIndexOf(`${sep}dist${sep}`))}/package.json`,
    )
    return { emptyAsUnset: name === 'envalid' && Number.parseInt(version, 10) >= 9 }
  } catch {
    return {}
  }
}

/** The packages as a spec module sees them: the same validators, but a `cleanEnv` that takes notes and never fails. */
export function standIns(recording: Recording, path: string): Record<string, object> {
  const asModule = (members: object) => ({ ...members, default: members, __esModule: true })
  const root = (defaults: object) => {
    const cleanEnv = (_: unknown, specs: object, options?: object) =>
      record(recording, specs, { ...defaults, ...options })
    return asModule({
      ...envkeel,
      cleanEnv,
      lazyEnv: cleanEnv,
      safeCleanEnv: (...args: Parameters<typeof cleanEnv>) => ({
        ok: true,
        env: cleanEnv(...args),
      }),
      cleanEnvAsync: async (_: unknown, specs: object, options?: object) =>
        record(recording, specs, options, true),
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
  const loadEnv = (options: LoadEnvOptions = {}) => {
    recording.loadOptions = options
    return recording.sourceFor(options)
  }
  const watchEnv = (specs: object, options?: LoadEnvOptions) => {
    loadEnv(options)
    const subscribe = () => () => {}
    return {
      current: record(recording, specs, options),
      onChange: subscribe,
      onError: subscribe,
      close() {},
    }
  }
  return {
    envkeel: root({}),
    envalid: root(envalidDefaults(path)),
    // Next.js's guard throws wherever Next.js does not run.
    'server-only': {},
    'envkeel/node': asModule({ ...envkeelNode, loadEnv, watchEnv }),
  }
}
