// Gives each side of a bundled app its own version of the modules that make up a spec.
import type { EnvWarning } from '../../core/spec/options'
import { parseModule } from '../init/module-editor'
import { installedName } from '../project/installed-name'
import type { ClientView } from '../read-spec/types'
import { keyOf } from '../scan/nodes'
import { scanFile } from '../scan/scan-file'
import type { Site } from '../scan/sites'
import type { Delivery, EnvModule } from './calls'
import { clientModule } from './client-module'
import { placeOf, refusal } from './refusal'
import { serverModule } from './server-module'
import { type ServerWords, serverWordsOf } from './server-words'
import type { Knowledge } from './surroundings'
import { keyIn } from './written-specs'

/** The app for which a module is wanted. */
export interface App extends Omit<Knowledge, 'words'> {
  dir: string
  /** Those of all its modules. */
  views: ClientView[]
  /** The framework's. */
  clientPrefixes: string[]
  delivery: Delivery
}

/** The `A` of `A: make()`, or of `const A = make()`. */
function nameOfMade({ node }: Site): string | undefined {
  if (node.type === 'ObjectProperty' && node.value.type === 'CallExpression') return keyIn(node)
  const isMade = node.type === 'VariableDeclarator' && node.init?.type === 'CallExpression'
  return isMade ? keyOf(node.id) : undefined
}

async function declarationsIn({ text, file }: Pick<EnvModule, 'text' | 'file'>) {
  return (await scanFile(text, file)).uses.filter(({ kind }) => kind === 'declaration')
}

/** A module that only exports specs has no call to rewrite. It may take its validators from anywhere. */
async function refuseServerSpecs(module: EnvModule, { names, keys }: ServerWords) {
  const { text, file } = module
  const made = (await parseModule(text, file)).flatMap((site) => {
    const name = nameOfMade(site)
    return name && names.has(name) ? { name, ...placeOf(site.node, file) } : []
  })
  const declared = (await declarationsIn(module)).filter(
    ({ name }) => names.has(name) || keys.has(name),
  )
  const [found] = [...declared, ...made]
  if (!found) return
  const why = `client code imports this module, which declares ${found.name} and does not call cleanEnv`
  const mend = "Keep the server's specs apart, or in the spec's module that calls cleanEnv."
  throw refusal(found, why, mend)
}

/** A module of the spec as browsers get it. There is no code if it can stay as it is. */
export async function forClient(
  module: EnvModule,
  app: App,
): Promise<{ code?: string; warnings: EnvWarning[] }> {
  const words = serverWordsOf(app.views, app.clientPrefixes)
  if (module.views.length === 0) {
    await refuseServerSpecs(module, words)
    return { warnings: [] }
  }
  return clientModule(module, { ...app, words }, app.delivery)
}

/** Warns of specs in a client module that the spec does not load. It throws for one that is not public. */
export async function judgeStraySpecs(
  module: Pick<EnvModule, 'text' | 'file'>,
  app: App,
): Promise<EnvWarning[]> {
  const { mayBePublic } = serverWordsOf(app.views, app.clientPrefixes)
  const declared = await declarationsIn(module)
  const found = declared.find(({ name }) => !mayBePublic(name))
  if (found) {
    const why = `client code imports this module, which declares ${found.name} and is no part of the spec`
    throw refusal(found, why, "Import it from the spec's module too, or from the server alone.")
  }
  const message = "The build does not check these specs. Import this module from the spec's too"
  return declared
    .slice(0, 1)
    .map(({ file, line }) => ({ code: 'stray-specs', message, file, line }))
}

/** A module of the spec as the server gets it. There is no code if it can stay as it is. */
export async function forServer(module: EnvModule, { dir, delivery }: App) {
  return module.views.length > 0 ? serverModule(module, delivery, installedName(dir)) : undefined
}
