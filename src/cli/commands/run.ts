import { formatReport } from '../../core/wording/report'
import type { CheckResult } from '../../tools/check'
import { type RunOptions, run } from '../../tools/run/run'
import { stringify } from '../../tools/text/json'
import { loadingLines, type OutputFlags, warn } from '../output'

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP']

/** Stdout belongs to the program, so all else goes to stderr. */
function printChecked(result: CheckResult, flags: OutputFlags): void {
  if (!flags.json) warn(result.warnings, flags)
  if (result.ok) return
  const report = [...loadingLines(result), formatReport(result.issues, process.stderr)]
  const text = flags.json ? stringify(result) : report.join('\n')
  process.stderr.write(`${text}\n`)
}

/** If a reader such as `head` goes away, that is for the program to find, and its ending is still ours. */
function outliveReaders(): void {
  for (const output of [process.stdout, process.stderr]) {
    output.removeAllListeners('error').on('error', () => {})
  }
}

/** `envkeel run` */
export async function runCommand(
  flags: RunOptions & OutputFlags,
  command: string[],
): Promise<number> {
  const onChecked = (result: CheckResult) => printChecked(result, flags)
  if (flags.redact) outliveReaders()
  const { exitCode, signal } = await run(command, { ...flags, onChecked })
  // Ending as the program did lets a shell or a supervisor see the signal.
  if (signal && ENDING_SIGNALS.includes(signal)) process.kill(process.pid, signal)
  return exitCode
}
