// The sentences that both wordings use.
import type { EnvIssue } from '../spec/options'
import type { SpecData } from '../spec/types'

/** The spec's own words about its variable, which end a message. */
function specNotes({ desc, example, docs }: SpecData): string {
  let notes = ''
  if (desc) notes += ` (${desc})`
  if (example) notes += `; example: ${example}`
  if (docs) notes += `; see ${docs}`
  return notes
}

/** `Not set: expected port`. `choices` describes the spec's choices, if it has any. */
export function missingMessage(spec: SpecData, raw: unknown, choices: string): string {
  const problem = raw === undefined ? 'Not set' : 'Blank'
  const wanted = spec.choices ? choices : spec._type
  return (wanted ? `${problem}: expected ${wanted}` : problem) + specNotes(spec)
}

/** `Invalid port: ` and the reason. */
export const invalidMessage = (spec: SpecData, reason: string): string =>
  (spec._type ? `Invalid ${spec._type}: ${reason}` : reason) + specNotes(spec)

/** The message for a variable that `strict` refuses. */
export const UNDECLARED_MESSAGE = 'Not declared'

/** What follows the name that a browser's env lacks. */
export const NOT_IN_BROWSER = 'is not declared, or is server-only'

/** Why a variable may be missing from a bundle. */
export const bundlerHint = (name: string): string =>
  `A bundler inlines only process.env.${name} in full.`

/** The sections of a report that have any issues. */
export function sectionsOf(issues: EnvIssue[]): { title: string; issues: EnvIssue[] }[] {
  const invalid = issues.filter(({ code }) => code !== 'missing')
  const missing = issues.filter(({ code }) => code === 'missing')
  return [
    { title: 'Invalid environment variables:', issues: invalid },
    { title: 'Missing environment variables:', issues: missing },
  ].filter((section) => section.issues.length > 0)
}
