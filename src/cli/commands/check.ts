import { countOf } from '../../core/text/count'
import { formatReport } from '../../core/wording/report'
import { type CheckOptions, type CheckResult, check, watchCheck } from '../../tools/check'
import { stringify } from '../../tools/text/json'
import { complain, loadingLines, type OutputFlags, print, warningLines } from '../output'

function verdictOn({ unjudged }: CheckResult): string {
  if (!unjudged) return 'The environment is valid.'
  return `No problem was found, with ${countOf(unjudged.length, 'variable')} not judged.`
}

/** Here the warnings are part of the result, and so go to stdout with it. */
function formatCheck(result: CheckResult, { quiet }: OutputFlags): string {
  const { ok, issues, warnings } = result
  const lines = quiet ? [] : [...loadingLines(result), ...warningLines(warnings)]
  if (!ok) lines.push(formatReport(issues, process.stdout))
  else if (!quiet) lines.push(verdictOn(result))
  return lines.join('\n')
}

function printWatched(result: CheckResult, flags: OutputFlags): void {
  if (flags.json) {
    print(JSON.stringify(result))
    return
  }
  print(formatCheck(result, flags))
  if (!flags.quiet) process.stderr.write('Watching for changes...\n')
}

/** `envkeel check` */
export async function checkCommand(
  flags: CheckOptions & OutputFlags & { watch?: boolean },
): Promise<number> {
  if (flags.watch) {
    await watchCheck(flags, (result) => printWatched(result, flags), complain)
    return 0
  }
  const result = await check(flags)
  print(flags.json ? stringify(result) : formatCheck(result, flags))
  return result.ok ? 0 : 1
}
