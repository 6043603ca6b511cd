import { type CheckOptions, type CheckResult, check, watchCheck } from '../../tools/check'
import { complain, type OutputFlags, present, print, report, warningLines } from '../output'

function show(result: CheckResult, flags: OutputFlags): number {
  const lines = [
    ...(flags.quiet ? [] : warningLines(result.warnings)),
    result.ok ? !flags.quiet && 'The environment is valid.' : report(result.issues, process.stdout),
  ]
  // Here the warnings are part of the result.
  return present(flags.json ? result : { ok: result.ok }, flags, () =>
    lines.filter(Boolean).join('\n'),
  )
}

/** `envkeel check` */
export async function checkCommand(
  flags: CheckOptions & OutputFlags & { watch?: boolean },
): Promise<number> {
  if (!flags.watch) return show(await check(flags), flags)
  await watchCheck(
    flags,
    (result) => {
      if (flags.json) return print(JSON.stringify(result))
      show(result, flags)
      if (!flags.quiet) process.stderr.write('Watching for changes...\n')
    },
    complain,
  )
  return 0
}
