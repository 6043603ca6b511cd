// JSON Schema's patterns have no flags. Zod leaves them out in silence, so that `/a/i` would read
// as `/a/`.
import { attempt, isPromise } from '../../../core/runtime/maybe-async'
import type { StandardSchema } from '../../../core/spec/standard-schema'

/** Hardly a pattern takes all of these. */
const PROBES = ['\0', '', 'a', 'A', '0']

/** The patterns that Zod names, with their flags, when it refuses a text. */
function patternsInIssues(standard: StandardSchema): string[] {
  return PROBES.flatMap((text) => {
    // A refinement may throw or wait, and then tells nothing.
    const result = attempt(
      () => standard['~standard'].validate(text),
      () => undefined,
    )
    const issues = isPromise(result) ? [] : (result?.issues ?? [])
    return Array.from(issues, (issue) => String(Reflect.get(issue, 'pattern')))
  })
}

/**
 * Makes the function that gives a pattern of this schema as `/source/flags`, unless its flags are
 * in doubt.
 */
export function literalsFor(standard: StandardSchema): (source: string) => string | undefined {
  if (Reflect.get(standard['~standard'], 'vendor') !== 'zod') return (source) => `/${source}/`
  return (source) => patternsInIssues(standard).find((literal) => literal.startsWith(`/${source}/`))
}
