import { hasCredential } from '../../../core/secrets/credentials'
import { byName } from '../../collections'
import { at, deployedUses } from '../queries'
import { holdsSecret, isMeantToBePublic } from '../secrecy'
import type { Observation, Rule } from '../types'

const SURELY_SECRET =
  /SECRET|PASS|PRIVATE|CREDENTIAL|SERVICE_(ROLE|ACCOUNT|KEY)|GROQ|GEMINI|MISTRAL|ADMIN|MASTER|SIGNING|ENCRYPTION|OPENAI|ANTHROPIC|SENDGRID|RESEND|MAILGUN|TWILIO|GITHUB|AWS/
const CONNECTION_NAME =
  /(^|_)(DATABASE|DB|POSTGRES(QL)?|MYSQL|MONGO(DB)?|REDIS|AMQP)_(URL|URI|DSN)$|CONNECTION_STRING$/
const CONNECTION_VALUE =
  /^(postgres(ql)?|mysql|mariadb|mongodb(\+srv)?|rediss?|amqps?|sqlserver):\/\/|^[\w+]+:\/\/[^\s:/@]*:[^\s/@]+@|;\s*password=/i

function judge(name: string, values: string[]): Pick<Observation, 'severity'> | undefined {
  if (values.some((value) => hasCredential(value) || CONNECTION_VALUE.test(value))) return {}
  if (isMeantToBePublic(name, values.find(Boolean))) return undefined
  if (CONNECTION_NAME.test(name))
    return values.some((value) => value.startsWith('http')) ? undefined : {}
  if (!holdsSecret(name)) return undefined
  // Many a plain API_KEY is meant for browsers, and nothing here can tell.
  return SURELY_SECRET.test(name) ? {} : { severity: 'warning' }
}

/** A secret or a connection string has the prefix that puts it in the browser's bundle. */
export const clientSecret: Rule = {
  id: 'client-secret',
  severity: 'error',
  check(facts) {
    const places = [...facts.envFiles.flatMap(({ entries }) => entries), ...deployedUses(facts)]
    return [...byName(places)].flatMap(([name, own]) => {
      const prefix = facts.clientPrefixes.find((one) => name.startsWith(one))
      const verdict =
        prefix &&
        judge(
          name.slice(prefix.length),
          own.flatMap((place) => ('value' in place ? place.value : [])),
        )
      if (!verdict) return []
      return {
        ...at(own[0] ?? {}),
        ...verdict,
        message: `${name} looks secret, but ${prefix} sends it to every browser. Drop the prefix, and read it on the server.`,
      }
    })
  },
}
