// Finds code whose result in a browser may differ from that in the build.
import { meaningOf } from '../scan/meaning'
import { lookUp, type Site } from '../scan/sites'
import { variableAt } from './parts'

/** The globals that do the same everywhere. */
const PURE_GLOBALS = new Set([
  ...['undefined', 'NaN', 'Infinity', 'arguments', 'console'],
  ...['Array', 'BigInt', 'Boolean', 'Date', 'JSON', 'Map', 'Math', 'Number', 'Object'],
  ...['Promise', 'RegExp', 'Set', 'String', 'URL', 'URLSearchParams'],
  ...['Error', 'RangeError', 'TypeError'],
  ...['atob', 'btoa', 'decodeURIComponent', 'encodeURIComponent'],
  ...['isFinite', 'isNaN', 'parseFloat', 'parseInt'],
])

/** What the build knows as well as a browser does. */
const OF_THE_BUILD = ['env.DEV', 'env.PROD', 'env.MODE', 'env.BASE_URL', 'env.NODE_ENV']

/** Whether a node is `window`, `process`, `import.meta` or the like. */
export function readsSurroundings(site: Site): boolean {
  const name = variableAt(site)
  const isGlobal = name !== undefined && !lookUp(name, site.scope) && !PURE_GLOBALS.has(name)
  if (!isGlobal && site.node.type !== 'MetaProperty') return false
  // The `process` of `process.env.NODE_ENV`
  return !OF_THE_BUILD.includes(meaningOf(site.parent?.parent?.node, site.scope) ?? '')
}
