import { uniqueBy } from '../../collections'
import { isModule } from '../../read-spec/data/read'
import type { Use } from '../../scan/types'
import { isToolingPath } from '../../tree/paths'
import { isSetByPlatform } from '../known-names'
import { at } from '../queries'
import type { Facts, Rule } from '../types'

/** Next.js runs these ahead of the program. */
const INSTRUMENTATION = /(^|\/)instrumentation(-client)?\.[jt]s$/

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
    const firstInEachFile = uniqueBy(reads.reverse(), ({ name, file }) => `${name} ${file}`)
    return firstInEachFile.map((use) => ({
      ...at(use),
      problem: `${use.name} is read past the spec.`,
      advice: needs.get(use.name)?.isDeclared
        ? 'Read it from the validated env.'
        : `Declare it in ${spec}.`,
    }))
  },
}
