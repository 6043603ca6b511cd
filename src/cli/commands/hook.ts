import { printable } from '../../core/text/printable'
import { installHook, uninstallHook } from '../../tools/hook/hook'
import type { ToolOptions } from '../../tools/project/project'
import { type OutputFlags, present } from '../output'

const ACTIONS = {
  install: { act: installHook, changed: 'now runs', unchanged: 'already runs' },
  uninstall: { act: uninstallHook, changed: 'no longer runs', unchanged: 'does not run' },
}

/** `envkeel hook` */
export async function hookCommand(
  flags: ToolOptions & OutputFlags,
  action: keyof typeof ACTIONS,
): Promise<number> {
  const { act, changed, unchanged } = ACTIONS[action]
  const result = await act(flags)
  const line = `${result.file} ${result.changed ? changed : unchanged} envkeel doctor.`
  const more = action === 'install' ? ' It also runs envkeel leaks --staged.' : ''
  return present({ ok: true, ...result }, flags, () => (flags.quiet ? '' : printable(line + more)))
}
