import { encodingsOf, unescapableRunsOf } from './encodings'
import { partsOf } from './parts'
import { secretsToRedact } from './redact'
import { Search } from './search'
import { maskFound } from './spans'

/** Each way in which a text may give one of `secrets` away. */
export function needlesFor(secrets: string[]): string[] {
  const parts = new Set([...new Set(secrets)].flatMap(partsOf))
  return [...parts].flatMap((part) => [...encodingsOf(part), ...unescapableRunsOf(part)])
}

/**
 * Returns a function that masks the secrets of `envs` wherever they stand in a text, also
 * JSON-escaped, percent-encoded or in base64. Values under 8 characters are left.
 *
 * @example
 * const logger = pino({ hooks: { streamWrite: redactor(env) } })
 */
export function redactor(...envs: object[]): (text: string) => string {
  if (envs.some((env) => typeof env !== 'object' || env === null)) {
    throw new TypeError('redactor takes envs, as in redactor(env), and returns what takes the text')
  }
  // The first text pays for the search, so a start does not, and a `lazyEnv` stays unread.
  let search: Search | undefined
  return (text) => {
    if (typeof text !== 'string') throw new TypeError('A redactor takes a string')
    search ??= new Search(needlesFor(envs.flatMap((env) => secretsToRedact(env))))
    return maskFound(text, search)
  }
}
