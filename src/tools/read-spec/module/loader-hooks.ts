// Node runs these hooks in a thread of their own. They give `import` the stand-ins, and report each
// file that is imported.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module'
import type { MessagePort } from 'node:worker_threads'

/** What the hooks are told when they are registered. */
export interface HookData {
  /** The key, for `Symbol.for`, under which the global object holds the stand-ins. */
  registry: string
  /** For each package that has a stand-in, the names that it exports. */
  exportNames: Map<string, string[]>
  /** Hears the URL of each file that is imported. */
  port: MessagePort
}

let data: HookData

/** An ES module that exports a stand-in's members. An export needs its name in the source. */
function facadeFor(id: string, names: string[]): string {
  const registry = `globalThis[Symbol.for(${JSON.stringify(data.registry)})]`
  return [
    `const standIn = ${registry}[${JSON.stringify(id)}]`,
    `export const { ${names.join(', ')} } = standIn`,
    'export default standIn',
  ].join('\n')
}

export const initialize: InitializeHook<HookData> = (given) => {
  data = given
}

export const resolve: ResolveHook = (id, context, next) => {
  const names = data.exportNames.get(id)
  if (!names) return next(id, context)
  const url = `data:text/javascript,${encodeURIComponent(facadeFor(id, names))}`
  return { url, shortCircuit: true }
}

export const load: LoadHook = (url, context, next) => {
  if (url.startsWith('file:')) data.port.postMessage(url)
  return next(url, context)
}
