import {
  declaredNames,
  type Failure,
  type Resolution,
  type Resolved,
  withMembers,
} from '../resolve/outcome'
import { isJsonError, maskEchoes, withConversions } from '../secrets/echoes'
import { isJsonLike } from '../secrets/formats'
import { leavesOf } from '../secrets/leaves'
import { MASK } from '../secrets/mask'
import { maskText } from '../secrets/masker'
import { type Secrecy, secrecyOf } from '../secrets/secret-texts'
import { subjectOf } from '../secrets/variables'
import { verdictOn } from '../secrets/verdict'
import { definitionsOf } from '../source/origins'
import { namesIfListable } from '../source/read'
import { type Fault, faultOf, isFaultError } from '../spec/fault'
import { describeChoices } from '../spec/parse'
import { rawText } from '../spec/raw-text'
import type { SpecData } from '../spec/types'
import { didYouMean } from '../text/near-miss'
import { fileAndLine } from '../text/place'
import { printable, shorten } from '../text/printable'
import { causeOfMissing, causeOfNearChoice, causeShownBy } from './causes'
import { invalidMessage, missingMessage, UNDECLARED_MESSAGE } from './messages'
import type { Description } from './wording'

const MAX_VALUE_LENGTH = 60
const MAX_QUOTE_LENGTH = 500

/** What is known of a whole validation. It is worked out once, however many keys fail. */
interface Background {
  resolution: Resolution
  secrecy: Secrecy
  /** The names that the specs read. They are never masked. */
  declared: Set<string>
  /** The names that the source sets and no spec reads. */
  undeclared: string[]
}

const sourceText = ({ reading }: Resolved): string => rawText(reading.raw ?? '')

const isSecret = (resolved: Resolved, { secrecy }: Background): boolean =>
  secrecy.verdictOf(resolved) === 'secret'

/** Whether no part of a value is quoted. JSON that is refused may have a password under any key. */
function isWhollyHidden(resolved: Resolved, background: Background): boolean {
  return isSecret(resolved, background) || isJsonLike(sourceText(resolved))
}

/** The texts of a key that no message may repeat, not even in part. */
function secretTextsOf(resolved: Resolved, background: Background): string[] {
  const { secrecy } = background
  const texts = secrecy.textsOf(resolved)
  if (isSecret(resolved, background)) {
    // Short choices, as of a SIGNING_KEY_KIND, are worth showing; a long one may be the secret itself.
    return [...texts, ...leavesOf(resolved.plan.spec.choices).filter(({ length }) => length > 8)]
  }
  const raw = sourceText(resolved)
  const isCopy =
    texts.length === 0 && secrecy.verdictOf(resolved) !== 'public' && secrecy.repeatsSecret(raw)
  return isCopy ? [raw] : texts
}

/** The values in JSON that was refused. Any of them may be a password; its keys are none. */
function refusedJsonValues(resolved: Resolved): string[] {
  const text = sourceText(resolved)
  const isRefusedJson = resolved.outcome.status === 'invalid' && isJsonLike(text)
  return isRefusedJson ? [text.replace(/"[^"]*":/g, '')] : []
}

/** Someone else's words, with a mask for each word that repeats a secret of `keys`. */
function maskSecretsIn(quote: string, keys: Resolved[], background: Background): string {
  if (quote === '') return quote
  const secrets = keys.flatMap((key) => [
    ...secretTextsOf(key, background).flatMap(withConversions),
    ...refusedJsonValues(key),
  ])
  // What was parsed may have been decoded first, and so be none of these texts.
  if (secrets.length > 0 && isJsonError(quote)) return 'it is not valid JSON'
  // Masking a bounded text takes linear time. The margin lets a secret at the cut be recognised.
  const bounded = quote.slice(0, MAX_QUOTE_LENGTH + 10)
  return shorten(maskEchoes(bounded, secrets, background.declared), MAX_QUOTE_LENGTH)
}

function withMaskedExample(spec: SpecData): SpecData {
  const subject = { name: '', isSample: true }
  return spec.example ? { ...spec, example: maskText(String(spec.example), subject) } : spec
}

/** A variable that only another key or the `secrets` option calls secret hides its choices too. */
function maskedChoices(resolved: Resolved, background: Background): string {
  const { plan, reading } = resolved
  const ownVerdict = verdictOn(subjectOf(plan, reading.name, reading.definitions[0]))
  const isSecretByOthers = isSecret(resolved, background) && ownVerdict !== 'secret'
  const spec = isSecretByOthers ? { ...plan.spec, secret: true } : plan.spec
  return maskSecretsIn(describeChoices(spec), [resolved], background)
}

function describeMissing(resolved: Resolved, background: Background): Description {
  const { plan, reading } = resolved
  const choices = plan.spec.choices ? maskedChoices(resolved, background) : ''
  return {
    message: missingMessage(withMaskedExample(plan.spec), reading.raw, choices),
    hint: causeOfMissing(resolved, background.resolution.nodeEnv, background.undeclared),
  }
}

/** The value as a report may quote it, or `undefined` if it may not. */
function quotableValue(
  resolved: Resolved,
  fault: Fault,
  background: Background,
): string | undefined {
  const raw = sourceText(resolved)
  if (raw === '' || fault.unquotable || isWhollyHidden(resolved, background)) return undefined
  const holdsSecret = secretTextsOf(resolved, background).length > 0
  if (!holdsSecret) return shorten(fault.part ?? raw, MAX_VALUE_LENGTH)
  const { plan, reading } = resolved
  const { repeatsSecret } = background.secrecy
  const masked = maskText(raw, subjectOf(plan, reading.name), { repeatsSecret })
  return masked === MASK ? undefined : shorten(masked, MAX_VALUE_LENGTH)
}

/** A value between quotes that cannot be taken for its own. */
function inQuotes(value: string): string {
  if (!value.includes('"')) return `"${value}"`
  return value.includes("'") ? `"${value.replaceAll('"', '\\"')}"` : `'${value}'`
}

function describeInvalid(resolved: Resolved, thrown: unknown, background: Background): Description {
  const fault = faultOf(thrown)
  const masked = (foreignWords = '') => maskSecretsIn(foreignWords, [resolved], background)

  // Our own words never hold the value, so it follows them. Anyone else's may have it already.
  const isOurMessage = fault.text !== ''
  const value = isOurMessage ? quotableValue(resolved, fault, background) : undefined
  const reason =
    fault.text + masked(fault.quote) + (value === undefined ? '' : `, got ${inQuotes(value)}`)

  // What the value itself shows, such as quotes around it, is the first thing to mend.
  const culprit = fault.part ?? sourceText(resolved)
  const { choices } = resolved.plan.spec._item ?? resolved.plan.spec
  const nearChoice = value === undefined ? undefined : causeOfNearChoice(culprit, choices)
  const evidentCause = causeShownBy(culprit) ?? nearChoice

  // An error can carry the value anywhere: in its stack, its cause or its fields.
  const mayLeak =
    isWhollyHidden(resolved, background) || secretTextsOf(resolved, background).length > 0
  return {
    message: invalidMessage(withMaskedExample(resolved.plan.spec), reason),
    hint: evidentCause ?? fault.hint ?? masked(fault.quotedHint),
    userError: mayLeak || isFaultError(thrown) ? undefined : thrown,
  }
}

function describeComplaint(thrown: unknown, background: Background): Description {
  const { text, quote = '', quotedHint = '' } = faultOf(thrown)
  // The rule has seen every value, so it may repeat any secret.
  const keys = withMembers(background.resolution.keys)
  return {
    message: text + maskSecretsIn(quote, keys, background),
    hint: maskSecretsIn(quotedHint, keys, background),
  }
}

function describeFailure(failure: Failure, background: Background): Description {
  switch (failure.kind) {
    case 'missing':
      return describeMissing(failure.resolved, background)
    case 'invalid':
      return describeInvalid(failure.resolved, failure.thrown, background)
    case 'complaint':
      return describeComplaint(failure.thrown, background)
    case 'undeclared':
      return {
        message: UNDECLARED_MESSAGE,
        hint: didYouMean(failure.name, [...background.declared]),
      }
  }
}

/** Gives the function that says, of each failure, what is wrong, where, and why it may be. */
export function describerFor(resolution: Resolution): (failure: Failure) => Description {
  const { source, keys } = resolution
  const declared = new Set(declaredNames(keys))
  const undeclared = (namesIfListable(source) ?? []).filter((name) => !declared.has(name))
  const background = { resolution, secrecy: secrecyOf(resolution), declared, undeclared }

  return (failure) => {
    const { message, hint = '', userError } = describeFailure(failure, background)
    const [winner] = definitionsOf(source, failure.name)
    const place = fileAndLine(winner)
    return { message: printable(message), hint: printable(hint), place, userError }
  }
}
