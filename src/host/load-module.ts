import Module from 'node:module'
import { createJiti } from 'jiti/static'
import { readText } from '../project/files'

/** The modules that were loaded, by path. An entry is there even if its module threw halfway. */
export type ModuleCache = Record<string, { exports?: unknown }>

const REGISTRY = 'envkeel.standIns'

const asUrl = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`

/** jiti leaves plain JavaScript to Node, whose `require` and `import` must find the stand-ins too. */
function interceptNode(modules: Record<string, object>): void {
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
  Module.register?.(
    asUrl(`const urls = new Map(${JSON.stringify(urls)})
      export const resolve = (id, context, next) => urls.has(id) ? { url: urls.get(id), shortCircuit: true } : next(id, context)`),
  )
}

/** Runs a TypeScript, ES or CommonJS module, with tsconfig's paths and with `modules` in place of packages. */
export async function loadModule(
  path: string,
  modules: Record<string, object>,
  cache: ModuleCache,
): Promise<void> {
  interceptNode(modules)
  const jiti = createJiti(path, {
    fsCache: false,
    tsconfigPaths: true,
    jsx: true,
    virtualModules: modules,
  })
  await jiti.evalModule(readText(path, path), {
    filename: path,
    async: true,
    forceTranspile: true,
    cache: cache as never,
  })
}
