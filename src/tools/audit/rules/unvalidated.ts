import { isModule } from '../../read-spec/data/read'
import { isToolingPath } from '../../tree/paths'
import { isSetByPlatform } from '../known-names'
import { at, deployedUses } from '../queries'
import type { Rule } from '../types'

/** Code reads a variable directly, past the spec. */
export const unvalidated: Rule = {
  id: 'unvalidated',
  severity: 'warning',
  check(facts) {
    const { specFiles, variables, framework } = facts
    const [spec] = specFiles
    if (!spec) return []
    const uses = deployedUses(facts)
    const declared = new Set([
      ...variables.keys(),
      ...uses.filter(({ kind }) => kind === 'declaration').map(({ name }) => name),
    ])
    // A data spec gives code no env to import, and a preset has no default for a read to miss.
    const isFine = (name: string) =>
      declared.has(name)
        ? name === 'NODE_ENV' || !specFiles.some(isModule) || variables.get(name)?.isPreset
        : name !== 'PORT' && isSetByPlatform(name, !!framework)
    return uses
      .filter(
        ({ kind, file, name }) =>
          kind === 'read' && !specFiles.includes(file) && !isToolingPath(file) && !isFine(name),
      )
      .filter(({ name, isOfService }) => !(isOfService && declared.has(name)))
      .map((use) => {
        const advice = declared.has(use.name)
          ? 'Read it from the validated env'
          : `Declare it in ${spec}`
        return { ...at(use), message: `${use.name} is read past the spec. ${advice}.` }
      })
  },
}
