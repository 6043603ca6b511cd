import { printable } from '../../core/text/printable'
import { type HookResult, installHook, uninstallHook } from '../../tools/hook/hook'
import type { ToolOptions } from '../../tools/project/project'
import { type OutputFlags, present } from '../output'

const ACTIONS = {
  install: { act: installHook, changed: 'now runs', unchanged: 'already runs' },
  uninstall: { act: uninstallHook, changed: 'no longer runs', unchanged: 'does not run' },
}

function managerText({ name, config, lines }: Required<HookResult>['manager']): string {
  if (lines.length > 0) return lines.map(printable).join('\n')
  return printable(`${config} already runs envkeel, through ${name}. Nothing was installed.`)
}

/** `envkeel hook` */
export async function hookCommand(
  flags: ToolOptions & OutputFlags,
  action: keyof typeof ACTIONS,
): Promise<number> {
  const { act, changed, unchanged } = ACTIONS[action]
  const result = await act(flags)
  const { manager } = result
  if (manager) {
    // Failing would break `npm install` where a prepare script runs this, so even --quiet tells of it.
    const quiet = flags.quiet && !result.warnings?.length
    const text = quiet ? '' : managerText(manager)
    return present({ ok: true, ...result }, { ...flags, quiet }, () => text)
  }
  const line = `${result.file} ${result.changed ? changed : unchanged} envkeel doctor.`
  const more = action === 'install' ? ' It also runs envkeel leaks --staged.' : ''
  return present({ ok: true, ...result }, flags, () => (flags.quiet ? '' : printable(line + more)))
}
