// Hands Vite each side's version of an env module.
import { isAbsolute, resolve } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { readText, shortPath } from '../../tools/project/files'
import { isModule } from '../../tools/read-spec/data/read'
import type { EnvModule } from '../../tools/split/calls'
import { type App, forClient, forServer, judgeStraySpecs } from '../../tools/split/split'
import { withoutStack } from '../host'
import { type Gate, type Inspection, realPathOf } from './inspect'
import type { Context } from './types'

/** One call of the hook `load`. */
interface Load {
  context: Context
  isForServer: boolean
  onWarning(warning: EnvWarning): void
}

const IMPORTS_THE_LIBRARY = /["']env(keel|alid)["']/

/** The path of the module that an id loads as code. */
function pathOf(id: string): string | undefined {
  const [path = '', query = ''] = id.split('?')
  const isAsset = /(^|&)(raw|url|worker|sharedworker)(&|$)/.test(query)
  return isAbsolute(path) && !isAsset && isModule(path) ? realPathOf(path) : undefined
}

function moduleAt(path: string, { project, views }: Gate): EnvModule {
  const file = shortPath(project.dir, path)
  const own = views.filter((view) => view.file && realPathOf(view.file) === path)
  return { text: readText(path, file), file, views: own }
}

function appOf(inspection: Inspection, gate: Gate, context: Context): App {
  const { modules, clientPrefixes, constants, delivery } = inspection
  const { dir } = gate.project
  async function moduleImported(specifier: string, file: string) {
    const path = pathOf((await context.resolve(specifier, resolve(dir, file)))?.id ?? '')
    return path && modules.includes(path) ? moduleAt(path, gate) : undefined
  }
  return { dir, views: gate.views, clientPrefixes, constants, delivery, moduleImported }
}

function refuse({ message }: Error): never {
  throw withoutStack(`envkeel: ${message}`)
}

/** The code of a module of the spec, if it differs from the file's. It throws the inspection's failure. */
export async function loadModule(
  id: string,
  inspection: Inspection,
  { context, isForServer, onWarning }: Load,
): Promise<string | undefined> {
  const path = pathOf(id)
  if (!path || !inspection.modules.includes(path)) return undefined
  // Vite writes into the error that it gets.
  if (inspection.failure) throw withoutStack(inspection.failure.message)

  const { gate } = inspection
  const [module, app] = [moduleAt(path, gate), appOf(inspection, gate, context)]
  if (isForServer) return forServer(module, app).catch(refuse)
  const { code, warnings } = await forClient(module, app).catch(refuse)
  warnings.forEach(onWarning)
  return code
}

/** The warnings on another of the client's modules. It throws if that has specs of the server's. */
export async function judgeModule(
  text: string,
  id: string,
  inspection: Inspection,
  context: Context,
) {
  const { gate, modules } = inspection
  const path = IMPORTS_THE_LIBRARY.test(text) ? pathOf(id) : undefined
  if (!gate || !path || modules.includes(path) || path.includes('node_modules')) return []
  const module = { text, file: shortPath(gate.project.dir, path) }
  return judgeStraySpecs(module, appOf(inspection, gate, context)).catch(refuse)
}
