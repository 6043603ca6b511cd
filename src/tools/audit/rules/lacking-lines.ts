// The part of `example-drift` that finds what a local env file lacks.
import { isSecretName } from '../../../core/secrets/names'
import { byName } from '../../collections'
import { impliedTypeOf } from '../../text/implied-types'
import { isForMonitoring, isReadByDependency, isReadByTool } from '../known-names'
import { at, isNeeded, isSecretVariable } from '../queries'
import { localEntriesIn } from '../templates'
import type { Entry, Facts, Need, Observation } from '../types'

/** What code that tests a variable takes an unset one for. */
const SWITCHED_OFF = /^(false|0|off|no)$/i

/** Whether a blank line asks for a key or an address, without which some part of the program is off. */
function asksForValue(facts: Facts, name: string, need: Need): boolean {
  const isKeyOrAddress = isSecretVariable(facts, name) || impliedTypeOf(name) === 'url'
  return isKeyOrAddress && need.fallback === undefined && !isForMonitoring(name)
}

/** Whether a program may run otherwise without a line of its template than with it. */
function makesADifference(facts: Facts, { name, value }: Entry): boolean {
  const need = facts.needsOfUsers.get(name)
  if (!need) return true
  // `missing` tells of what is needed, unless it passes over this file or another app's has the name.
  if (need.certainty !== 'optional')
    return !facts.supply.hasLocalFiles || facts.isSetForAllUsers(name)
  // This loader refuses to start without any line of the template.
  if (facts.dependencies.has('dotenv-safe')) return true
  if (value === '') return asksForValue(facts, name, need)
  // A spec has the last word on what is optional.
  if (need.isOfSpec || name === 'NODE_ENV') return false
  return need.fallback === undefined ? !SWITCHED_OFF.test(value) : need.fallback !== value
}

/** What the template lists, and no env file sets. */
export function onlyInTemplate(facts: Facts): Observation[] {
  const { envFiles, followedTemplates, supply, needsOfUsers, unusedNames } = facts
  const local = localEntriesIn(envFiles)
  function isLacking(entry: Entry): boolean {
    const { name } = entry
    if (unusedNames.has(name) || local.has(name)) return false
    if (!supply.isSetForOthers(name)) return !supply.isSet(name) && makesADifference(facts, entry)
    return isNeeded(needsOfUsers.get(name)) || makesADifference(facts, entry)
  }
  const lacks = (name: string) =>
    supply.isSetForOthers(name) ? 'no local env file' : 'no env file'
  const isOptional = (name: string) => needsOfUsers.get(name)?.certainty === 'optional'
  return followedTemplates
    .flatMap(({ entries }) => entries)
    .filter(isLacking)
    .map((entry) => ({
      ...at(entry),
      problem: `${entry.name} is in the template, but in ${lacks(entry.name)}.`,
      advice: 'Set it, or if it is optional, make its line in the template a comment.',
      habit: entry.value === '' && isOptional(entry.name) ? 'short-env-file' : undefined,
    }))
}

/** Whether a line of a README, which may be for another package or an old version, matters to this one. */
function mattersInReadme(facts: Facts, entry: Entry): boolean {
  const { name } = entry
  const need = facts.needsOfUsers.get(name)
  // `missing` leaves it to the host.
  if (name === 'PORT' && isNeeded(need)) return true
  if (need) return makesADifference(facts, entry)
  const isReadByLibrary = isReadByTool(name) || isReadByDependency(name, facts.dependencies)
  return isReadByLibrary && isSecretName(name) && !isForMonitoring(name)
}

/** What the README of a package without a template sets, and no env file does. */
export function onlyInReadme(facts: Facts): Observation[] {
  if (localEntriesIn(facts.envFiles).size === 0) return []
  return [...byName(facts.readmeEntries).values()]
    .flatMap(([first]) => first ?? [])
    .filter((entry) => !facts.supply.isSet(entry.name) && mattersInReadme(facts, entry))
    .map((entry) => ({
      ...at(entry),
      problem: `${entry.name} is in the README, but in no env file.`,
      advice: 'Set it, or add a template that lists it as a comment.',
      habit: 'short-env-file',
    }))
}
