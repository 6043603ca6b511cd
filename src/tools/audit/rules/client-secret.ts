import { knownCredential } from '../../../core/secrets/credentials'
import { fileAndLine } from '../../../core/text/place'
import { byName } from '../../collections'
import { mayHoldCredential } from '../credential-in'
import { isForMonitoring } from '../known-names'
import { at } from '../queries'
import { isMeantToBePublic, isNeverPublic, isSurelySecretName } from '../secrecy'
import type { Facts, Rule } from '../types'

const CONNECTION_NAME =
  /(^|_)(DATABASE|DB|POSTGRES(QL)?|MYSQL|MONGO(DB)?|REDIS|AMQP)_(URL|URI|DSN)$|CONNECTION_STRING$/
const CONNECTION_VALUE =
  /^(postgres(ql)?|mysql|mariadb|mongodb(\+srv)?|rediss?|amqps?|sqlserver):\/\//i
const WITH_PASSWORD = /^[\w+]+:\/\/[^\s:/@]*:[^\s/@]+@|;\s*password=/i

const opensAccount = (value: string) =>
  knownCredential(value) !== undefined || WITH_PASSWORD.test(value)

/** Whether a variable looks as if it were for a server alone. `name` is without its prefix. */
function looksSecret(name: string, values: string[], facts: Facts): boolean {
  if (values.some((value) => CONNECTION_VALUE.test(value))) return true
  if (isMeantToBePublic(name, values.find(Boolean))) return false
  if (CONNECTION_NAME.test(name)) return !values.some((value) => value.startsWith('http'))
  return (
    isSurelySecretName(name) || values.some((value) => mayHoldCredential(facts, { name, value }))
  )
}

/** These keys are never for a browser: they sign, or they spend the owner's money. */
const KEY_OF_A_SERVER =
  /SIGNING|ENCRYPTION|JWT|MASTER|AWS|OPEN_?AI|OPENROUTER|ANTHROPIC|GEMINI|GROQ|SENDGRID|MAILGUN|RESEND/

/** Monitoring services give out keys that only send events, and many others have a key for their widget. */
function isMostlyForBrowsers(facts: Facts, name: string, values: string[]): boolean {
  if (isNeverPublic(name)) return false
  const holdsCredential = values.some((value) => mayHoldCredential(facts, { name, value }))
  const isPlainKey = /\w_KEY$/.test(name) && name !== 'API_KEY' && !KEY_OF_A_SERVER.test(name)
  return isForMonitoring(name) || (isPlainKey && !holdsCredential)
}

/** The rule `client-secret`. */
export const clientSecret: Rule = {
  id: 'client-secret',
  summary: "A secret or a connection string has the prefix that puts it in the browser's bundle.",
  check(facts) {
    const places = [...facts.envFiles.flatMap(({ entries }) => entries), ...facts.uses]
    return [...byName(places)].flatMap(([name, own]) => {
      const prefix = facts.clientPrefixes.find((one) => name.startsWith(one))
      if (!prefix) return []
      const values = own.flatMap((place) => ('value' in place ? place.value : []))
      const isProven = values.some(opensAccount)
      if (!isProven && !looksSecret(name.slice(prefix.length), values, facts)) return []
      const problem = `${name} looks secret, but ${prefix} sends it to every browser.`
      return {
        ...at(own[0] ?? {}),
        places: own.map(fileAndLine),
        isProven,
        isOfProject: true,
        isMinor: !isProven && isMostlyForBrowsers(facts, name.slice(prefix.length), values),
        problem,
        advice: 'Drop the prefix, and read it on the server.',
      }
    })
  },
}
