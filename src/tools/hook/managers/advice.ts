import { join } from 'node:path'
import type { EnvWarning } from '../../../core/spec/options'
import { shortPath } from '../../project/files'
import { CHECK_NAMES, type CheckName } from '../checks'
import type { HookResult } from '../hook'
import type { HookLocation } from '../locate'
import { marksFor } from '../script'
import { findManager, type ManagerConfig, type ManagerInUse } from './find'
import { linesFor, missingChecks } from './lines'
import type { HookManager } from './table'

function isActive({ marker, copiesCommand }: HookManager, script: string): boolean {
  return script.includes(marker) && (!copiesCommand || script.includes('envkeel'))
}

function whatToAdd(missing: CheckName[], { manager, config }: ManagerInUse): string[] {
  const present = CHECK_NAMES.filter((check) => !missing.includes(check))
  const sentences = [`Nothing was installed, since ${manager.name} owns the pre-commit hook.`]
  for (const check of present) sentences.push(`It already runs envkeel ${check}.`)
  sentences.push('Add the lines below to this file, under the keys that it already has.')
  if (manager.takesOneCommand && config.text.includes('pre-commit')) {
    sentences.push('Join them to its pre-commit command with &&.')
  }
  return sentences
}

/** What to tell the user in place of installing, if a manager owns the hook, whose text is `script`. */
export function managerAdvice(
  hook: HookLocation,
  script: string,
): Pick<HookResult, 'manager' | 'warnings'> | undefined {
  const inUse = findManager(hook, script)
  if (!inUse) return undefined
  const { manager, configs } = inUse
  const missing = missingChecks(inUse, hook)
  const runsAll = (each: ManagerConfig) =>
    missingChecks({ ...inUse, configs: [each] }, hook).length === 0
  const config = configs.find(runsAll) ?? inUse.config
  const project = join(hook.top, hook.project)
  const file = shortPath(project, join(config.dir, config.file))
  const where = shortPath(project, config.dir)
  const activate = where ? `${manager.activate} in ${where}/` : manager.activate

  const warnings: EnvWarning[] = []
  if (missing.length > 0) {
    const sentences = [...whatToAdd(missing, inUse), `Then run ${activate}`]
    warnings.push({ code: 'hook-not-installed', message: sentences.join(' '), file })
  } else if (!isActive(manager, script)) {
    const message = `git will not run this until you run ${activate}`
    warnings.push({ code: 'hook-manager-inactive', message, file })
  }
  if (configs.length === 0 && script.includes(manager.marker)) {
    const message = `${manager.name} wrote this, but has no config. If you no longer use it, delete this file and install again.`
    warnings.push({ code: 'hook-manager-unconfigured', message, file: hook.file })
  }
  if (script.includes(marksFor(hook).open)) {
    const problem = `envkeel's earlier part of this hook lasts only until ${manager.name} rewrites it.`
    const message = `${problem} To remove it, run envkeel hook uninstall`
    warnings.push({ code: 'hook-left-over', message, file: hook.file })
  }
  const lines = missing.length > 0 ? linesFor(missing, inUse, hook) : []
  return { manager: { name: manager.name, config: file, lines }, warnings }
}
