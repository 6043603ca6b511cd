// Finds code whose result in a browser may differ from that in the build.
import { editModule, type ModuleEditor } from '../init/module-editor'
import { meaningOf } from '../scan/meaning'
import { keyOf, literalOf } from '../scan/nodes'
import { ancestry, lookUp, type Site } from '../scan/sites'
import type { EnvModule } from './calls'
import { type Part, partsNeededBy, partsOf, variableAt } from './parts'
import { isServerSpec, type ServerWords } from './server-words'

/** What is known beyond a module. */
export interface Knowledge {
  words: ServerWords
  /** The globals that the bundler replaces. */
  constants: string[]
  /** The module of the spec that an import in `file` names. A package is none. */
  moduleImported(specifier: string, file: string): Promise<EnvModule | undefined>
}

// biome-ignore format: a table
const PURE_GLOBALS = new Set([
  'undefined', 'NaN', 'Infinity', 'arguments', 'console',
  'Array', 'BigInt', 'Boolean', 'Date', 'JSON', 'Map', 'Math', 'Number', 'Object', 'Promise',
  'RegExp', 'Set', 'String', 'URL', 'URLSearchParams',
  'Error', 'RangeError', 'SyntaxError', 'TypeError',
  'atob', 'btoa', 'decodeURI', 'decodeURIComponent', 'encodeURI', 'encodeURIComponent',
  'isFinite', 'isNaN', 'parseFloat', 'parseInt',
])

/** Any other package may tell where it runs, as `esm-env` does. */
const PURE_IMPORTS = /^(envkeel|envalid|zod|valibot|arktype)(\/|$)|\.json$/

/** What the build knows as well as a browser does. */
export const OF_THE_BUILD = ['DEV', 'PROD', 'MODE', 'BASE_URL', 'NODE_ENV']

/** The `A` of `import.meta.env.A` or `process.env.A`. */
export function variableReadAt(site: Site | undefined): string | undefined {
  if (site?.node.type !== 'MemberExpression') return undefined
  return /^env\.(\w+)$/.exec(meaningOf(site.node, site.scope) ?? '')?.[1]
}

/** Whether a node is `window`, `process`, `import.meta` or the like. */
function readsSurroundings(site: Site, { words, constants }: Knowledge): boolean {
  const name = variableAt(site)
  const isKnown = name === undefined || PURE_GLOBALS.has(name) || constants.includes(name)
  const isGlobal = !isKnown && !lookUp(name, site.scope)
  if (!isGlobal && site.node.type !== 'MetaProperty') return false
  const read = variableReadAt(site.parent?.parent)
  return read === undefined || !(OF_THE_BUILD.includes(read) || words.mayBePublic(read))
}

/** The name under which a part is exported, if it has just one. */
function exportedName({ node, statement }: Part): string | undefined {
  if (statement.type !== 'ExportNamedDeclaration') return undefined
  if (node.type === 'ExportSpecifier') return keyOf(node.exported)
  const declared = node === statement ? statement.declaration : node
  return declared && 'id' in declared && declared.id ? keyOf(declared.id) : undefined
}

/** The code behind an import. Where its export cannot be told, that is the whole module. */
function sitesImported({ node }: Part, editor: ModuleEditor): Site[] {
  const name = node.type === 'ImportSpecifier' ? keyOf(node.imported) : undefined
  const found = name && partsOf(editor).find((part) => exportedName(part) === name)
  return found ? found.sites : editor.sites
}

/** Whether some code, or anything that it needs here or in another module, looks at where it runs. */
export async function dependsOnSurroundings(
  sites: Site[],
  editor: ModuleEditor,
  knowledge: Knowledge,
  importers: string[] = [],
): Promise<boolean> {
  const isPublicCode = (site: Site) =>
    !ancestry(site).some((one) => isServerSpec(one, knowledge.words))
  const needed = partsNeededBy(sites.filter(isPublicCode), editor)
  const all = [...sites, ...needed.flatMap((part) => part.sites)].filter(isPublicCode)
  if (all.some((site) => readsSurroundings(site, knowledge))) return true

  const handedOn = partsOf(editor).filter(({ node }) => sites.some((site) => site.node === node))
  for (const part of new Set([...needed, ...handedOn])) {
    const specifier = 'source' in part.statement ? literalOf(part.statement.source) : undefined
    if (specifier === undefined || PURE_IMPORTS.test(specifier)) continue
    const module = await knowledge.moduleImported(specifier, editor.file)
    // Another env has the server's values in the build, and lacks them in a browser.
    if (!module || module.views.length > 0 || importers.includes(module.file)) return true
    const { text, file } = module
    const inner = await editModule(text, file)
    const imported = sitesImported(part, inner)
    if (await dependsOnSurroundings(imported, inner, knowledge, [...importers, file])) return true
  }
  return false
}
