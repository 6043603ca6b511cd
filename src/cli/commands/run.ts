import { type RunOptions, run } from '../../tools/run'
import { stringify } from '../../tools/text/json'
import { type OutputFlags, report, warn } from '../output'

/** `envkeel run`. Stdout belongs to the program, so all else goes to stderr. */
export async function runCommand(
  flags: RunOptions & OutputFlags,
  command: string[],
): Promise<number> {
  const { exitCode, signal } = await run(command, {
    ...flags,
    onChecked(result) {
      if (!flags.json) warn(result.warnings, flags)
      if (!result.ok)
        process.stderr.write(
          `${flags.json ? stringify(result) : report(result.issues, process.stderr)}\n`,
        )
    },
  })
  // Ending as the program did lets a shell or a supervisor see the signal.
  if (signal === 'SIGINT' || signal === 'SIGTERM' || signal === 'SIGHUP')
    process.kill(process.pid, signal)
  return exitCode
}
