import { countOf } from '../../core/text/count'
import { formatPlace } from '../../core/text/place'
import { printable } from '../../core/text/printable'
import { type DoctorOptions, type DoctorResult, doctor } from '../../tools/audit/doctor'
import type { Finding } from '../../tools/audit/finding'
import { git } from '../../tools/project/git'
import { markdownCode, markdownTable, markdownText } from '../../tools/text/markdown'
import { loadingLines, type OutputFlags, present, progress } from '../output'

function summaryOf(findings: Finding[]): string {
  if (findings.length === 0) return 'No findings.'
  const errors = findings.filter(({ severity }) => severity === 'error').length
  return `${countOf(errors, 'error')}, ${countOf(findings.length - errors, 'warning')}`
}

function conventionLines({ conventions = [] }: DoctorResult): string[] {
  return conventions.flatMap(({ dir, convention }) =>
    loadingLines({ convention }).map((line) => (dir === '.' ? line : `${printable(dir)}: ${line}`)),
  )
}

function asText(findings: Finding[], result: DoctorResult, { quiet }: OutputFlags): string {
  const lines = findings.flatMap((finding) => {
    const title = `${formatPlace(finding)}  ${finding.severity}  ${finding.rule}`
    return [printable(title.trim()), `    ${printable(finding.message)}`]
  })
  if (!quiet) lines.push(...conventionLines(result), summaryOf(findings))
  return lines.join('\n')
}

function asMarkdown(findings: Finding[]): string {
  const rows = findings.map((finding) => [
    finding.severity,
    markdownCode(finding.rule),
    finding.file ? markdownCode(formatPlace(finding)) : '',
    markdownText(finding.message),
  ])
  const blocks = ['## envkeel doctor', summaryOf(findings)]
  if (rows.length > 0) blocks.push(markdownTable(['Severity', 'Rule', 'Place', 'Finding'], rows))
  return blocks.join('\n\n')
}

const escapeMessage = (text: string) => printable(text.replace(/[%\r\n]/g, encodeURIComponent))
const escapeProperty = (text: string) => printable(text.replace(/[%\r\n:,]/g, encodeURIComponent))

/** Workflow commands. GitHub wants their paths from the top of the repository. */
function asAnnotations(findings: Finding[], cwd = '.'): string {
  const pathFromTop = git(cwd, 'rev-parse', '--show-prefix')?.trimEnd() ?? ''
  const commands = findings.map(({ severity, rule, file, line, message }) => {
    const properties: string[] = []
    if (file) properties.push(`file=${escapeProperty(pathFromTop + file)}`)
    if (line) properties.push(`line=${line}`)
    properties.push(`title=envkeel ${rule}`)
    return `::${severity} ${properties.join(',')}::${escapeMessage(message)}`
  })
  return commands.join('\n')
}

/** `envkeel doctor` */
export async function doctorCommand(
  flags: DoctorOptions & OutputFlags & { format: string },
): Promise<number> {
  const result = await doctor({ ...flags, onProgress: progress(flags) })
  const { format, quiet, failOn, cwd } = flags
  const showsWarnings = !quiet || failOn === 'warning'
  const findings = result.findings.filter(({ severity }) => showsWarnings || severity === 'error')
  return present(result, { quiet, json: flags.json || format === 'json' }, () => {
    if (format === 'markdown') return asMarkdown(findings)
    return format === 'github' ? asAnnotations(findings, cwd) : asText(findings, result, flags)
  })
}
