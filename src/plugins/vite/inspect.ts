// One look at the spec and the env files, as a Vite config has them loaded.
import { realpathSync } from 'node:fs'
import { dirname, isAbsolute, relative, resolve } from 'node:path'
import { PHASE_VARIABLE } from '../../core/runtime/phase'
import type { EnvWarning } from '../../core/spec/options'
import { clientNamesIn, type GateResult, passGate, rawValuesIn } from '../../tools/gate'
import { isFile } from '../../tools/project/files'
import { openProject, type Project } from '../../tools/project/project'
import { isModule } from '../../tools/read-spec/data/read'
import type { ClientView } from '../../tools/read-spec/types'
import type { Delivery } from '../../tools/split/calls'
import { causeOf, type PluginOptions, reportError, withoutStack } from '../host'
import { ownProcessEnv } from './loan'
import type { ResolvedConfig } from './types'

/** A gate's result, with the project that it is of. */
export type Gate = GateResult & { project: Project }

/** What one look found. With a `failure`, the app must not be built or served. */
export type Inspection = {
  delivery: Delivery
  clientPrefixes: string[]
  /** The globals that Vite replaces by data. */
  constants: string[]
  /** The real paths of the spec and of the project's modules that it loads. */
  modules: string[]
} & ({ gate: Gate; failure?: undefined } | { gate?: Gate; failure: Error })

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

/** A value of `define` is data, or code that is most often JSON. */
function valueOfDefinition(definition: unknown): unknown {
  try {
    return JSON.parse(typeof definition === 'string' ? definition : JSON.stringify(definition))
  } catch {
    return undefined
  }
}

/** What Vite puts into the server's version of a module, which has all the specs. */
function constantsOf({ define = {}, isProduction, base }: ResolvedConfig) {
  const ofIdentifiers = Object.entries(define).filter(([name]) => /^[\w$]+$/.test(name))
  const lacking = ofIdentifiers.filter(([name]) => !(name in globalThis))
  const values = lacking.map(([name, definition]) => [name, valueOfDefinition(definition)])
  return {
    globals: Object.fromEntries(values.filter(([, value]) => value !== undefined)),
    inEnv: { DEV: !isProduction, PROD: isProduction, SSR: true, BASE_URL: base },
  }
}

/** These differ by side, or are a server's own variable too, so the plugin never hands them to a spec. */
function warningsOfBuiltIns(views: ClientView[]): EnvWarning[] {
  const isUnset = (name: string) =>
    clientNamesIn(views).includes(name) && !(name in rawValuesIn(views))
  return ['BASE_URL', 'SSR'].filter(isUnset).map((name) => {
    const message = `${name} does not get Vite's value. For that, read import.meta.env.${name}`
    return { code: 'built-in', message, name }
  })
}

/** Validates the spec against the files of the config's mode. It never rejects. */
export async function inspect(config: ResolvedConfig, options: PluginOptions): Promise<Inspection> {
  const { mode, envDir, envPrefix = 'VITE_', command } = config
  const delivery = deliveryOf(config, options)
  const { nodeEnv, builtIns } = delivery
  const clientPrefixes = [envPrefix].flat()
  const constants = constantsOf(config)
  // Where the spec cannot be read, its own module is still known.
  let specs: string[] = []
  const foundWith = (paths: string[]) => {
    const modules = [...specs, ...paths.filter(isModule)].map(realPathOf)
    return { delivery, clientPrefixes, constants: Object.keys(constants.globals), modules }
  }
  try {
    const project = findProject(config, options.spec)
    if (typeof project.spec === 'string') specs = [resolve(project.dir, project.spec)]
    const dir = envDir && relative(project.dir, envDir)
    const result = await passGate(project, {
      launch: { convention: 'vite', profile: mode, nodeEnv, dir, builtIns },
      processEnv: { ...ownProcessEnv(), [PHASE_VARIABLE]: undefined },
      aliases: aliasesOf(config),
      constants,
      clientPrefixes,
      needs: { server: options.server === true, client: command === 'serve' || !options.runtime },
    })
    const { checked, views, issues } = result
    checked.result.warnings.push(...warningsOfBuiltIns(views))
    const found = foundWith([...checked.paths, ...views.flatMap(({ file }) => file ?? [])])
    const gate = { ...result, project }
    return issues.length > 0 ? { ...found, gate, failure: reportError(issues) } : { ...found, gate }
  } catch (error) {
    return { ...foundWith([]), failure: withoutStack(`envkeel: ${causeOf(error)}`) }
  }
}
