import { isForMonitoring, isNoSetting, isSetByPlatform } from '../known-names'
import { at, isGivenByPlatform, isLeftOver, isNeeded, listingMend } from '../queries'
import { localEntriesIn } from '../templates'
import type { EnvFile, Facts, Need, Observation, Rule } from '../types'
import { onlyInReadme, onlyInTemplate } from './lacking-lines'
import { isMissing } from './missing'

const ADD_IT =
  'Add it there: as a comment if it is optional, and without its value if it is secret.'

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
  const { supply } = facts
  if (supply.deploymentThatSets(name)) return true
  if (isDeclared) return false
  const isInProse = supply.templates.some(({ text }) => text.match(/\w+/g)?.includes(name))
  if (isInProse || facts.isDocumented(name)) return true
  // A program with a table of its settings mostly has a page of its own to set them.
  return facts.isTabulated(name)
}

const mattersLittle = (facts: Facts, need: Need) =>
  !need.isDeclared && (isForMonitoring(need.name) || isLeftOver(facts, need))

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
      isMinor: isToldElsewhere(facts, need) || mattersLittle(facts, need),
      habit: need.isDeclared ? undefined : 'short-template',
      mend: listingMend(facts, need.name, !isNeeded(need)),
    }))
}

/** The rule `example-drift`. */
export const exampleDrift: Rule = {
  id: 'example-drift',
  summary:
    'The template lacks a variable of the code or of a local file, or has one that no file sets.',
  check(facts) {
    const [template] = facts.supply.templates
    if (!template) return onlyInReadme(facts)
    return [
      ...onlyInLocalFiles(facts, template),
      ...(facts.supply.mainTemplate ? onlyInCode(facts, facts.supply.mainTemplate) : []),
      ...onlyInTemplate(facts),
    ]
  },
}
