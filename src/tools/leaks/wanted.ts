// Decides which values count as a leak wherever they stand.
import { secretsIn } from '../../core/secrets/masker'
import { partsOf } from '../../core/secrets/parts'
import { isDistinctive } from '../../core/secrets/repeats'
import { type Subject, verdictOn } from '../../core/secrets/verdict'
import { CLIENT_PREFIXES } from '../audit/frameworks'
import { isPublishable, isStandIn } from '../audit/secrecy'
import type { EnvFile } from '../audit/types'
import { subjectOfSetting } from '../read-spec/subjects'
import type { Setting } from '../read-spec/types'
import type { Wanted } from './finder'
import type { Values } from './values'

/** What there is to look for. */
export interface Selection {
  wanted: Wanted[]
  /** Whether any of it is the project's. A CI service's own token is no sign that the app's are there. */
  hasOwn: boolean
  /** The variables whose secret is so short or so common that any file may hold it. */
  indistinct: string[]
}

function isForClient({ name, value }: Setting, { subjectFor, clientPrefixes }: Values): boolean {
  if (subjectFor(name).secret) return false
  const hasPrefix = [...CLIENT_PREFIXES, ...clientPrefixes].some((one) => name.startsWith(one))
  return hasPrefix || isPublishable(name, value)
}

/** A team commits such a file for its dummy values. */
const isSharedForDevelopment = ({ git, isForTests, base }: EnvFile) =>
  git === 'tracked' && (isForTests || /\.dev(elopment)?$/.test(base))

/** A client's copy shows that a URL with a key in it is meant to be public. It excuses no named secret. */
function publishedFor(subject: Subject, { published }: Values, clientValues: string[]): string[] {
  return verdictOn(subject) === 'secret' ? published : [...published, ...clientValues]
}

/** Picks the texts that give a secret away, and that nobody has published on purpose. */
export function selectWanted(values: Values): Selection {
  const { settings, subjectFor, envFiles, hasSpec } = values
  const filesByName = new Map(envFiles.map((envFile) => [envFile.file, envFile]))
  const clientValues = settings.filter((one) => isForClient(one, values)).map(({ value }) => value)
  const selection: Selection = { wanted: [], hasOwn: false, indistinct: [] }

  for (const setting of settings) {
    const { name, value, file } = setting
    const envFile = filesByName.get(file ?? '')
    if (isForClient(setting, values) || (envFile && isSharedForDevelopment(envFile))) continue
    const subject = subjectOfSetting(setting, subjectFor)
    // What merely looks random in a tracked file was put there for all to read.
    if (envFile?.git === 'tracked') subject.mayBeId = true

    const published = publishedFor(subject, values, clientValues)
    const isOpen = (text: string) => isStandIn(text) || published.some((one) => one.includes(text))
    const secrets = secretsIn(value, subject).filter((secret) => !isOpen(secret))
    const texts = secrets.flatMap(partsOf).filter((text) => isDistinctive(text) && !isOpen(text))
    for (const text of texts) selection.wanted.push({ name, text })

    const isOwn = file !== undefined || subjectFor(name).isDeclared
    if (texts.length > 0 && (isOwn || !hasSpec)) selection.hasOwn = true
    if (texts.length === 0 && secrets.length > 0 && isOwn) selection.indistinct.push(name)
  }
  return selection
}
