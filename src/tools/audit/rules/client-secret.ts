import { knownCredential } from '../../../core/secrets/credentials'
import { byName } from '../../collections'
import { mayHoldCredential } from '../credential-in'
import type { Finding } from '../finding'
import { at, deployedUses } from '../queries'
import { isMeantToBePublic, isSurelySecretName } from '../secrecy'
import type { Facts, Rule } from '../types'

/** With one of these in its name, a key or a token is for a server alone. */
// biome-ignore format: a table
const SERVER_WORDS = [
  'SECRET', 'PASS', 'PRIVATE', 'CREDENTIAL', 'ADMIN', 'MASTER', 'SIGNING', 'ENCRYPTION',
  'SERVICE_ROLE', 'SERVICE_ACCOUNT', 'SERVICE_KEY',
  'ANTHROPIC', 'AWS', 'GEMINI', 'GITHUB', 'GROQ', 'MAILGUN', 'MISTRAL', 'OPENAI', 'RESEND',
  'SENDGRID', 'TWILIO',
]
const CONNECTION_NAME =
  /(^|_)(DATABASE|DB|POSTGRES(QL)?|MYSQL|MONGO(DB)?|REDIS|AMQP)_(URL|URI|DSN)$|CONNECTION_STRING$/
const CONNECTION_VALUES = [
  /^(postgres(ql)?|mysql|mariadb|mongodb(\+srv)?|rediss?|amqps?|sqlserver):\/\//i,
  /^[\w+]+:\/\/[^\s:/@]*:[^\s/@]+@/,
  /;\s*password=/i,
]

const opensAccount = (value: string) =>
  knownCredential(value) !== undefined || CONNECTION_VALUES.some((shape) => shape.test(value))

/** How bad it is to publish a variable. `name` is without its prefix. */
function severityOf(name: string, values: string[], facts: Facts): Finding['severity'] | undefined {
  if (values.some(opensAccount)) return 'error'
  if (isMeantToBePublic(name, values.find(Boolean))) return undefined
  if (CONNECTION_NAME.test(name)) {
    return values.some((value) => value.startsWith('http')) ? undefined : 'error'
  }
  if (isSurelySecretName(name)) {
    // Many a plain API_KEY is meant for browsers, and nothing here can tell.
    return SERVER_WORDS.some((word) => name.includes(word)) ? 'error' : 'warning'
  }
  return values.some((value) => mayHoldCredential(facts, { name, value })) ? 'warning' : undefined
}

/** A secret or a connection string has the prefix that puts it in the browser's bundle. */
export const clientSecret: Rule = {
  id: 'client-secret',
  severity: 'error',
  check(facts) {
    const places = [...facts.envFiles.flatMap(({ entries }) => entries), ...deployedUses(facts)]
    return [...byName(places)].flatMap(([name, own]) => {
      const prefix = facts.clientPrefixes.find((one) => name.startsWith(one))
      if (!prefix) return []
      const values = own.flatMap((place) => ('value' in place ? place.value : []))
      const severity = severityOf(name.slice(prefix.length), values, facts)
      if (!severity) return []
      const problem = `${name} looks secret, but ${prefix} sends it to every browser.`
      const advice = 'Drop the prefix, and read it on the server.'
      return { ...at(own[0] ?? {}), severity, message: `${problem} ${advice}` }
    })
  },
}
