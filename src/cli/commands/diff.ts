import { countOf } from '../../core/text/count'
import { shorten } from '../../core/text/printable'
import { type DiffResult, diff } from '../../tools/diff'
import type { ToolOptions } from '../../tools/project/project'
import { columns, type OutputFlags, present } from '../output'

const MAX_CELL_LENGTH = 56

function formatCell(value: string | null): string {
  if (value === null) return '(unset)'
  return value === '' ? '(blank)' : shorten(value, MAX_CELL_LENGTH)
}

function formatDiff({ ok, files, variables }: DiffResult, { quiet }: OutputFlags): string {
  const isMatrix = files.length > 2
  if (ok && quiet) return ''
  if (ok && !isMatrix) {
    return `The files set the same ${countOf(variables.length, 'variable')} to the same values.`
  }

  const header = ['', ...files.map(({ file }) => file)]
  const shown = isMatrix ? variables : variables.filter(({ status }) => status !== 'same')
  const rows = shown.map(({ name, status, values }) => {
    return [name, ...values.map(formatCell), status === 'partial' ? '' : status]
  })
  if (isMatrix) {
    rows.push(['Coverage', ...files.map(({ coverage }) => `${Math.floor(coverage * 100)}%`)])
  }
  return columns([header, ...rows])
}

/** `envkeel diff` */
export async function diffCommand(
  flags: ToolOptions & OutputFlags,
  files: string[],
): Promise<number> {
  const result = await diff(files, flags)
  return present(result, flags, () => formatDiff(result, flags))
}
