import { shorten } from '../../core/text/printable'
import { type DiffResult, diff } from '../../tools/diff'
import type { ToolOptions } from '../../tools/project/project'
import { columns, count, type OutputFlags, present } from '../output'

function format({ ok, files, variables }: DiffResult, { quiet }: OutputFlags): string {
  if (ok && (quiet || files.length === 2))
    return quiet
      ? ''
      : `The files set the same ${count(variables.length, 'variable')} to the same values.`
  const isMatrix = files.length > 2
  const cell = (value: string | null) =>
    value === null ? '(unset)' : shorten(value, 56) || '(blank)'
  const rows = variables
    .filter(({ status }) => isMatrix || status !== 'same')
    .map(({ name, status, values }) => [
      name,
      ...values.map(cell),
      status === 'partial' ? '' : status,
    ])
  const coverage = ['Coverage', ...files.map((one) => `${Math.floor(one.coverage * 100)}%`)]
  return columns([['', ...files.map(({ file }) => file)], ...rows, ...(isMatrix ? [coverage] : [])])
}

/** `envkeel diff` */
export async function diffCommand(
  flags: ToolOptions & OutputFlags,
  files: string[],
): Promise<number> {
  const result = await diff(files, flags)
  return present(result, flags, () => format(result, flags))
}
