import { join } from 'node:path'
import { isFile, shortPath } from '../../project/files'
import { CHECK_NAMES, CHECKS, type CheckName } from '../checks'
import type { HookLocation } from '../locate'
import { shellQuote } from '../script'
import { callsIn } from './calls'
import type { ManagerConfig, ManagerInUse } from './find'
import { linesIn, type Mapping } from './syntax'
import type { HookManager, Job } from './table'

const shellWord = (text: string) => (/^[\w./-]+$/.test(text) ? text : shellQuote(text))

const workingDir = (manager: HookManager, config: ManagerConfig, { top }: HookLocation) =>
  manager.runsBesideConfig ? config.dir : top

/** The checks that no config of the manager runs for this project. */
export function missingChecks({ manager, configs }: ManagerInUse, hook: HookLocation): CheckName[] {
  const isForProject = (dir: string) => shortPath(join(hook.top, hook.project), dir) === ''
  const calls = configs.flatMap((config) =>
    callsIn(config.text).filter(({ dir }) =>
      isForProject(join(workingDir(manager, config, hook), dir)),
    ),
  )
  return CHECK_NAMES.filter((name) => !calls.some(({ check }) => check === name))
}

/** `npx` would miss a package's own copy from the top, and might download one instead. */
function programFrom(dir: string, { dirs }: HookLocation): string {
  const nearest = dirs.map((each) => join(each, 'node_modules/.bin/envkeel')).findLast(isFile)
  return nearest ? shellWord(shortPath(dir, nearest)) : 'envkeel'
}

function jobFor(check: CheckName, dir: string, hook: HookLocation): Job {
  const project = shortPath(dir, join(hook.top, hook.project))
  const cwd = project ? ` --cwd ${shellWord(project)}` : ''
  const suffix = hook.project === '.' ? '' : `-${hook.project.replace(/\W+/g, '-')}`
  return {
    name: `envkeel-${check}${suffix}`,
    command: `${programFrom(dir, hook)} ${CHECKS[check]}${cwd}`,
  }
}

/** The lines that make the manager run `checks` for this project, in the syntax of its config. */
export function linesFor(checks: CheckName[], inUse: ManagerInUse, hook: HookLocation): string[] {
  const { manager, config } = inUse
  const jobs = checks.map((check) => jobFor(check, workingDir(manager, config, hook), hook))
  const nest = (inner: Mapping, key: string): Mapping => ({ [key]: inner })
  return linesIn(config.file, config.keys.reduceRight(nest, manager.configFor(jobs)))
}
