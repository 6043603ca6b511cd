import { byName } from '../../collections'
import { impliedTypeOf } from '../../text/implied-types'
import { isForMonitoring, isNoSetting, isSetByPlatform } from '../known-names'
import { at, isGivenByPlatform, isNeeded, isSecretVariable, listingMend } from '../queries'
import { localFilesAmong } from '../templates'
import type { Entry, EnvFile, Facts, Need, Observation, Rule } from '../types'
import { isMissing } from './missing'

const ADD_IT =
  'Add it there: as a comment if it is optional, and without its value if it is secret.'

const localEntriesIn = (files: EnvFile[]) =>
  byName(localFilesAmong(files).flatMap(({ entries }) => entries))

function belongsInTemplate({ variables, supply }: Facts, name: string): boolean {
  const isPlatforms = isSetByPlatform(name, false) || variables.get(name)?.isPreset
  return !supply.listingOf(name) && (name === 'PORT' || !isPlatforms)
}

/** What a local file sets, and the template does not list. */
function onlyInLocalFiles(facts: Facts, template: EnvFile): Observation[] {
  const { envFiles, needsOfUsers, unusedNames } = facts
  const local = localEntriesIn(envFiles)
  return [...local]
    .filter(([name]) => belongsInTemplate(facts, name))
    .map(([name, [first = {}]]) => ({
      ...at(first),
      problem: `${name} is not in ${template.file}.`,
      advice: ADD_IT,
      mend: unusedNames.has(name)
        ? undefined
        : listingMend(facts, name, !isNeeded(needsOfUsers.get(name))),
    }))
}

/** Whether a variable of the code is a setting, and the template lacks it. */
function isUnlisted(facts: Facts, need: Need): boolean {
  const { supply } = facts
  const { name } = need
  if (!belongsInTemplate(facts, name) || isGivenByPlatform(facts, name) || isNoSetting(name))
    return false
  if (supply.isSet(name) || supply.isSetAbove(name) || isMissing(facts, need)) return false
  // A schema is itself the list of what is optional, and `unvalidated` asks for the others to be declared.
  return need.isDeclared ? isNeeded(need) : facts.specFiles.length === 0
}

/** Whether a person who sets the program up can learn of a variable without reading the code. */
function isToldElsewhere(facts: Facts, { name, isDeclared }: Need): boolean {
  if (isDeclared) return false
  const { supply } = facts
  const isInProse = supply.templates.some(({ text }) => text.match(/\w+/g)?.includes(name))
  if (isInProse || supply.deploymentThatSets(name) || facts.isDocumented(name)) return true
  // A program with a table of its settings mostly has a page of its own to set them.
  return facts.isTabulated(name)
}

/** What the code reads, and the template does not list. */
function onlyInCode(facts: Facts, template: EnvFile): Observation[] {
  return [...facts.needs.values()]
    .filter((need) => isUnlisted(facts, need))
    .map((need) => ({
      ...at(need),
      places: need.places,
      problem: `${need.name} is read here, but is not in ${template.file}.`,
      advice: ADD_IT,
      isOfProject: true,
      isMinor: isToldElsewhere(facts, need) || (isForMonitoring(need.name) && !need.isDeclared),
      habit: need.isDeclared ? undefined : 'short-template',
      mend: listingMend(facts, need.name, !isNeeded(need)),
    }))
}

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
  // `missing` tells of what is needed, unless the files of a library's other app have it.
  if (need.certainty !== 'optional') return facts.isSetForAllUsers(name)
  if (value === '') return asksForValue(facts, name, need)
  // A spec has the last word on what is optional.
  if (need.isOfSpec || name === 'NODE_ENV') return false
  return need.fallback === undefined ? !SWITCHED_OFF.test(value) : need.fallback !== value
}

/** What the template lists, and no env file sets. */
function onlyInTemplate(facts: Facts): Observation[] {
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

/** The rule `example-drift`. */
export const exampleDrift: Rule = {
  id: 'example-drift',
  summary:
    'The template lacks a variable of the code or of a local file, or has one that no file sets.',
  check(facts) {
    const [template] = facts.supply.templates
    if (!template) return []
    return [
      ...onlyInLocalFiles(facts, template),
      ...(facts.supply.mainTemplate ? onlyInCode(facts, facts.supply.mainTemplate) : []),
      ...onlyInTemplate(facts),
    ]
  },
}
