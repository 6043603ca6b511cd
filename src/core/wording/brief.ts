// A page has no terminal and no files, and pays for every byte. Where the full wording masks just
// the secret part of a message, this one leaves out all that could hold a secret.
import { type Failure, type Resolved, variablesIn } from '../resolve/outcome'
import { verdictsFor } from '../secrets/variables'
import { faultOf, isFaultError } from '../spec/fault'
import type { EnvIssue } from '../spec/options'
import { describeChoices } from '../spec/parse'
import { rawText } from '../spec/raw-text'
import {
  bundlerHint,
  invalidMessage,
  missingMessage,
  sectionsOf,
  UNDECLARED_MESSAGE,
} from './messages'
import type { Description, Wording } from './wording'

/** A URL, a connection string or JSON has one of these, and may hold a password. */
const MARKS_OF_STRUCTURE = /[@={[]/

/** `isPlain` says that no secret can be in anyone's words about the failure. */
function describe(failure: Failure, isPlain: boolean): Description {
  const unlessSecret = (quote = '') => (isPlain || quote === '' ? quote : '(hidden)')
  if (failure.kind === 'undeclared') return { message: UNDECLARED_MESSAGE }
  if (failure.kind === 'missing') {
    const { plan, reading } = failure.resolved
    const message = missingMessage(plan.spec, reading.raw, unlessSecret(describeChoices(plan.spec)))
    return { message, hint: bundlerHint(failure.name) }
  }

  const { text, quote, hint, quotedHint } = faultOf(failure.thrown)
  const reason = { message: text + unlessSecret(quote), hint: hint ?? unlessSecret(quotedHint) }
  if (failure.kind === 'complaint') return reason
  const message = invalidMessage(failure.resolved.plan.spec, reason.message)
  const keepsError = isPlain && !isFaultError(failure.thrown)
  return { ...reason, message, userError: keepsError ? failure.thrown : undefined }
}

const formatIssue = ({ name, message, hint }: EnvIssue) =>
  hint ? `    ${name}: ${message}\n        ${hint}` : `    ${name}: ${message}`

/** The wording for a browser. It quotes no value. */
export const wording: Wording = {
  describerFor(resolution) {
    const verdictOf = verdictsFor(resolution)
    const mayHoldSecret = (variable: Resolved) =>
      verdictOf(variable) === 'secret' || MARKS_OF_STRUCTURE.test(rawText(variable.reading.raw))
    return (failure) => {
      const concerned = 'resolved' in failure ? [failure.resolved] : resolution.keys
      return describe(failure, !variablesIn(concerned).some(mayHoldSecret))
    }
  },
  formatReport: (issues) =>
    sectionsOf(issues)
      .flatMap((section) => [section.title, ...section.issues.map(formatIssue)])
      .join('\n'),
  didYouMean(name, candidates) {
    const inCapitals = name.toUpperCase()
    return candidates.includes(inCapitals) ? `Did you mean ${inCapitals}?` : undefined
  },
  // A browser's console does not let an object choose how it is shown.
  maskInLogs: (env) => env,
  outlet: {
    print: (report) => console.error(report),
    warn: ({ message }) => console.warn(message),
    exitOrThrow(error) {
      throw error
    },
  },
}
