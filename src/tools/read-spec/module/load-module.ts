import Module from 'node:module'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads'
import { createJiti } from 'jiti/static'
import { readText } from '../../project/files'
import type { HookData } from './loader-hooks'

/** What stands in for each package, by the package's name. */
export type StandIns = Record<string, object>

/** A module that has been started. */
export interface RunningModule {
  /** Settles when the module has run to its end, or has thrown. */
  done: Promise<unknown>
  /** What it has exported so far. */
  exports(): unknown
  /** The project's own files that it has loaded so far. */
  paths(): string[]
}

const REGISTRY = 'envkeel.standIns'

function interceptRequire(standIns: StandIns): void {
  const loader = Module as unknown as { _load(id: string, ...rest: unknown[]): unknown }
  const { _load } = loader
  loader._load = (id, ...rest) =>
    Object.hasOwn(standIns, id) ? standIns[id] : _load.call(Module, id, ...rest)
}

/** Returns the port on which the URLs of imported files arrive. */
function interceptImport(standIns: StandIns): MessagePort {
  Reflect.set(globalThis, Symbol.for(REGISTRY), standIns)
  const exportNames = new Map<string, string[]>()
  for (const [id, standIn] of Object.entries(standIns)) {
    const names = Object.keys(standIn).filter((name) => name !== 'default')
    exportNames.set(id, names)
  }
  const { port1: ours, port2: theirs } = new MessageChannel()
  const data: HookData = { registry: REGISTRY, exportNames, port: theirs }
  const hooks = pathToFileURL(join(__dirname, 'loader-hooks.mjs')).href
  Module.register(hooks, { parentURL: hooks, data, transferList: [theirs] })
  return ours
}

function receivedPaths(port: MessagePort): string[] {
  const paths: string[] = []
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
    paths.push(fileURLToPath(next.message))
  }
  return paths
}

/** Starts a TypeScript, ES or CommonJS module, with tsconfig's paths, with aliases, and with stand-ins for some packages. */
export function startModule(
  path: string,
  standIns: StandIns,
  alias: Record<string, string>,
): RunningModule {
  // jiti leaves plain JavaScript to Node, whose `require` and `import` must find the stand-ins too.
  interceptRequire(standIns)
  const importedFiles = interceptImport(standIns)

  // A module has its entry here from the start, so its exports outlast a throw.
  const cache: Record<string, { exports?: unknown }> = {}
  const jiti = createJiti(path, {
    fsCache: false,
    tsconfigPaths: true,
    alias,
    jsx: true,
    virtualModules: standIns,
  })
  const run = async () =>
    jiti.evalModule(readText(path, path), {
      filename: path,
      async: true,
      forceTranspile: true,
      cache: cache as never,
    })
  return {
    done: run(),
    exports: () => cache[path]?.exports,
    paths() {
      const loaded = [...Object.keys({ ...cache, ...jiti.cache }), ...receivedPaths(importedFiles)]
      return loaded.filter((file) => !file.includes('node_modules'))
    },
  }
}
