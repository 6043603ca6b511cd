import { bool, num, port, url } from '../../../core/api'
import { isPlaceholder } from '../../../core/secrets/placeholders'
import { standInOf, variableIn } from '../../../core/text/stand-ins'
import { isIpv4 } from '../../../core/validators/address'
import { isReference } from '../../../files/resolvers/references'
import { accepts } from '../../read-spec/accepts'
import { type ImpliedType, impliedTypeOf } from '../../text/implied-types'
import { at, effectiveEntries, isCompletedElsewhere, isCopied, isNeeded } from '../queries'
import type { Facts, Observation, Rule } from '../types'

/** Compose's `127.0.0.1:80` is a port too, and a server listens on a socket's path as well. */
function isPort(text: string): boolean {
  if (text.startsWith('/')) return true
  const parts = text.split(':')
  return parts.every(
    (part) => accepts(port({ min: 0 }), part) || (parts.length > 1 && isIpv4(part)),
  )
}

/** `url()` refuses these at a start, by when a tool may have decrypted or replaced them. */
const isFilledInLater = (text: string) => Boolean(standInOf(text) ?? variableIn(text))

/** So is `/api`, a setting for CORS, and git's `user@host:path`. */
const isUrl = (text: string) =>
  /^[./:]|^(\*|true)$|^git@/.test(text) || isFilledInLater(text) || accepts(url(), text)

/** What is expected of each type, leniently. A host is written in too many ways to judge. */
const EXPECTATIONS: Partial<Record<ImpliedType, { words: string; admits(text: string): boolean }>> =
  {
    bool: { words: 'true or false', admits: (text) => accepts(bool(), text) || text.includes(',') },
    port: { words: 'a port from 0 to 65535', admits: isPort },
    url: { words: 'a URL with a scheme, such as https://', admits: isUrl },
    email: {
      words: 'an email address',
      admits: (text) => /.@./.test(text) || accepts(bool(), text),
    },
    num: { words: 'a number', admits: (text) => accepts(num(), text) },
  }

/** A value that is blank, is still to be expanded, switches the setting off, or names a mode. */
const NO_VALUE = /^\s*$|\$|^(null|false|auto|max|unlimited|always|never|prefer|require)$/

function byNames(facts: Facts): Observation[] {
  return effectiveEntries(facts).flatMap(({ entry, value = '' }) => {
    const { name } = entry
    const type = facts.variables.has(name) ? undefined : impliedTypeOf(name)
    const expectation = type && EXPECTATIONS[type]
    if (!expectation || NO_VALUE.test(value) || expectation.admits(value)) return []
    if (isReference(value, facts.schemes) || isCompletedElsewhere(facts, entry)) return []
    const isUnfilled = isPlaceholder(value)
    const state = isUnfilled ? 'is still a placeholder' : 'does not hold what its name implies'
    return {
      ...at(entry),
      problem: `${name} ${state}.`,
      advice: `Set it to ${expectation.words}.`,
      // People fill in the features that they use.
      isMinor: isUnfilled && !isNeeded(facts.needsOfUsers.get(name)) && isCopied(facts, entry),
    }
  })
}

function bySpec({ profiles }: Facts): Observation[] {
  return profiles.flatMap(({ issues, winners }) =>
    issues
      .filter(({ code }) => code === 'invalid')
      .map(({ name, message, hint }) => ({
        ...at(winners.get(name) ?? { name }),
        isProven: true,
        problem: `${name}: ${message}.`,
        advice: hint,
      })),
  )
}

/** The rule `invalid`. */
export const invalid: Rule = {
  id: 'invalid',
  summary: 'A value is not what the spec, or else its name, calls for.',
  check: (facts) => [...bySpec(facts), ...byNames(facts)],
}
