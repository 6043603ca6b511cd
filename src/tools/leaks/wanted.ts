// Decides which values count as a leak wherever they stand.
import { knownCredential } from '../../core/secrets/credentials'
import { secretsIn } from '../../core/secrets/masker'
import { partsOf } from '../../core/secrets/parts'
import { isPlainText } from '../../core/secrets/random'
import { isDistinctive } from '../../core/secrets/repeats'
import { type Subject, verdictOn } from '../../core/secrets/verdict'
import type { EnvWarning } from '../../core/spec/options'
import { isMeantToBePublic, isPublishable, isStandIn, isSurelySecretName } from '../audit/secrecy'
import type { EnvFile } from '../audit/types'
import { uniqueBy } from '../collections'
import { CLIENT_PREFIXES } from '../project/frameworks'
import { subjectOfSetting } from '../read-spec/subjects'
import type { Setting } from '../read-spec/types'
import type { Wanted } from './finder'
import type { Values } from './values'

/** What there is to look for. */
export interface Selection {
  wanted: Wanted[]
  /** Whether any of it is the project's. A CI service's own token is no sign that the app's are there. */
  hasOwn: boolean
  /** What is not looked for, and why. */
  warnings: EnvWarning[]
}

function isForClient({ name, value }: Setting, values: Values): boolean {
  const { subjectFor, clientPrefixes, clientNames } = values
  if (subjectFor(name).secret) return false
  const hasPrefix = [...CLIENT_PREFIXES, ...clientPrefixes].some((one) => name.startsWith(one))
  return hasPrefix || clientNames.includes(name) || isPublishable(name, value)
}

/** A team commits such a file for its dummy values. */
const isSharedForDevelopment = ({ git, isForDevelopment }: EnvFile) =>
  git === 'tracked' && isForDevelopment

/**
 * A client's copy shows that a URL with a key in it is meant to be public, and so is a key of a kind
 * that browsers use. It excuses another named secret only if the copy's spec has `secret: false`.
 */
function publishedFor(
  { name, value }: Setting,
  subject: Subject,
  values: Values,
  ofClient: Setting[],
): string[] {
  const isDeclaredSecret = subject.secret || subject.isSecretByDefault
  const mayBePublic =
    verdictOn(subject) !== 'secret' || (!isDeclaredSecret && isMeantToBePublic(name, value))
  const isVouchedFor = (copy: Setting) =>
    !isDeclaredSecret && values.subjectFor(copy.name).secret === false
  const copies = mayBePublic ? ofClient : ofClient.filter(isVouchedFor)
  return [...values.published, ...copies.map((copy) => copy.value)]
}

/** Words under a doubtful name, as in `TOKEN_HEADER=Authorization`, are likely a setting. */
function isLikelySetting({ value }: Setting, subject: Subject): boolean {
  const { name, secret, isSecretByDefault } = subject
  return isPlainText(value) && !(secret || isSecretByDefault || isSurelySecretName(name))
}

/** The secrets in a value that nobody has published on purpose, and the texts that give them away. */
function textsOf(setting: Setting, subject: Subject, published: string[], schemes: string[]) {
  const isOpen = (text: string) =>
    isStandIn(text, schemes) || published.some((one) => one.includes(text))
  const secrets = secretsIn(setting.value, subject).filter((secret) => !isOpen(secret))
  const parts = isLikelySetting(setting, subject) ? [] : secrets.flatMap(partsOf)
  return { secrets, texts: parts.filter((text) => isDistinctive(text) && !isOpen(text)) }
}

const warningOf = (code: string, name: string, problem: string): EnvWarning => ({
  code,
  message: `${name} ${problem}`,
  name,
})

/** A client's variable is not looked for, but an issuer's secret in one is no slip to keep quiet about. */
function clientWarnings({ name, value }: Setting): EnvWarning[] {
  const kind = knownCredential(value)
  return kind ? [warningOf('client-secret', name, `is meant for browsers, but holds ${kind}`)] : []
}

/** Picks what to look for. */
export function selectWanted(values: Values): Selection {
  const { settings, subjectFor, envFiles, hasSpec } = values
  const filesByName = new Map(envFiles.map((envFile) => [envFile.file, envFile]))
  const forClient = new Set(settings.filter((setting) => isForClient(setting, values)))
  const ofClient = [...forClient]
  const wanted: Wanted[] = []
  const warnings = ofClient.flatMap(clientWarnings)
  let hasOwn = false

  for (const setting of settings) {
    const { name, file } = setting
    const envFile = filesByName.get(file ?? '')
    if (forClient.has(setting) || (envFile && isSharedForDevelopment(envFile))) continue
    const subject = subjectOfSetting(setting, subjectFor)
    // What merely looks random in a tracked file was put there for all to read.
    if (envFile?.git === 'tracked') subject.mayBeId = true

    const published = publishedFor(setting, subject, values, ofClient)
    const { secrets, texts } = textsOf(setting, subject, published, values.schemes)
    for (const text of texts) wanted.push({ name, text })
    const isOwn = file !== undefined || subjectFor(name).isDeclared
    if (texts.length > 0 && (isOwn || !hasSpec)) hasOwn = true
    if (texts.length === 0 && secrets.length > 0 && isOwn) {
      warnings.push(warningOf('indistinct-secret', name, 'is too short or too common to look for'))
    }
  }
  return { wanted, hasOwn, warnings: uniqueBy(warnings, ({ message }) => message) }
}
