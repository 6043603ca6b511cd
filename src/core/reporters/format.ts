import { paint, place, printable, printToStderr } from '#platform'
import { attached } from '../runtime/attachments'
import { issueCodeOf } from '../spec/errors'
import type { EnvIssue } from '../spec/options'

/** The errors that a reporter receives, by name. */
export type Errors = Partial<Record<string, Error>>

/** The issue behind each error. An error that did not come from the resolver gets a plain one. */
export const issuesOf = (errors: Errors): EnvIssue[] =>
  Object.entries(errors).flatMap(([name, error]) =>
    error
      ? (attached<EnvIssue>(error, `issue.${name}`) ?? {
          name,
          code: issueCodeOf(error),
          message: error.message,
        })
      : [],
  )

const describe = (issue: EnvIssue) =>
  `\n    ${printable(`${issue.name}: ${issue.message}${issue.file ? ` (${place(issue)})` : ''}`)}` +
  (issue.hint ? `\n        ${issue.hint}` : '')

/** The report: a section of invalid variables and a section of missing ones. */
export const formatIssues = (issues: EnvIssue[]): string =>
  ['Invalid', 'Missing']
    .flatMap((title, isMissing) => {
      const lines = issues.filter(({ code }) => +(code === 'missing') === isMissing).map(describe)
      return lines[0] ? `${title} environment variables:${lines.join('')}` : []
    })
    .join('\n')

/** Sends the report to `logger` in one call, unless there are no errors. */
export function formatErrors(
  errors: Errors,
  logger: (report: string) => void = printToStderr,
): void {
  const report = formatIssues(issuesOf(errors))
  if (report) logger(paint(report))
}
