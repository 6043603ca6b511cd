import { resolve } from 'node:path'
import type { LoadEnvOptions } from '../../../files/load-options'
import { loadRequested } from '../load'
import type { CheckRequest, Job } from '../types'
import { furtherAliases } from './aliases'
import { type RunningModule, startModule } from './load-module'
import { type Recording, standInsFor } from './stand-ins'

/** What came of running a spec module. */
export interface ModuleRun {
  module: RunningModule
  recording: Recording
  /** Every value that it was handed from the env files. */
  givenValues: Record<string, string>
  /** Why it stopped early, or `undefined` if it ran to its end. */
  thrown: unknown
}

/** How long a module may keep waiting for something after its last declaration. */
const PATIENCE_SECONDS = 3

/** Turns each way in which a module could end this process into a call of `stop`. */
function trapEndings(stop: (cause: unknown) => void): void {
  const exited = new Error('it called process.exit')
  process.on('uncaughtException', stop).on('unhandledRejection', stop)
  process.exit = () => {
    stop(exited)
    throw exited
  }
}

/** The module's `import.meta.env` is compiled to `process.env`, which could hold no boolean. */
function define({ globals, inEnv }: NonNullable<CheckRequest['constants']>): void {
  Object.assign(globalThis, globals)
  process.env = new Proxy(process.env, {
    get: (env, name: string) => (Object.hasOwn(inEnv, name) ? inEnv[name] : env[name]),
    set: (env, name, value) => Reflect.set(env, name, value),
  })
}

/** Runs the module until it ends, fails, exits or stalls. `ambient` is the process as it started. */
export async function runSpecModule({ file, request }: Job, ambient: object): Promise<ModuleRun> {
  let stop: (cause?: unknown) => void = () => {}
  const stopped = new Promise((settle) => {
    stop = settle
  })
  trapEndings(stop)

  const givenValues: Record<string, string> = {}
  function sourceFor(options: LoadEnvOptions): Record<string, string> {
    if (!request.check) return {}
    try {
      const source = loadRequested(request, { override: ambient, ...options, onWarning() {} })
      Object.assign(givenValues, source)
      return source
    } catch {
      // A file that cannot be loaded is reported later, once the specs are known.
      return {}
    }
  }

  let timer: NodeJS.Timeout | undefined
  function renewPatience(): void {
    clearTimeout(timer)
    const cause = `it was still waiting after ${PATIENCE_SECONDS} seconds`
    timer = setTimeout(() => stop(cause), PATIENCE_SECONDS * 1000)
  }

  const recording = {
    declarations: [],
    loadOptions: {},
    isFetching: false,
    sourceFor,
    onDeclaration: renewPatience,
  }
  Object.assign(process.env, sourceFor({}))
  if (request.check?.constants) define(request.check.constants)
  const path = resolve(request.dir, file)
  const aliases = { ...furtherAliases(request.dir), ...request.check?.aliases }
  const module = startModule(path, standInsFor(recording, path), aliases)
  module.done.then(() => setImmediate(stop), stop)
  return { module, recording, givenValues, thrown: await stopped }
}
