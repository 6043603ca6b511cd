// The process in which a spec module runs. It takes one job, sends one reply, and is then killed.
import { createRequire } from 'node:module'
import { resolve, sep } from 'node:path'
import { EnvFileError } from '../env-file/error'
import type { FileCache } from '../env-file/layers'
import type { LoadEnvOptions } from '../env-file/load'
import { planAll, secretNamesOf } from '../inspect/describe'
import { examine, loadRequested } from '../inspect/examine'
import type { Job, Reply } from '../inspect/inspect'
import type { Inspection } from '../inspect/types'
import { maskEchoes, maskPasswords } from '../secrets/mask'
import { isSecretName } from '../secrets/names'
import { exportedSpecs } from './exported'
import { loadModule, type ModuleCache } from './load-module'
import { Recording, standIns } from './stand-ins'

/** How long a module may keep waiting for something after its last declaration. */
const PATIENCE_MS = 2000
const EXIT = new Error('it called process.exit')

const { exit } = process
const send = process.send?.bind(process)
const ambient = { ...process.env }
const fileCache: FileCache = new Map()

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

/** What a module threw, as one line with no stack and no secret. */
function summarize(thrown: unknown, { request }: Job, recording: Recording): string {
  const secretNames = secretNamesOf(planAll(recording.declarations))
  const secrets = Object.entries(recording.sourceFor(recording.loadOptions))
    .filter(([name]) => secretNames.has(name) || isSecretName(name))
    .map(([, value]) => value)
  const text = String((thrown as Error | undefined)?.message ?? thrown)
    .replace(/\n(Require stack:| +at ).*/s, '')
    .replaceAll(request.dir + sep, '')
    .replace(/\s*\n\s*/g, ' ')
    .slice(0, 300)
  return /^(ParseError|Cannot find|Bad spec)/.test(text)
    ? text
    : maskEchoes(maskPasswords(text), secrets)
}

async function answer(
  job: Job,
  recording: Recording,
  stopped: Promise<unknown>,
  stop: (cause: unknown) => void,
): Promise<Inspection> {
  const { file, request } = job
  const path = resolve(request.dir, file)
  const cache: ModuleCache = {}
  Object.assign(process.env, recording.sourceFor({}))
  loadModule(path, standIns(recording, envalidDefaults(path)), cache).then(
    () => setImmediate(stop),
    stop,
  )
  const thrown = await stopped

  const cause = thrown === undefined ? '' : summarize(thrown, job, recording)
  const declarations = [
    ...recording.declarations,
    ...exportedSpecs(cache[path]?.exports, recording.declarations),
  ]
  if (!declarations.length || /^(ParseError|Bad spec)/.test(cause)) {
    throw new Error(
      cause || 'It neither calls cleanEnv nor exports specs as default, specs or schema',
    )
  }
  const inspection = await examine(
    declarations,
    request,
    { ...recording.loadOptions, override: ambient },
    fileCache,
  )
  inspection.paths.push(...Object.keys(cache).filter((one) => !one.includes('node_modules')))
  if (cause) {
    inspection.warnings.push({
      code: 'spec-stopped',
      message: `The module stopped early, so any later specs are not seen: ${cause}`,
      file,
    })
  }
  return inspection
}

async function serve(job: Job): Promise<Reply> {
  let stop: (cause?: unknown) => void = () => {}
  let timer: NodeJS.Timeout | undefined
  const stopped = new Promise((settle) => {
    stop = settle
  })
  // A file that cannot be loaded is reported later, once the specs are known.
  const sourceFor = (options: LoadEnvOptions) => {
    try {
      return job.request.check
        ? loadRequested(
            job.request,
            { ...options, override: ambient, onWarning() {} },
            { cache: fileCache },
          )
        : {}
    } catch {
      return {}
    }
  }
  const recording = new Recording(sourceFor, () => {
    clearTimeout(timer)
    timer = setTimeout(stop, PATIENCE_MS)
  })
  process.on('uncaughtException', stop).on('unhandledRejection', stop)
  process.exit = () => {
    stop(EXIT)
    throw EXIT
  }
  try {
    return { inspection: await answer(job, recording, stopped, stop) }
  } catch (error) {
    const isAboutFile = error instanceof EnvFileError
    return {
      failure: `${isAboutFile ? '' : `${job.file}: `}${(error as Error).message}`,
      isAboutFile,
    }
  }
}

// The channel is ours: a module must not take this process for a worker of a process manager.
process.send = undefined
process.once('disconnect', () => exit())
process.once('message', async (job: Job) => send?.(await serve(job)))
