import { countOf } from '../../core/text/count'
import { printable } from '../../core/text/printable'
import { type InitOptions, type InitResult, init } from '../../tools/init/init'
import { type OutputFlags, present, progress } from '../output'

function formatWritten({ file, added }: InitResult, { update, from }: InitOptions): string {
  if (update && added.length === 0) return `${file} is up to date.`
  if (update) return `Added to ${file}: ${added.join(', ')}`
  if (from) return `Wrote ${file} from ${from}`
  const advice =
    'Those not set today are optional: remove "default: undefined" where one is needed.'
  return `Wrote ${file} with ${countOf(added.length, 'variable')}. ${advice}`
}

/** Code keeps its tabs and line breaks. */
const printableCode = (code: string) => code.replace(/[^\t\r\n]+/g, printable)

/** `envkeel init` */
export async function initCommand(
  flags: InitOptions & OutputFlags & { output?: string },
): Promise<number> {
  const isToStdout = flags.output === '-'
  const dryRun = flags.dryRun || isToStdout
  const spec = isToStdout ? flags.spec : (flags.output ?? flags.spec)
  const result = await init({ ...flags, spec, dryRun, onProgress: progress(flags) })
  const { content, ...summary } = result
  // In JSON, the long text comes last.
  const withContent = { ...summary, content }
  if (dryRun) return present(withContent, flags, () => printableCode(content))
  return present(summary, flags, () => (flags.quiet ? '' : printable(formatWritten(result, flags))))
}
