import { formatPlace } from '../../core/text/place'
import { printable } from '../../core/text/printable'
import { type DoctorOptions, doctor } from '../../tools/audit/doctor'
import type { Finding } from '../../tools/audit/types'
import { git } from '../../tools/project/git'
import { markdownCode, markdownTable, markdownText } from '../../tools/text/markdown'
import { count, type OutputFlags, present, progress } from '../output'

function summary(findings: Finding[]): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length
  return findings.length
    ? `${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}`
    : 'No findings.'
}

const asText = (finding: Finding) =>
  `${printable(`${formatPlace(finding)}  ${finding.severity}  ${finding.rule}`.trim())}\n    ${printable(finding.message)}`

function asMarkdown(findings: Finding[]): string {
  const rows = findings.map((finding) => [
    finding.severity,
    markdownCode(finding.rule),
    finding.file ? markdownCode(formatPlace(finding)) : '',
    markdownText(finding.message),
  ])
  return [
    '## envkeel doctor',
    summary(findings),
    rows.length && markdownTable(['Severity', 'Rule', 'Place', 'Finding'], rows),
  ]
    .filter(Boolean)
    .join('\n\n')
}

/** A workflow command. GitHub wants paths from the top of the repository, which `prefix` leads down from. */
function asAnnotation({ severity, rule, file, line, message }: Finding, prefix: string): string {
  const encode = (text: string, special: RegExp) =>
    printable(text.replace(special, encodeURIComponent))
  const properties = Object.entries({ file: file && prefix + file, line, title: `envkeel ${rule}` })
    .filter(([, value]) => value)
    .map(([key, value]) => `${key}=${encode(String(value), /[%\r\n:,]/g)}`)
  return `::${severity} ${properties.join(',')}::${encode(message, /[%\r\n]/g)}`
}

/** `envkeel doctor` */
export async function doctorCommand(
  flags: DoctorOptions & OutputFlags & { format: string },
): Promise<number> {
  const result = await doctor({ ...flags, onProgress: progress(flags) })
  const { format, quiet, failOn, cwd = '.' } = flags
  const findings = result.findings.filter(
    ({ severity }) => !quiet || severity === 'error' || failOn === 'warning',
  )
  return present(result, { quiet, json: flags.json || format === 'json' }, () => {
    if (format === 'markdown') return asMarkdown(findings)
    if (format === 'text')
      return [...findings.map(asText), ...(quiet ? [] : [summary(findings)])].join('\n')
    const prefix = git(cwd, 'rev-parse', '--show-prefix')?.trimEnd() ?? ''
    return findings.map((finding) => asAnnotation(finding, prefix)).join('\n')
  })
}
