import { formatPlace } from '../../core/text/place'
import { shorten } from '../../core/text/printable'
import { formatReport } from '../../core/wording/report'
import { type CheckOptions, type ExplainResult, explain } from '../../tools/check'
import type { CheckedVariable } from '../../tools/read-spec/types'
import { columns, loadingLines, type OutputFlags, present } from '../output'

const VALUE_COLUMN_WIDTH = 200

function rowOf(label: string, setting: Omit<CheckedVariable, 'name' | 'shadowed'>): string[] {
  const { value, origin, unknown, via = '' } = setting
  if (unknown) return [label, 'unknown', formatPlace(setting), via]
  const shown = value === undefined ? '-' : shorten(JSON.stringify(value), VALUE_COLUMN_WIDTH)
  return [label, shown, formatPlace(setting) || origin, via]
}

function formatExplained(result: ExplainResult, { quiet }: OutputFlags): string {
  const { variables, issues } = result
  const rows = variables.flatMap((variable) => [
    rowOf(variable.name, variable),
    ...variable.shadowed.map((lost) => rowOf('  shadows', lost)),
  ])
  const heading = quiet ? [] : loadingLines(result)
  return [...heading, columns(rows), '', formatReport(issues, process.stdout)].join('\n').trim()
}

/** `envkeel explain` */
export async function explainCommand(
  flags: CheckOptions & OutputFlags,
  name?: string,
): Promise<number> {
  const result = await explain({ ...flags, name })
  return present(result, flags, () => formatExplained(result, flags))
}
