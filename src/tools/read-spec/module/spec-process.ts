// The process in which a spec module runs. It takes one job, sends one reply, and is then killed.
import { resolve } from 'node:path'
import { EnvFileError } from '../../../files/error'
import type { LoadEnvOptions } from '../../../files/load'
import { examine, loadRequested } from '../answer'
import type { Job, Reply } from '../read-spec'
import type { Inspection } from '../types'
import { exportedSpecs } from './exported'
import { secretsIn, summarize, taintDefaults } from './hide-secrets'
import { startModule } from './load-module'
import { type Recording, standIns } from './stand-ins'

/** How long a module may keep waiting for something after its last declaration. */
const PATIENCE_SECONDS = 3
const EXIT = new Error('it called process.exit')

const { exit } = process
const send = process.send?.bind(process)
const ambient = { ...process.env }

/** Runs the module until it ends, fails, exits or stalls. `thrown` is `undefined` only if it ended. */
async function record({ file, request }: Job) {
  let stop: (cause?: unknown) => void = () => {}
  let timer: NodeJS.Timeout | undefined
  const stopped = new Promise((settle) => {
    stop = settle
  })
  process.on('uncaughtException', stop).on('unhandledRejection', stop)
  process.exit = () => {
    stop(EXIT)
    throw EXIT
  }

  const seen: Record<string, string> = {}
  const recording: Recording = {
    declarations: [],
    loadOptions: {},
    sourceFor(options: LoadEnvOptions) {
      try {
        const source = request.check
          ? loadRequested(request, { override: ambient, ...options, onWarning() {} })
          : {}
        Object.assign(seen, source)
        return source
      } catch {
        // A file that cannot be loaded is reported later, once the specs are known.
        return {}
      }
    },
    onDeclaration() {
      clearTimeout(timer)
      timer = setTimeout(
        stop,
        PATIENCE_SECONDS * 1000,
        `it was still waiting after ${PATIENCE_SECONDS} seconds`,
      )
    },
  }
  Object.assign(process.env, recording.sourceFor({}))
  const path = resolve(request.dir, file)
  const module = startModule(path, standIns(recording, path))
  module.done.then(() => setImmediate(stop), stop)
  return { thrown: await stopped, recording, module, seen }
}

async function answer(job: Job): Promise<Inspection> {
  const { file, request } = job
  const { thrown, recording, module, seen } = await record(job)
  const calls = recording.declarations
  const declarations = [
    ...calls,
    ...exportedSpecs(module.exports(), calls).map((one) => ({
      ...one,
      load: recording.loadOptions,
    })),
  ]
  const secrets = secretsIn({ ...process.env, ...seen }, declarations)
  const cause = thrown === undefined ? '' : summarize(thrown, request.dir, secrets)
  if (!declarations.length || /^(ParseError|Bad spec)/.test(cause)) {
    throw new Error(
      cause ||
        'It neither calls cleanEnv when it is imported, nor exports specs as default, specs or schema',
    )
  }
  for (const { specs } of declarations) taintDefaults(specs, secrets)

  // What the module put in its process, as dotenv does, counts unless flags choose the files.
  const isChosen = request.check?.env?.length || request.check?.profile
  const added = Object.entries(process.env).filter(
    ([name]) => !isChosen && !Object.hasOwn(seen, name),
  )
  const inspection = await examine(declarations, request, {
    ...Object.fromEntries(added),
    ...ambient,
  })
  inspection.paths.push(...module.paths())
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
  try {
    return { inspection: await answer(job) }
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
