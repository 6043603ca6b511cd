import { uniqueBy } from '../../collections'
import { isModule } from '../../read-spec/data/read'
import type { Use } from '../../scan/types'
import { isToolingPath } from '../../tree/paths'
import { isNoSetting, isSetByPlatform } from '../known-names'
import { at } from '../queries'
import type { Facts, Rule } from '../types'

/** Next.js runs these ahead of the program. */
const INSTRUMENTATION = /(^|\/)instrumentation(-client)?\.[jt]s$/

/** Such a module feeds the spec. */
const ENV_MODULE = /(^|\/)env[.-][^/]*$/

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
 * one that copes by itself is left alone, if its variable is known to whoever sets the program up.
 */
function isDeliberate(facts: Facts, { name, optional, file }: Use): boolean {
  const isTold =
    facts.needs.get(name)?.isDeclared || facts.supply.listingOf(name) || facts.isDocumented(name)
  return ENV_MODULE.test(file) || isNoSetting(name) || (optional && Boolean(isTold))
}

/** The rule `unvalidated`. */
export const unvalidated: Rule = {
  id: 'unvalidated',
  summary: 'Code reads a variable directly, past the spec.',
  check(facts) {
    const { specFiles, needs, uses } = facts
    const [spec] = specFiles
    if (!spec) return []
    const reads = uses
      .filter(
        ({ kind, file }) => kind === 'read' && !specFiles.includes(file) && !isToolingPath(file),
      )
      .filter((use) => !INSTRUMENTATION.test(use.file) && !isHarmless(facts, use))
    const isOurs = facts.variables.size > 0
    const reported = isOurs ? reads : reads.filter((use) => !isDeliberate(facts, use))
    const firstInEachFile = uniqueBy(reported.reverse(), ({ name, file }) => `${name} ${file}`)
    return firstInEachFile.map((use) => ({
      isOfProject: !isOurs,
      ...at(use),
      problem: `${use.name} is read past the spec.`,
      advice: needs.get(use.name)?.isDeclared
        ? 'Read it from the validated env.'
        : `Declare it in ${spec}.`,
    }))
  },
}
