import { fileAndLine } from '../../../core/text/place'
import { byName } from '../../collections'
import { at } from '../queries'
import type { Rule } from '../types'
import { offersIn } from '../unused-names'

/** The rule `unused`. */
export const unused: Rule = {
  id: 'unused',
  summary: 'An env file or a template has a variable that nothing refers to.',
  check({ envFiles, unusedNames, isReadByLibrary }) {
    const real = envFiles.filter(({ isTemplate }) => !isTemplate)
    const templates = envFiles.filter(({ isTemplate }) => isTemplate)
    const active = new Set(envFiles.flatMap(({ entries }) => entries))
    return [...byName([...real, ...templates].flatMap(offersIn))].flatMap(([name, own]) => {
      const [first] = own
      if (!first || !unusedNames.has(name)) return []
      const problem = `${name} is ${active.has(first) ? 'set' : 'listed'}, but nothing refers to it.`
      // The apps of a workspace often share one list, and import more than their package.json says.
      const isMinor = isReadByLibrary(name)
      return { ...at(first), places: own.map(fileAndLine), problem, advice: 'Remove it.', isMinor }
    })
  },
}
