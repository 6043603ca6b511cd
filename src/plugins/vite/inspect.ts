// One look at the spec and the env files, as a Vite config has them loaded.
import { realpathSync } from 'node:fs'
import { dirname, isAbsolute, relative, resolve } from 'node:path'
import { PHASE_VARIABLE } from '../../core/runtime/phase'
import { type GateResult, passGate } from '../../tools/gate'
import { isFile } from '../../tools/project/files'
import { openProject, type Project } from '../../tools/project/project'
import { isModule } from '../../tools/read-spec/data/read'
import type { Delivery } from '../../tools/split/calls'
import { type PluginOptions, reportError, withoutStack } from '../host'
import { ownProcessEnv } from './loan'
import type { ResolvedConfig } from './types'

/** What one look found. */
export interface Inspection {
  delivery: Delivery
  clientPrefixes: string[]
  /** The real paths of the spec and of the project's modules that it loads. */
  modules: string[]
  /** There is none if the spec or a file cannot be read. */
  gate?: GateResult & { project: Project }
  /** Why the app must not be built or served. */
  failure?: Error | undefined
}

/** Vite's root may be a folder of pages, below the project that has the config and the spec. */
function findProject({ root, configFile }: ResolvedConfig, spec: string | undefined): Project {
  const inRoot = openProject({ cwd: root, spec })
  const hasSpec = ({ dir, spec }: Project) => typeof spec === 'string' && isFile(resolve(dir, spec))
  if (hasSpec(inRoot) || !configFile) return inRoot
  const besideConfig = openProject({ cwd: dirname(configFile), spec })
  return hasSpec(besideConfig) ? besideConfig : inRoot
}

function aliasesOf({ resolve: { alias } }: ResolvedConfig): Record<string, string> {
  const ofFolders = alias.filter(
    ({ find, replacement }) => typeof find === 'string' && isAbsolute(replacement),
  )
  return Object.fromEntries(ofFolders.map(({ find, replacement }) => [find, replacement]))
}

function deliveryOf({ mode, isProduction }: ResolvedConfig, { runtime }: PluginOptions): Delivery {
  return {
    isAtRunTime: runtime === true,
    nodeEnv: process.env.NODE_ENV || (isProduction ? 'production' : 'development'),
    // BASE_URL is left out, since many a server has a variable of that name.
    builtIns: { MODE: mode, DEV: String(!isProduction), PROD: String(isProduction) },
  }
}

/** A path with its links resolved, which is how both Vite and Node may name a module. */
export const realPathOf = (path: string): string =>
  isFile(path) ? realpathSync(path) : resolve(path)

/** Validates the spec against the files of the config's mode. It never rejects. */
export async function inspect(config: ResolvedConfig, options: PluginOptions): Promise<Inspection> {
  const { mode, envDir, envPrefix = 'VITE_', command } = config
  const delivery = deliveryOf(config, options)
  const { nodeEnv, builtIns } = delivery
  const found: Inspection = { delivery, clientPrefixes: [envPrefix].flat(), modules: [] }
  try {
    const project = findProject(config, options.spec)
    if (typeof project.spec === 'string')
      found.modules.push(realPathOf(resolve(project.dir, project.spec)))
    const dir = envDir && relative(project.dir, envDir)
    const result = await passGate(project, {
      launch: { convention: 'vite', profile: mode, nodeEnv, dir, builtIns },
      processEnv: { ...ownProcessEnv(), [PHASE_VARIABLE]: undefined },
      aliases: aliasesOf(config),
      clientPrefixes: found.clientPrefixes,
      wantsSecrets: true,
      needs: { server: options.server === true, client: command === 'serve' || !options.runtime },
    })
    const { checked, views, issues } = result
    const loaded = [...checked.paths, ...views.flatMap(({ file }) => file ?? [])]
    found.modules.push(...loaded.filter(isModule).map(realPathOf))
    const failure = issues.length > 0 ? reportError(issues) : undefined
    return { ...found, gate: { ...result, project }, failure }
  } catch (error) {
    return { ...found, failure: withoutStack(`envkeel: ${(error as Error).message}`) }
  }
}
