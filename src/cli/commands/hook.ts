import { printable } from '../../core/text/printable'
import { installHook, uninstallHook } from '../../tools/hook/hook'
import type { ToolOptions } from '../../tools/project/project'
import { type OutputFlags, present } from '../output'

/** `envkeel hook` */
export async function hookCommand(
  flags: ToolOptions & OutputFlags,
  action: string,
): Promise<number> {
  const isInstall = action === 'install'
  const result = await (isInstall ? installHook : uninstallHook)(flags)
  const [done, moot] = isInstall ? ['now runs', 'already runs'] : ['no longer runs', 'does not run']
  return present({ ok: true, ...result }, flags, () =>
    flags.quiet ? '' : printable(`${result.file} ${result.changed ? done : moot} envkeel doctor.`),
  )
}
