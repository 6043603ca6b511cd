import { posix } from 'node:path'
import { byName, uniqueBy } from '../../collections'
import { isModule } from '../../read-spec/data/read'
import type { Use } from '../../scan/types'
import { isToolingPath } from '../../tree/paths'
import { isNoSetting, isSetByPlatform } from '../known-names'
import { at } from '../queries'
import type { Facts, Observation, Rule } from '../types'

/** Next.js runs these ahead of the program. */
const INSTRUMENTATION = /(^|\/)instrumentation(-client)?\.[jt]s$/

/** Such as `env.server.ts` or `env-defaults.js`. */
const FEEDS_THE_SPEC = /(^|\/)env[.-][^/]*$/

/** Whether a direct read loses nothing that the spec could give it. */
function isHarmless(
  { needs, specFiles, variables, framework }: Facts,
  { name, isOfService }: Use,
): boolean {
  if (!needs.get(name)?.isDeclared)
    return framework ? isSetByPlatform(name, true) : name !== 'PORT' && isSetByPlatform(name, false)
  // A data spec gives code no env to import, and a preset has no default for a read to miss.
  const hasNoBetterWay = !specFiles.some(isModule) || variables.get(name)?.isPreset === true
  return name === 'NODE_ENV' || isOfService === true || hasNoBetterWay
}

/**
 * A project that validates with another library has not asked for every read to go through it. So
 * one that copes by itself is minor, if its variable is known to whoever sets the program up.
 */
function isDeliberate(facts: Facts, { name, optional, file }: Use): boolean {
  const isTold =
    facts.needs.get(name)?.isDeclared || facts.supply.listingOf(name) || facts.isDocumented(name)
  return FEEDS_THE_SPEC.test(file) || isNoSetting(name) || (optional && Boolean(isTold))
}

/** Of the specs for a server and for a browser, the one on a variable's side. */
function specFor({ specFiles, clientPrefixes }: Facts, name: string): string | undefined {
  const isPublic = clientPrefixes.some((prefix) => name.startsWith(prefix))
  return (
    specFiles.find((file) => posix.basename(file).includes('client') === isPublic) ?? specFiles[0]
  )
}

const observe = (facts: Facts, use: Use): Observation => ({
  ...at(use),
  problem: `${use.name} is read past the spec.`,
  advice: facts.needs.get(use.name)?.isDeclared
    ? 'Read it from the validated env.'
    : `Declare it in ${specFor(facts, use.name)}.`,
})

function besideOtherSpec(facts: Facts, reads: Use[]): Observation[] {
  return [...byName(reads).values()].flatMap((own) => {
    const slips = own.filter((use) => !isDeliberate(facts, use))
    return (slips.length > 0 ? slips : own).map((use) => ({
      ...observe(facts, use),
      isOfProject: true,
      isMinor: slips.length === 0,
      habit: 'direct-reads',
    }))
  })
}

/** The rule `unvalidated`. */
export const unvalidated: Rule = {
  id: 'unvalidated',
  summary: 'Code reads a variable directly, past the spec.',
  check(facts) {
    const { specFiles, variables, uses } = facts
    if (specFiles.length === 0) return []
    const isExempt = (file: string) =>
      specFiles.includes(file) || isToolingPath(file) || INSTRUMENTATION.test(file)
    const reads = uses.filter(
      (use) => use.kind === 'read' && !isExempt(use.file) && !isHarmless(facts, use),
    )
    const firstInEachFile = (all: Use[]) =>
      uniqueBy(all.reverse(), ({ name, file }) => `${name} ${file}`).reverse()
    return variables.size > 0
      ? firstInEachFile(reads).map((use) => observe(facts, use))
      : besideOtherSpec(facts, reads)
  },
}
