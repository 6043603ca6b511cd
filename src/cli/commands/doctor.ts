import { posix } from 'node:path'
import { type AuditResult, audit, toDoctorResult } from '../../tools/audit/audit'
import type { DoctorOptions } from '../../tools/audit/doctor'
import type { Finding } from '../../tools/audit/finding'
import { git } from '../../tools/project/git'
import { asAnnotations } from '../findings/github'
import { asMarkdown } from '../findings/markdown'
import { asSarif } from '../findings/sarif'
import { findingLines, summaryLines } from '../findings/text'
import { type OutputFlags, present } from '../output'
import { withProgress } from '../progress'

type Flags = DoctorOptions & OutputFlags & { format: string }

/** Services want paths from the top of the repository. */
function fromTop(findings: Finding[], cwd = '.'): Finding[] {
  const prefix = git(cwd, 'rev-parse', '--show-prefix')?.trimEnd() ?? ''
  return findings.map((one) => (one.file ? { ...one, file: posix.join(prefix, one.file) } : one))
}

function format(whole: AuditResult, flags: Flags): string {
  const { quiet, failOn, cwd, all = false } = flags
  const showsWarnings = !quiet || failOn === 'warning'
  const shown = whole.findings.filter(({ severity }) => showsWarnings || severity === 'error')
  const { findings, warnings } = toDoctorResult({ ...whole, findings: shown })
  switch (flags.format) {
    case 'markdown':
      return asMarkdown(findings)
    case 'github':
      return asAnnotations(fromTop(findings, cwd))
    case 'sarif':
      return asSarif(fromTop(findings, cwd), warnings)
    default:
      return [...findingLines(shown, all), ...(quiet ? [] : summaryLines(whole))].join('\n')
  }
}

/** `envkeel doctor` */
export async function doctorCommand(flags: Flags): Promise<number> {
  const result = await withProgress(flags, (onProgress) => audit({ ...flags, onProgress }))
  const output = { quiet: flags.quiet, json: flags.json || flags.format === 'json' }
  return present(toDoctorResult(result), output, () => format(result, flags))
}
