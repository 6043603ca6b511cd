import { basename, dirname, resolve } from 'node:path'
import type { EnvWarning } from '../core/spec/options'
import { formatReport } from '../core/wording/report'
import { printWarning } from '../core/wording/terminal'
import { loadEnv } from '../files/load'
import { type GateResult, passGate, rawValuesIn } from '../tools/gate'
import { callingFiles } from '../tools/project/callers'
import { readText, shortPath } from '../tools/project/files'
import { openProject } from '../tools/project/project'
import type { Launch } from '../tools/read-spec/types'
import { launchOf } from '../tools/run/launch'
import {
  announce,
  causeOf,
  checkPluginOptions,
  type PluginOptions,
  reportError,
  withoutStack,
} from './host'

type Command = 'dev' | 'build' | 'start'
type Inlined = Record<string, string>

/** A config as a function, which Next.js calls with its phase. */
type ConfigFunction<Config> = (phase: string, context: never) => Config | Promise<Config>

const PREFIX = 'NEXT_PUBLIC_'
const COMMANDS: Record<string, Command> = {
  'phase-development-server': 'dev',
  'phase-production-build': 'build',
  'phase-production-server': 'start',
}

/** Next.js has loaded the files into the process. Without those values, a report has files and lines. */
function processBeforeFiles(dir: string, { convention, profile }: Launch): NodeJS.ProcessEnv {
  const inFiles = loadEnv({ dir, convention, profile, pure: true, onWarning() {} })
  return Object.fromEntries(
    Object.entries(process.env).filter(([name, value]) => inFiles[name] !== value),
  )
}

function validate(dir: string, command: Command, options: PluginOptions): Promise<GateResult> {
  const { spec, server = command !== 'build', runtime = false } = options
  const launch = launchOf(['next', command], dir, process.env.NODE_ENV ?? '') as Launch
  // What a build has inlined need not be set again at its start.
  const client = command === 'dev' || runtime === (command === 'start')
  return passGate(openProject({ cwd: dir, spec }), {
    launch,
    processEnv: processBeforeFiles(dir, launch),
    clientPrefixes: [PREFIX],
    needs: { server, client },
  })
}

/** Next.js cannot take specs out of a module, so one for both sides ships them all. */
function mixedModuleWarnings({ views }: GateResult, dir: string): EnvWarning[] {
  return views.flatMap(({ file, hasOwnPrefix, keys }) => {
    const [name] = keys.flatMap(({ serverNames }) => serverNames)
    if (!file || !hasOwnPrefix || !name || /["']server-only["']/.test(readText(file, file)))
      return []
    const problem = `A client component that imports this module ships the spec of ${name}, and can render its value`
    const message = `${problem}. Move the server's specs into a module that imports 'server-only'`
    return { code: 'mixed-module', message, file: shortPath(dir, file), name }
  })
}

/** The shared values, which Next.js inlines only if its config has them. It refuses names of its own. */
function sharedValuesOf({ views }: GateResult): Inlined {
  const isOfNext = (name: string) =>
    name.startsWith(PREFIX) || /^(NODE_|__|NEXT_RUNTIME$)/.test(name)
  return Object.fromEntries(Object.entries(rawValuesIn(views)).filter(([name]) => !isOfNext(name)))
}

/** Runs the gate of a command, and returns the values to inline. */
async function guard(dir: string, command: Command, options: PluginOptions): Promise<Inlined> {
  announce(undefined)
  let result: GateResult
  try {
    result = await validate(dir, command, options)
  } catch (error) {
    const message = causeOf(error)
    if (command === 'build') throw withoutStack(`envkeel: ${message}`)
    // A server's image may lack the source. The modules still validate when they are loaded.
    printWarning({ code: 'unchecked', message: `Nothing is validated at the start: ${message}` })
    if (command === 'dev') announce('dev')
    return {}
  }

  const { issues, excused, checked } = result
  const ofModules = command === 'start' ? [] : mixedModuleWarnings(result, dir)
  for (const warning of [...checked.result.warnings, ...ofModules]) printWarning(warning)
  if (issues.length > 0 && command !== 'dev') throw reportError(issues)
  if (issues.length > 0) console.error(formatReport(issues, process.stderr))
  if (command === 'dev' || (command === 'build' && excused.length > 0)) announce(command)
  return command === 'start' || options.runtime ? {} : sharedValuesOf(result)
}

/** Next.js loads its config several times in one process. */
const guarded = new Map<string, Promise<Inlined>>()

/**
 * Wraps a Next.js config, so that the spec is validated before `next build` compiles, and when
 * `next dev` or `next start` begins. Make it the outermost wrapper.
 */
export function withEnvkeel<Config extends object>(
  config: Config | Promise<Config> | ConfigFunction<Config>,
  options: PluginOptions = {},
): (phase: string, context?: unknown) => Promise<Config> {
  checkPluginOptions(options, 'withEnvkeel')
  // `next build apps/web` stays in the directory where it is typed.
  const configFile = callingFiles().find((file) => basename(file).startsWith('next.config.'))
  const dir = resolve(configFile ? dirname(configFile) : '.')

  return async (phase, context) => {
    const own = await (typeof config === 'function' ? config(phase, context as never) : config)
    // `next typegen` calls itself a build.
    const command = process.argv[2] === 'typegen' ? undefined : COMMANDS[phase]
    if (!command) return own
    const key = JSON.stringify([dir, command, options])
    if (!guarded.has(key)) guarded.set(key, guard(dir, command, options))
    const inlined = (await guarded.get(key)) as Inlined
    if (Object.keys(inlined).length === 0) return own
    return { ...own, env: { ...inlined, ...(own as { env?: object } | undefined)?.env } }
  }
}
