import { printable } from '../../core/text/printable'
import type { Finding } from '../../tools/audit/finding'

const escapeMessage = (text: string) => printable(text.replace(/[%\r\n]/g, encodeURIComponent))
const escapeProperty = (text: string) => printable(text.replace(/[%\r\n:,]/g, encodeURIComponent))

/** Workflow commands. */
export function asAnnotations(findings: Finding[]): string {
  const commands = findings.map(({ severity, rule, file, line, message }) => {
    const properties: string[] = []
    if (file) properties.push(`file=${escapeProperty(file)}`)
    if (line) properties.push(`line=${line}`)
    properties.push(`title=envkeel ${rule}`)
    return `::${severity} ${properties.join(',')}::${escapeMessage(message)}`
  })
  return commands.join('\n')
}
