// Hands Vite each side's version of an env module.
import { isAbsolute } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { readText, shortPath } from '../../tools/project/files'
import { isModule } from '../../tools/read-spec/data/read'
import { forClient, forServer } from '../../tools/split/split'
import { withoutStack } from '../host'
import { type Inspection, realPathOf } from './inspect'

/** The path of the module that an id loads as code. */
function pathOf(id: string): string | undefined {
  const [path = '', query = ''] = id.split('?')
  const isAsset = /(^|&)(raw|url|worker|sharedworker)(&|$)/.test(query)
  return isAbsolute(path) && !isAsset && isModule(path) ? realPathOf(path) : undefined
}

/** The code of a module of the spec, if it differs from the file's. It throws the inspection's failure. */
export async function loadModule(
  id: string,
  { modules, gate, failure, delivery }: Inspection,
  { isForServer, onWarning }: { isForServer: boolean; onWarning(warning: EnvWarning): void },
): Promise<string | undefined> {
  const path = pathOf(id)
  if (!path || !modules.includes(path)) return undefined
  if (failure || !gate) throw withoutStack(failure?.message ?? '')

  const { dir } = gate.project
  const file = shortPath(dir, path)
  const views = gate.views.filter((view) => view.file && realPathOf(view.file) === path)
  const module = { text: readText(path, file), file, views }
  const app = { dir, views: gate.views, delivery }
  try {
    if (isForServer) return await forServer(module, app)
    const { code, warnings } = await forClient(module, app)
    warnings.forEach(onWarning)
    return code
  } catch (error) {
    throw withoutStack(`envkeel: ${(error as Error).message}`)
  }
}
