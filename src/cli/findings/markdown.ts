import { formatPlace } from '../../core/text/place'
import type { Finding } from '../../tools/audit/finding'
import { markdownCode, markdownTable, markdownText } from '../../tools/text/markdown'
import { totalsOf } from './text'

/** A table, for a comment or a job's summary. */
export function asMarkdown(findings: Finding[]): string {
  const having = (severity: string) => findings.filter((one) => one.severity === severity)
  const rows = [...having('error'), ...having('warning')].map((finding) => [
    finding.severity,
    markdownCode(finding.rule),
    finding.file ? markdownCode(formatPlace(finding)) : '',
    markdownText(finding.message),
  ])
  const blocks = ['## envkeel doctor', totalsOf(findings)]
  if (rows.length > 0) blocks.push(markdownTable(['Severity', 'Rule', 'Place', 'Finding'], rows))
  return blocks.join('\n\n')
}
