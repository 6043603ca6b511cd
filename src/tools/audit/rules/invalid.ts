import { bool, num, port, url } from '../../../core/api'
import { isPlaceholder } from '../../../core/secrets/placeholders'
import { standInOf, variableIn } from '../../../core/text/stand-ins'
import { isIpv4 } from '../../../core/validators/address'
import { accepts } from '../../read-spec/accepts'
import { at, effectiveEntries } from '../queries'
import type { Facts, Observation, Rule } from '../types'

const isPort = (text: string) =>
  text
    .split(':')
    .every((part) => accepts(port({ min: 0 }), part) || (text.includes(':') && isIpv4(part)))

/** `url()` refuses these at a start, by when a tool may have decrypted or replaced them. */
const isFilledInLater = (text: string) => Boolean(standInOf(text) ?? variableIn(text))

/** These take an address without a scheme, even under the name of a URL. */
const NO_SCHEME = /(VERCEL|KAFKA|GRPC|TEMPORAL|MEMCACHED)_(\w+_)?URL$/

/** What a name promises, leniently: Compose's `127.0.0.1:80` is a port, and `/api` is a URL. */
const PROMISES: [
  name: RegExp,
  expected: string,
  test: (value: string) => boolean,
  severity?: 'warning',
][] = [
  [
    /^(IS|HAS|USE|ENABLE|DISABLE)_|_(ENABLED|DISABLED)$/,
    'true or false',
    (value) => accepts(bool(), value),
    'warning',
  ],
  [/(^|(?<!SERIAL|COM|USB)_)PORT$/, 'a port from 0 to 65535', isPort],
  [
    /_UR[LI]$/,
    'a URL with a scheme, such as https://',
    (value) => /^[./:]|^(\*|true)$/.test(value) || isFilledInLater(value) || accepts(url(), value),
  ],
  [
    /_EMAIL$/,
    'an email address',
    (value) => /.@./.test(value) || accepts(bool(), value),
    'warning',
  ],
  [/_(MS|SECONDS|MINUTES|COUNT|RETRIES)$/, 'a number', (value) => accepts(num(), value), 'warning'],
]

const byNames = (facts: Facts): Observation[] =>
  effectiveEntries(facts).flatMap(({ entry, value }) => {
    const [, expected, test, severity] = PROMISES.find(([name]) => name.test(entry.name)) ?? []
    const isJudged =
      test &&
      value?.trim() &&
      !NO_SCHEME.test(entry.name) &&
      !facts.variables.has(entry.name) &&
      !/\$|^(null|false)$/.test(value)
    if (!isJudged || test(value as string)) return []
    const state = isPlaceholder(value as string)
      ? 'is still a placeholder'
      : 'does not hold what its name implies'
    return {
      ...at(entry),
      ...(severity && { severity }),
      message: `${entry.name} ${state}. Set it to ${expected}.`,
    }
  })

const bySpec = ({ profiles }: Facts): Observation[] =>
  profiles.flatMap(({ issues, winners }) =>
    issues
      .filter(({ code }) => code === 'invalid')
      .map(({ name, message, hint }) => ({
        ...at(winners.get(name) ?? { name }),
        message: `${name}: ${message}.${hint ? ` ${hint}` : ''}`,
      })),
  )

/** A value is not what the spec, or else its name, calls for. */
export const invalid: Rule = {
  id: 'invalid',
  severity: 'error',
  check: (facts) => [...bySpec(facts), ...byNames(facts)],
}
