import { printable, shorten } from '../../core/text/printable'
import { type ScanOptions, type ScanResult, scan } from '../../tools/scan/scan'
import type { DynamicReference, Reference } from '../../tools/scan/types'
import { count, type OutputFlags, present, progress } from '../output'

const where = ({ file, line, column }: DynamicReference) => `  ${file}:${line}:${column}`

function describe(reference: Reference): string {
  const { kind, fallback, optional } = reference
  const notes = [
    kind !== 'read' && kind,
    fallback === undefined ? optional && 'optional' : `fallback: ${shorten(fallback, 60) || '""'}`,
  ]
  return [where(reference), ...notes.filter(Boolean)].join('  ')
}

const format = ({ variables, dynamic }: ScanResult, { quiet }: OutputFlags) =>
  [
    ...variables.flatMap(({ name, references }) => [name, ...references.map(describe)]),
    ...(dynamic.length ? ['Computed keys', ...dynamic.map(where)] : []),
    ...(quiet
      ? []
      : [`${count(variables.length, 'variable')}, ${count(dynamic.length, 'computed key')}`]),
  ]
    .map(printable)
    .join('\n')

/** `envkeel scan` */
export async function scanCommand(flags: ScanOptions & OutputFlags): Promise<number> {
  const result = await scan({ ...flags, onProgress: progress(flags) })
  return present(result, flags, () => format(result, flags))
}
