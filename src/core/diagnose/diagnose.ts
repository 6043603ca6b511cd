import { wording } from '#wording'
import type { Failure, Resolution } from '../resolve/outcome'
import { attach } from '../runtime/attachments'
import { put } from '../runtime/properties'
import { EnvError, EnvMissingError, issueCodeOf } from '../spec/errors'
import type { EnvIssue, Errors } from '../spec/options'

function codeOf(failure: Failure): EnvIssue['code'] {
  // A parser may throw an EnvMissingError to call its variable missing.
  if (failure.kind === 'invalid') return issueCodeOf(failure.thrown)
  return failure.kind === 'complaint' ? 'invalid' : failure.kind
}

function errorFor({ name, code, message }: EnvIssue, { options }: Resolution): Error {
  // With no reporter this error is thrown alone, so it names its variable.
  const text = options.reporter === null ? `${name}: ${message}` : message
  return code === 'missing' ? new EnvMissingError(text) : new EnvError(text)
}

/** Turns failures into errors by name, as a reporter receives them. Each carries its issue. */
export function diagnose(resolution: Resolution): Errors {
  const describe = wording.describerFor(resolution)
  const errors: Record<string, Error> = {}
  for (const failure of resolution.failures) {
    const { name } = failure
    const { message, hint, place, userError } = describe(failure)
    const issue = { name, code: codeOf(failure), message, ...(hint ? { hint } : {}), ...place }
    const error = userError instanceof Error ? userError : errorFor(issue, resolution)
    // A parser may throw one error for several variables, so each issue has a slot of its own.
    put(errors, name, attach(error, `issue.${name}`, issue))
  }
  return errors
}
