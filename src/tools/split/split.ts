// Gives each side of a bundled app its own version of the modules that make up a spec.
import type { EnvWarning } from '../../core/spec/options'
import { installedName } from '../project/installed-name'
import type { ClientView } from '../read-spec/types'
import { scanFile } from '../scan/scan-file'
import type { Delivery, EnvModule } from './calls'
import { clientModule } from './client-module'
import { refusal } from './refusal'
import { serverModule } from './server-module'
import { type ServerWords, serverWordsOf } from './server-words'

/** The app for which a module is wanted. */
export interface App {
  dir: string
  /** Those of all its modules. */
  views: ClientView[]
  delivery: Delivery
}

/** A module that only exports specs has no call to rewrite. */
async function refuseServerSpecs({ text, file }: EnvModule, { names, keys }: ServerWords) {
  const { uses } = await scanFile(text, file)
  const found = uses.find(
    ({ kind, name }) => kind === 'declaration' && (names.has(name) || keys.has(name)),
  )
  if (!found) return
  const why = `client code imports this module, which declares ${found.name} and does not call cleanEnv`
  const mend = "Keep the server's specs apart, or in the spec's module that calls cleanEnv."
  throw refusal(found, why, mend)
}

/** A module as browsers get it. There is no code if it can stay as it is. */
export async function forClient(
  module: EnvModule,
  { views, delivery }: App,
): Promise<{ code?: string; warnings: EnvWarning[] }> {
  const words = serverWordsOf(views)
  if (module.views.length > 0) return clientModule(module, words, delivery)
  await refuseServerSpecs(module, words)
  return { warnings: [] }
}

/** A module as the server gets it. There is no code if it can stay as it is. */
export async function forServer(module: EnvModule, { dir, delivery }: App) {
  return module.views.length > 0 ? serverModule(module, delivery, installedName(dir)) : undefined
}
