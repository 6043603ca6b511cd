import { isForMonitoring, isNoSetting } from '../known-names'
import { at, isGivenByPlatform, isLeftOver, listingMend } from '../queries'
import type { Facts, Need, Observation, Rule } from '../types'

/** Whether a program most likely needs a variable that no template lists. */
function isUnrecorded({ supply }: Facts, { name, certainty }: Need): boolean {
  if (supply.listingOf(name)) return false
  const isLikely = certainty === 'likely' && !isNoSetting(name) && !isForMonitoring(name)
  return certainty === 'proven' || isLikely
}

function isMissingLocally(facts: Facts, need: Need): boolean {
  const { supply } = facts
  const { name, certainty } = need
  if (certainty === 'proven' || supply.listingOf(name) === 'active') return true
  // Without a template, it is the docs that say what to set.
  return isUnrecorded(facts, need) || (supply.templates.length === 0 && facts.isDocumented(name))
}

/** In a fresh clone the values come from elsewhere, and any record of a name will do. */
function isMissingInClone(facts: Facts, need: Need): boolean {
  const { supply } = facts
  const { name, certainty } = need
  if (!isUnrecorded(facts, need)) return false
  if (supply.isSetAbove(name) || supply.deploymentThatSets(name)) return false
  if (facts.mayBorrow(name) && certainty !== 'proven') return false
  // Only a template should have all that no start can do without.
  return !facts.isDocumented(name) || (certainty === 'proven' && supply.templates.length > 0)
}

/** Whether a program lacks a variable that it needs, as far as its code and its template tell. */
export function isMissing(facts: Facts, need: Need): boolean {
  const { supply } = facts
  const { name, certainty } = need
  if (certainty === 'optional' || supply.isSet(name)) return false
  // A host sets `PORT`, but if the template asks for it, so must a local file.
  const isAskedFor =
    supply.hasLocalFiles && supply.listingOf(name) === 'active' && name !== 'NODE_ENV'
  if (isGivenByPlatform(facts, name) && !isAskedFor) return false
  return supply.hasLocalFiles ? isMissingLocally(facts, need) : isMissingInClone(facts, need)
}

/** Whether the project knows of a variable that its template lacks, and so may have left it out on purpose. */
function mayBeLeftOut(facts: Facts, { name, certainty }: Need): boolean {
  const { supply } = facts
  if (certainty === 'proven' || supply.listingOf(name)) return false
  if (!supply.hasLocalFiles) return supply.isNamedByDeployment(name)
  const isKnown = facts.isDocumented(name) || supply.isNamedByDeployment(name)
  return isKnown && supply.templates.length > 0
}

/** A workspace often keeps its schema in one package, and reads past it in others. */
const isOptionalElsewhere = (facts: Facts, { name, certainty, isDeclared }: Need) =>
  certainty !== 'proven' &&
  !isDeclared &&
  !facts.supply.listingOf(name) &&
  facts.isOptionalInASchema(name)

function observe(facts: Facts, need: Need): Observation {
  const { supply, profile } = facts
  const { name } = need
  const mayBeSet =
    supply.mayBeSet(name) ||
    facts.mayBorrow(name) ||
    (!supply.hasLocalFiles && facts.isDocumented(name))
  const isProven = need.certainty === 'proven' && !mayBeSet
  const files = profile ? `no env file of the ${profile} profile` : 'no env file'
  const deployment = supply.deploymentThatSets(name)
  const elsewhere = deployment ? ` Its value in ${deployment} serves that environment alone.` : ''
  return {
    ...at(need),
    places: need.places,
    isProven,
    problem: `${name} is ${isProven ? 'needed' : 'read'} here, but ${files} sets it.${elsewhere}`,
    advice: isProven
      ? 'Set it, or give it a fallback.'
      : 'Set it, or if it is optional, list it in the template as a comment.',
    // A fresh clone only lacks a record of the name, and one will do.
    isOfProject: need.certainty !== 'proven' && !supply.hasLocalFiles,
    isMinor: !isProven && (isLeftOver(facts, need) || isOptionalElsewhere(facts, need)),
    habit: mayBeLeftOut(facts, need) ? 'short-template' : undefined,
    mend: listingMend(facts, name, false),
  }
}

/** The rule `missing`. */
export const missing: Rule = {
  id: 'missing',
  summary: 'Code or the spec needs a variable that nothing sets.',
  check: (facts) =>
    [...facts.needs.values()]
      .filter((need) => isMissing(facts, need))
      .map((need) => observe(facts, need)),
}
