import { fileAndLine } from '../../../core/text/place'
import { byName } from '../../collections'
import { isNamedAfterDependency } from '../known-names'
import { at } from '../queries'
import type { Facts, Rule } from '../types'
import { offersIn } from '../unused-names'

/** A library that is handed none of its vendor's variables most likely reads them by itself. */
function mayBeForDependency({ dependencies, needsOfUsers, clientPrefixes }: Facts, name: string) {
  function vendorOf(one: string): string {
    const prefix = clientPrefixes.find((start) => one.startsWith(start)) ?? ''
    return one.slice(prefix.length).split('_')[0] ?? ''
  }
  const vendor = vendorOf(name)
  if (!isNamedAfterDependency(vendor, dependencies)) return false
  return ![...needsOfUsers.keys()].some((other) => vendorOf(other) === vendor)
}

/** The rule `unused`. */
export const unused: Rule = {
  id: 'unused',
  summary: 'An env file or a template has a variable that nothing refers to.',
  check(facts) {
    const { envFiles, unusedNames, isReadByLibrary } = facts
    const real = envFiles.filter(({ isTemplate }) => !isTemplate)
    const templates = envFiles.filter(({ isTemplate }) => isTemplate)
    const active = new Set(envFiles.flatMap(({ entries }) => entries))
    return [...byName([...real, ...templates].flatMap(offersIn))].flatMap(([name, own]) => {
      const [first] = own
      if (!first || !unusedNames.has(name)) return []
      const problem = `${name} is ${active.has(first) ? 'set' : 'listed'}, but nothing refers to it.`
      // The apps of a workspace often share one list, and import more than their package.json says.
      const isMinor = isReadByLibrary(name) || mayBeForDependency(facts, name)
      return { ...at(first), places: own.map(fileAndLine), problem, advice: 'Remove it.', isMinor }
    })
  },
}
