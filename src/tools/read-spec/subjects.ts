// What specs tell the verdict on secrets, by name, for a tool that has values and no validation.
import type { PlannedVariable } from '../../core/resolve/planned-variables'
import { subjectOf } from '../../core/secrets/variables'
import type { Subject } from '../../core/secrets/verdict'
import { byName } from '../collections'
import type { Setting, VariableInfo } from './types'

/** Gives what is known of a name. Of one that no spec declares, that is the name alone. */
export type Subjects = (name: string) => Subject & { isDeclared?: boolean }

/** One spec that calls a variable secret is enough. It takes all of them to make it public. */
function joinSubjects(name: string, subjects: Subject[]): Subject {
  const guarded = subjects.filter(({ secret }) => secret !== false)
  if (guarded.length === 0) return { name, secret: false }
  return {
    name,
    otherNames: guarded.flatMap(({ otherNames = [] }) => otherNames),
    secret: guarded.some(({ secret }) => secret) ? true : undefined,
    isSecretByDefault: guarded.some(({ isSecretByDefault }) => isSecretByDefault),
  }
}

function lookUpIn(subjects: Subject[]): Subjects {
  const declared = byName(subjects)
  return (name) => {
    const own = declared.get(name)
    return own ? { ...joinSubjects(name, own), isDeclared: true } : { name }
  }
}

/** The subjects of the variables that specs plan. */
export const subjectsOfPlans = (variables: PlannedVariable[]): Subjects =>
  lookUpIn(variables.flatMap((variable) => variable.names.map((name) => subjectOf(variable, name))))

/** The subjects of the variables that `readSpec` has described. */
export function subjectsOf(variables: Iterable<VariableInfo>): Subjects {
  const underEachName = ({ name, aliases, subject }: VariableInfo) =>
    [name, ...aliases].map((one) => ({ ...subject, name: one }))
  return lookUpIn([...variables].flatMap(underEachName))
}

/** The subject of one value. A process has many that are not the project's, and many are IDs. */
export function subjectOfSetting({ name, file, secret }: Setting, subjectFor: Subjects): Subject {
  const subject = subjectFor(name)
  const isSecretByDefault = subject.isSecretByDefault || secret
  return { ...subject, isSecretByDefault, mayBeId: file === undefined && !subject.isDeclared }
}
