import Module from 'node:module'
import { fileURLToPath } from 'node:url'
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads'
import { createJiti } from 'jiti/static'
import { readText } from '../../project/files'

const REGISTRY = 'envkeel.standIns'

const asUrl = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`

/**
 * jiti leaves plain JavaScript to Node, whose `require` and `import` must find the stand-ins too.
 * Returns a function that lists the files imported since it was last called.
 */
function interceptNode(modules: Record<string, object>): () => string[] {
  const loader = Module as unknown as { _load(id: string, ...rest: unknown[]): unknown }
  const { _load } = loader
  loader._load = (id, ...rest) =>
    Object.hasOwn(modules, id) ? modules[id] : _load.call(Module, id, ...rest)

  Reflect.set(globalThis, Symbol.for(REGISTRY), modules)
  const urls = Object.entries(modules).map(([id, members]) => {
    const names = Object.keys(members).filter((name) => name !== 'default')
    return [
      id,
      asUrl(
        `const all = globalThis[Symbol.for("${REGISTRY}")]["${id}"]; export const { ${names} } = all; export default all`,
      ),
    ]
  })
  const hooks = `const urls = new Map(${JSON.stringify(urls)})
    let port
    export const initialize = (given) => { port = given }
    export const resolve = (id, context, next) => urls.has(id) ? { url: urls.get(id), shortCircuit: true } : next(id, context)
    export const load = (url, context, next) => (url.startsWith('file:') && port.postMessage(url), next(url, context))`
  const { port1, port2 } = new MessageChannel()
  Module.register(asUrl(hooks), { parentURL: asUrl(''), data: port2, transferList: [port2] })
  const drain = (): string[] => {
    const files: string[] = []
    for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1))
      files.push(fileURLToPath(next.message))
    return files
  }
  return drain
}

/** Starts a TypeScript, ES or CommonJS module, with tsconfig's paths and with `modules` in place of packages. */
export function loadModule(path: string, modules: Record<string, object>) {
  const imported = interceptNode(modules)
  // A module has its entry here from the start, so its exports outlast a throw.
  const cache: Record<string, { exports?: unknown }> = {}
  const jiti = createJiti(path, {
    fsCache: false,
    tsconfigPaths: true,
    jsx: true,
    virtualModules: modules,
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
    /** The project's own files that it has loaded. */
    paths: () =>
      [...Object.keys({ ...cache, ...jiti.cache }), ...imported()].filter(
        (one) => !one.includes('node_modules'),
      ),
  }
}
