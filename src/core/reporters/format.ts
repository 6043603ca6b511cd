import { wording } from '#wording'
import { attached } from '../runtime/attachments'
import { globals } from '../runtime/globals'
import { issueCodeOf } from '../spec/errors'
import type { EnvIssue, Errors, ErrorsOf } from '../spec/options'

/** The issue behind each error. An error that `diagnose` did not make gets a plain one. */
export function issuesOf(errors: Errors): EnvIssue[] {
  return Object.entries(errors).flatMap(([name, error]) => {
    if (!error) return []
    const plain = { name, code: issueCodeOf(error), message: error.message }
    return [attached<EnvIssue>(error, `issue.${name}`) ?? plain]
  })
}

/** Sends the report to `logger` in one call, unless there are no errors. */
export function formatErrors<T = Record<string, unknown>>(
  errors: ErrorsOf<NoInfer<T>>,
  logger: (report: string) => void = wording.outlet.print,
): void {
  const issues = issuesOf(errors)
  if (issues.length > 0) logger(wording.formatReport(issues, globals.process?.stderr))
}
