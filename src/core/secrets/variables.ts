// The verdict as it applies to the variables of specs.
import { type Resolution, type Resolved, valueIn, variablesIn } from '../resolve/outcome'
import type { Plan } from '../resolve/plan'
import type { Definition } from '../source/origins'
import { type Subject, textOf, type Verdict, verdictOn } from './verdict'

/** Gives the verdict on a key. */
export type Verdicts = (resolved: Resolved) => Verdict

/** What a variable's spec, and the definition that gave its value, tell the verdict. */
export function subjectOf(plan: Plan, name = plan.names[0], definition?: Definition): Subject {
  const { spec, key, names } = plan
  const isSecretByDefault = spec._sensitive || definition?.secret
  return { name, otherNames: [key, ...names], secret: spec.secret, isSecretByDefault }
}

/**
 * The verdicts of one validation. A variable that one key calls secret, or that the `secrets`
 * option lists, is secret under every key. A group is secret if any of its variables is.
 */
export function verdictsFor({ keys, options }: Resolution): Verdicts {
  function ownVerdict(variable: Resolved): Verdict {
    const { plan, reading, outcome, refusal } = variable
    if (options.secrets?.includes(plan.path)) return 'secret'
    const subject = subjectOf(plan, reading.name, reading.definitions[0])
    const verdictOnValue = (value: unknown) => verdictOn(subject, textOf(value))
    // A harmless value may have been refused for a default that is not.
    if (refusal && verdictOnValue(valueIn(outcome)) === 'secret') return 'secret'
    return verdictOnValue(reading.isSet ? reading.raw : valueIn(outcome))
  }
  const own = new Map(variablesIn(keys).map((variable) => [variable, ownVerdict(variable)]))
  const secrets = [...own.keys()].filter((variable) => own.get(variable) === 'secret')
  const secretNames = new Set(secrets.map(({ reading }) => reading.name))

  function verdictOnVariable(variable: Resolved): Verdict {
    if (secretNames.has(variable.reading.name)) return 'secret'
    // A group's `transform` may log the group before the validation has its keys.
    return own.get(variable) ?? ownVerdict(variable)
  }
  return (key) => {
    const verdicts = variablesIn([key]).map(verdictOnVariable)
    if (verdicts.includes('secret')) return 'secret'
    return verdicts.includes('screened') ? 'screened' : 'public'
  }
}
