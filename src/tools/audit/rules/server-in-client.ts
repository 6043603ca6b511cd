import { maskText } from '../../../core/secrets/masker'
import { verdictOn } from '../../../core/secrets/verdict'
import { at, effectiveEntries } from '../queries'
import { isMeantToBePublic, isPublishable } from '../secrecy'
import type { ClientRead, Crossing, Facts, HandedValue, Observation, Rule } from '../types'

const IN_BROWSER: Record<ClientRead['inBrowser'], string> = {
  undefined: 'In the browser it is undefined',
  unset: 'In the browser it is unset, so it takes its default or fails validation',
  throws: 'In the browser the read throws',
}

/** Whether the verdict hides a variable, or part of a value that a file gives it. */
function looksSecret(facts: Facts, name: string): boolean {
  if (isPublishable(name)) return false
  const subject = facts.subjectFor(name)
  if (verdictOn(subject) === 'secret') return true
  return effectiveEntries(facts).some(
    ({ entry, value = entry.value }) => entry.name === name && maskText(value, subject) !== value,
  )
}

function describeRead(read: ClientRead, subject: string, isSecret: boolean) {
  const { file, entry, inBrowser, isPrerendered } = read
  const reader =
    entry === file ? 'client code reads it' : `the client code in ${entry} uses this read`
  const onServer = isPrerendered
    ? ", and the server's render can put its value in the page's HTML"
    : ''
  const advice = isSecret
    ? 'Read it in server code alone, and do not give it the client prefix.'
    : 'Read it in server code, or give it the client prefix if it is public.'
  return { problem: `${subject}, but ${reader}. ${IN_BROWSER[inBrowser]}${onServer}.`, advice }
}

function describeHandover({ kind, receiver }: HandedValue, subject: string, isSecret: boolean) {
  const way =
    kind === 'prop' ? `it is handed to the client component ${receiver}` : `${receiver} returns it`
  const outcome = isSecret
    ? 'Whoever gets the page can read it in the HTML.'
    : "Its value goes into the page's HTML."
  const advice = isSecret
    ? 'Keep it on the server, and replace the secret if this was deployed.'
    : 'Keep it on the server, or if it is public, give it the client prefix or add it to ignoreNames.'
  return { problem: `${subject}, but ${way}. ${outcome}`, advice }
}

/** What a page shows or links to, and what names the app to another service. */
const FOR_A_PAGE = /_(ID|NAME|TITLE|LABEL|PROVIDER|ENABLED|VERSION|DOMAIN|URL)$/
const OF_THE_BACK_END = /(^|_)(INTERNAL|PRIVATE|ADMIN|SERVER|BACKEND|SERVICE|DB|DATABASE)_/

/** The reads on a crossing's line. */
const usesAt = ({ uses }: Facts, { file, line }: Crossing) =>
  uses.filter((use) => use.file === file && use.line === line)

/** How much a crossing matters whose variable is no secret. */
function weighSetting(facts: Facts, crossing: Crossing): Partial<Observation> {
  const { kind, name = '' } = crossing
  if (kind !== 'read') {
    const isForPage = FOR_A_PAGE.test(name) && !OF_THE_BACK_END.test(name)
    const isMinor = isForPage || isMeantToBePublic(name)
    // Whether it is public is decided once, however many pages hand it over.
    return { isOfProject: true, isMinor, habit: 'settings-in-client' }
  }
  const uses = usesAt(facts, crossing)
  const hasFallback = uses.some((use) => use.name === name && use.fallback !== undefined)
  // As in `env.A ?? env.NEXT_PUBLIC_A`.
  const hasPublicTwin = uses.some((use) =>
    facts.clientPrefixes.some((prefix) => use.name === prefix + name),
  )
  return { isMinor: hasPublicTwin, habit: hasFallback ? 'settings-in-client' : undefined }
}

/** The rule `server-in-client`. */
export const serverInClient: Rule = {
  id: 'server-in-client',
  summary: 'Client code reads a server variable, or is handed one.',
  check(facts) {
    return facts.crossings.map((crossing) => {
      const { name } = crossing
      const isSecret = name === undefined || looksSecret(facts, name)
      const what = isSecret ? 'a server variable that looks secret' : 'a server variable'
      const subject = name
        ? `${name} is ${what}`
        : "The whole environment holds the server's secrets"
      const words =
        crossing.kind === 'read'
          ? describeRead(crossing, subject, isSecret)
          : describeHandover(crossing, subject, isSecret)
      return { ...at(crossing), ...words, ...(isSecret ? {} : weighSetting(facts, crossing)) }
    })
  },
}
