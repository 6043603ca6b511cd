import { countOf } from '../../core/text/count'
import { printable } from '../../core/text/printable'
import { init } from '../../tools/init/init'
import type { InitOptions, InitResult } from '../../tools/init/options'
import { formOf } from '../../tools/read-spec/data/read'
import { type OutputFlags, present } from '../output'
import { withProgress } from '../progress'

const MARKS_OF_OPTIONAL = {
  module: '"default: undefined"',
  json: '"required": false',
  lines: 'the ?',
}

function formatWritten(result: InitResult, { update, from }: InitOptions): string {
  const { added, client } = result
  const file = client ? `${result.file} and ${client.file}` : result.file
  if (update && added.length === 0) return `${file} is up to date.`
  if (update) return `Added to ${file}: ${added.join(', ')}`
  if (from) return `Wrote ${file} from ${from}`
  return [
    `Wrote ${file} with ${countOf(added.length, 'variable')}.`,
    'Those not set today are optional, unless a schema requires them.',
    `Remove ${MARKS_OF_OPTIONAL[formOf(result.file)]} where one is needed.`,
  ].join(' ')
}

/** Code keeps its tabs and line breaks. */
const printableCode = (code: string) => code.replace(/[^\t\r\n]+/g, printable)

function formatPreview({ file, content, client }: InitResult): string {
  return client ? `// ${file}\n${content}\n// ${client.file}\n${client.content}` : content
}

/** `envkeel init` */
export async function initCommand(
  flags: InitOptions & OutputFlags & { output?: string },
): Promise<number> {
  const isToStdout = flags.output === '-'
  const dryRun = flags.dryRun || isToStdout
  const spec = isToStdout ? flags.spec : (flags.output ?? flags.spec)
  // What is printed for a pipe must be one module.
  const plain = flags.plain || isToStdout
  const result = await withProgress(flags, (onProgress) =>
    init({ ...flags, spec, dryRun, plain, onProgress }),
  )
  const { content, client, ...rest } = result
  const summary = { ...rest, ...(client && { client: { file: client.file } }) }
  // In JSON, the long text comes last.
  const withContent = { ...rest, content, client }
  if (dryRun) return present(withContent, flags, () => printableCode(formatPreview(result)))
  return present(summary, flags, () => (flags.quiet ? '' : printable(formatWritten(result, flags))))
}
