import { countOf } from '../../core/text/count'
import { printable, shorten } from '../../core/text/printable'
import { type ScanOptions, type ScanResult, scan } from '../../tools/scan/scan'
import type { DynamicReference, Reference } from '../../tools/scan/types'
import { type OutputFlags, present } from '../output'
import { withProgress } from '../progress'

const MAX_FALLBACK_LENGTH = 60

const formatPosition = ({ file, line, column }: DynamicReference) => `  ${file}:${line}:${column}`

function formatReference(reference: Reference): string {
  const { kind, fallback, optional } = reference
  const parts = [formatPosition(reference)]
  if (kind !== 'read') parts.push(kind)
  if (fallback !== undefined)
    parts.push(`fallback: ${shorten(fallback, MAX_FALLBACK_LENGTH) || '""'}`)
  else if (optional) parts.push('optional')
  return parts.join('  ')
}

function formatScan({ variables, dynamic }: ScanResult, { quiet }: OutputFlags): string {
  const total = `${countOf(variables.length, 'variable')}, ${countOf(dynamic.length, 'computed key')}`
  const lines = [
    ...variables.flatMap(({ name, references }) => [name, ...references.map(formatReference)]),
    ...(dynamic.length > 0 ? ['Computed keys', ...dynamic.map(formatPosition)] : []),
    ...(quiet ? [] : [total]),
  ]
  return lines.map(printable).join('\n')
}

/** `envkeel scan` */
export async function scanCommand(flags: ScanOptions & OutputFlags): Promise<number> {
  const result = await withProgress(flags, (onProgress) => scan({ ...flags, onProgress }))
  return present(result, flags, () => formatScan(result, flags))
}
