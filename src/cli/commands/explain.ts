import type { Explanation } from '../../core/reporters/explain'
import { formatPlace } from '../../core/text/place'
import { shorten } from '../../core/text/printable'
import { type CheckOptions, explain } from '../../tools/check'
import { columns, type OutputFlags, present, report } from '../output'

const show = (value: unknown) => (value === undefined ? '-' : shorten(JSON.stringify(value), 200))

const rowsFor = (variable: Explanation) => [
  [variable.name, show(variable.value), formatPlace(variable) || variable.origin],
  ...variable.shadowed.map((lost) => [
    '  shadows',
    show(lost.value),
    formatPlace(lost) || lost.origin,
  ]),
]

/** `envkeel explain` */
export async function explainCommand(
  flags: CheckOptions & OutputFlags,
  name?: string,
): Promise<number> {
  const result = await explain({ ...flags, name })
  return present(result, flags, () =>
    `${columns(result.variables.flatMap(rowsFor))}\n\n${report(result.issues, process.stdout)}`.trim(),
  )
}
