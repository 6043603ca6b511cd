// Adds to the spec's verdict what only the manifests can tell: the causes, and the places.
import type { EnvIssue, EnvWarning } from '../../core/spec/options'
import { nearMiss } from '../../core/text/near-miss'
import { fileAndLine } from '../../core/text/place'
import { namesOf, uniqueBy } from '../collections'
import { allNamesOf } from '../read-spec/all-names'
import { valuesThatCount } from '../read-spec/container'
import type { CheckedVariable, Judgement, VariableInfo } from '../read-spec/types'
import { causesOfEmbedded, warningOf } from './text-causes'
import type { Environment, ManifestValue, Service } from './types'
import { isLikelyTypo } from './typos'

/** A container, and the spec that it was checked against. */
interface Checked {
  service: Service
  environment: Environment
  variables: VariableInfo[]
  /** Those that have a resolver. */
  schemes: string[]
}

/** What is known of one check of a container. */
interface Facts {
  service: Service
  environment: Environment
  /** The values that count, by their names. */
  winners: Map<string, ManifestValue>
  /** For each declared name that is not set, the value that has nearly that name. */
  misspelt: Map<string, ManifestValue>
}

/** A manifest's own cause says the same as these, and more. */
const VAGUER_WARNINGS = ['blank', 'stand-in']

function factsOf({ service, environment, variables, schemes }: Checked): Facts {
  const namesByVariable = variables.map(allNamesOf)
  const declared = new Set(namesByVariable.flat())
  const values = valuesThatCount(environment.values, declared)
  const withEmbedded = (one: ManifestValue): ManifestValue => ({
    ...one,
    causes: [...(one.causes ?? []), ...causesOfEmbedded(one.value, schemes)],
  })
  const winners = new Map(values.map((value) => [value.name, withEmbedded(value)]))
  const undeclared = [...winners.keys()].filter((name) => !declared.has(name))
  const isSet = (name: string) => winners.has(name) && !winners.get(name)?.isIncidental
  const misspelt = new Map<string, ManifestValue>()
  for (const name of namesByVariable.filter((names) => !names.some(isSet)).flat()) {
    const value = winners.get(nearMiss(name, undeclared) ?? '')
    if (value) misspelt.set(name, value)
  }
  return { service, environment, winners, misspelt }
}

/** An issue with the cause that the manifest shows, at the line that is to be mended. */
function withCause(issue: EnvIssue, { service, environment, winners, misspelt }: Facts): EnvIssue {
  const { name, code } = issue
  const [cause] = code === 'undeclared' ? [] : (winners.get(name)?.causes ?? [])
  const whyUnset = code === 'missing' ? environment.whyUnset(name) : undefined
  const hint = cause ? `It ${cause.problem}` : whyUnset
  const place = issue.file ? issue : (misspelt.get(name) ?? service)
  return { ...issue, ...(hint ? { hint } : {}), ...fileAndLine(place) }
}

function causeWarnings({ winners }: Facts): EnvWarning[] {
  return [...winners.values()].flatMap((value) =>
    (value.causes ?? []).map((cause) => warningOf(cause, value)),
  )
}

function nearMissWarnings({ misspelt }: Facts): EnvWarning[] {
  const typos = [...misspelt].filter(([name, value]) => isLikelyTypo(value.name, name))
  return typos.map(([name, value]) => ({
    code: 'near-miss',
    message: `${value.name} is not declared, and ${name} is not set. Did you mean ${name}?`,
    name,
    ...fileAndLine(value),
  }))
}

/** A value that the platform refuses was not judged either, but it is not unknown. */
function asInManifest(
  { unknown, ...variable }: CheckedVariable,
  { winners }: Facts,
  failed: Set<string>,
): CheckedVariable {
  const via = variable.origin === 'file' ? winners.get(variable.name)?.via : undefined
  return {
    ...variable,
    ...(via && { via }),
    ...(unknown && !failed.has(variable.name) && { unknown }),
  }
}

/** The spec's judgement of a container, with what its manifests add. */
export function withManifest(judgement: Judgement, checked: Checked): Judgement {
  const { environment } = checked
  const facts = factsOf(checked)
  const refusals = uniqueBy(environment.refusals, ({ name, message }) => `${name} ${message}`)
  const issues = [...refusals, ...judgement.issues.map((issue) => withCause(issue, facts))]
  const failed = namesOf(issues.filter(({ code }) => code !== 'undeclared'))
  const missing = namesOf(issues.filter(({ code }) => code === 'missing'))

  const ofCauses = causeWarnings(facts).filter(({ name = '' }) => !failed.has(name))
  const explained = new Set(ofCauses.map(({ name }) => name))
  const isVaguer = ({ code, name }: EnvWarning) =>
    VAGUER_WARNINGS.includes(code) && explained.has(name)
  return {
    ...judgement,
    issues,
    warnings: [
      ...environment.warnings,
      ...ofCauses,
      ...nearMissWarnings(facts).filter(({ name = '' }) => !missing.has(name)),
      ...judgement.warnings.filter((warning) => !isVaguer(warning)),
    ],
    unjudged: judgement.unjudged.filter(({ name }) => !failed.has(name)),
    explanations: judgement.explanations.map((variable) => asInManifest(variable, facts, failed)),
  }
}
