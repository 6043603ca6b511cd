// A resolver's own words may hold the secret, and nobody knows the secret to mask it. So they are
// only searched for a likely cause, and never repeated.
import { attach, attached } from '../../core/runtime/attachments'

/** Why a reference has no value. It is wholly in our words. */
export interface Failure {
  problem: string
  hint?: string | undefined
}

const LIKELY_CAUSES = [
  {
    words: /\b(ECONN|ENOTFOUND|EAI_AGAIN)|connection refused|could not connect|no such host/i,
    hint: 'It seems unable to reach its server.',
  },
  {
    words: /\b40[13]\b|(sign|log)(g?ed)?[ -]?in\b|unauthori[sz]ed|denied|forbidden|expired/i,
    hint: 'It seems not to be signed in, or to lack a permission.',
  },
  {
    words: /no identity matched|no secret key|decryption failed|data key/i,
    hint: 'It seems to lack the key that decrypts the secret.',
  },
  {
    words: /\b404\b|not ?found|no such|no value found|does not exist|is not in|isn't an? /i,
    hint: 'It seems to have found nothing under this reference.',
  },
]

/** What a resolver's words point to, if anything. */
export const likelyCauseIn = (theirWords: string): string | undefined =>
  LIKELY_CAUSES.find(({ words }) => words.test(theirWords))?.hint

/** An error whose message may be shown, also by another copy of the package. */
export const errorOf = (failure: Failure): Error =>
  attach(new Error(failure.problem), 'failure', failure)

/** The failure behind whatever a resolver threw. */
export function failureOf(thrown: unknown): Failure {
  const { name, message = thrown, code, cause } = Object(thrown)
  const texts = [name, message, code, cause?.code].filter((text) => typeof text === 'string')
  return (
    attached<Failure>(thrown, 'failure') ?? {
      problem: 'its resolver threw an error, which is not shown since it may hold the secret',
      hint: likelyCauseIn(texts.join(' ')),
    }
  )
}
