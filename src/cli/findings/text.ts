// The audit's report for a person.
import { countOf } from '../../core/text/count'
import { formatPlace } from '../../core/text/place'
import { printable } from '../../core/text/printable'
import type { AuditResult } from '../../tools/audit/audit'
import type { Finding } from '../../tools/audit/finding'
import { RULES } from '../../tools/audit/rules/all'
import type { Judged } from '../../tools/audit/types'
import { groupBy } from '../../tools/collections'
import { columns, loadingLines } from '../output'

/** How many findings of a group are shown without `--all`. */
const MAX_SHOWN = 8
const SEVERITIES = ['error', 'warning'] as const

/** How many findings there are of each severity. */
export function totalsOf(findings: Pick<Finding, 'severity'>[]): string {
  if (findings.length === 0) return 'No findings.'
  const errors = findings.filter(({ severity }) => severity === 'error').length
  return `${countOf(errors, 'error')}, ${countOf(findings.length - errors, 'warning')}`
}

const indented = (text: string) => text.replace(/^/gm, '  ')

/** The findings of one rule and severity. Each advice follows those that it is for. */
function groupLines(group: Judged[], title: string, showsAll: boolean): string[] {
  const shown = showsAll ? group : group.slice(0, MAX_SHOWN)
  const folded = group.length - shown.length
  const blocks = [...groupBy(shown, ({ advice }) => advice)].flatMap(([advice, own]) => [
    columns(own.map((finding) => [formatPlace(finding), finding.problem])),
    ...(advice ? [printable(`> ${advice}`)] : []),
  ])
  if (folded > 0) blocks.push(`... and ${folded} more. --all shows them.`)
  return [`${title} (${group.length})`, ...blocks.map(indented), '']
}

/** The findings by rule, the worst first. */
export function findingLines(findings: Judged[], showsAll: boolean): string[] {
  const byTitle = groupBy(findings, ({ severity, rule }) => `${severity}: ${rule}`)
  const titles = SEVERITIES.flatMap((severity) => RULES.map(({ id }) => `${severity}: ${id}`))
  return titles.flatMap((title) => {
    const group = byTitle.get(title)
    return group ? groupLines(group, title, showsAll) : []
  })
}

function conventionLines({ conventions = [] }: AuditResult): string[] {
  return conventions.flatMap(({ dir, convention }) =>
    loadingLines({ convention }).map((line) => (dir === '.' ? line : `${printable(dir)}: ${line}`)),
  )
}

function fixLines({ fixes, findings }: AuditResult): string[] {
  if (fixes) {
    const byFile = [...groupBy(fixes, ({ file }) => file)]
    return byFile.map(([file, own]) =>
      printable(`Added ${countOf(own.length, 'line')} to ${file}.`),
    )
  }
  const count = findings.filter(({ mend }) => mend).length
  return count > 0
    ? [
        `--fix can mend ${countOf(count, 'finding')}, by adding lines to a template or to .gitignore.`,
      ]
    : []
}

function baselineLines({ baseline }: AuditResult): string[] {
  if (!baseline) return []
  const { file, hidden, gone } = baseline
  const lines = [`${file} hides ${countOf(hidden, 'known finding')}.`]
  if (gone > 0)
    lines.push(`It also lists ${countOf(gone, 'finding')} that --update-baseline would drop.`)
  return lines
}

const minorLines = ({ minor }: AuditResult): string[] =>
  minor ? [`--all also shows ${countOf(minor, 'minor finding')}.`] : []

/** What follows the findings. */
export function summaryLines(result: AuditResult): string[] {
  return [
    ...conventionLines(result),
    ...fixLines(result),
    ...baselineLines(result),
    ...minorLines(result),
    totalsOf(result.findings),
  ]
}
