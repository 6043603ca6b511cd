import { type Resolution, type Resolved, variablesIn } from '../resolve/outcome'
import type { Plan } from '../resolve/plan'
import type { Definition } from '../source/origins'
import { isSecretName } from './names'

/** Whether a key's value must never show. */
export type IsSecret = (resolved: Resolved) => boolean

/** Whether a variable is secret by its spec, or else by its type, its origin or its name. */
export function isSecretByItself(plan: Plan, definitions: Definition[] = []): boolean {
  const { spec, key, names } = plan
  const isSecretByDefault = spec._sensitive || definitions[0]?.secret
  return spec.secret ?? (isSecretByDefault || [key, ...names].some(isSecretName))
}

/**
 * The verdict on the keys of one validation. A variable that one key calls secret, or that the
 * `secrets` option lists, is secret under every key. A group is secret if any of its variables is.
 */
export function verdictFor({ keys, options }: Resolution): IsSecret {
  const isMarked = ({ plan, reading }: Resolved) =>
    isSecretByItself(plan, reading.definitions) || options.secrets?.includes(plan.path)
  const marked = variablesIn(keys).filter(isMarked)
  const names = new Set(marked.map(({ reading }) => reading.name))
  return (key) =>
    variablesIn([key]).some((variable) => names.has(variable.reading.name) || isMarked(variable))
}
