// Drafts for the variables of plain Zod and Joi schemas.
import type { Node } from '@babel/types'
import type { EnvWarning } from '../../../core/spec/options'
import { byName, byPlace, uniqueBy } from '../../collections'
import type { Draft, Drafted } from '../../read-spec/data/draft'
import { calleeName } from '../../scan/nodes'
import type { SourceModule } from '../source-module'
import { specCode } from '../write-code'
import { JOINING } from './application'
import { draftOf } from './draft'
import { joiRules } from './joi-rules'
import type { Key } from './keys'
import { isTakenOut, notesOnObject, outerStepsOf, preferencesOf } from './object-rules'
import type { Rules } from './rules'
import type { Shape } from './shapes'
import { zodRules } from './zod-rules'

/** What one schema says of a variable. */
interface Declaration {
  name: string
  draft: Draft
  warnings: EnvWarning[]
  shape: Shape
  key: Key
}

const warningAt = ({ file }: SourceModule, node: Node, message: string): EnvWarning => ({
  code: 'not-converted',
  message,
  file,
  line: node.loc?.start.line ?? 1,
})

const warningOn = ({ module }: Shape, { name, property }: Key, note: string): EnvWarning => ({
  ...warningAt(module, property, `${name}: ${note}`),
  name,
})

function rulesOf({ name, property }: Key, shape: Shape): Rules {
  const { library, application, scope } = shape
  if (library === 'zod')
    return zodRules(property.value, scope, outerStepsOf(name, application, scope))
  const { presence = shape.isRequired ? 'required' : 'optional' } = preferencesOf(
    application,
    scope,
  )
  return joiRules(property.value, scope, presence !== 'optional')
}

function declarationsOf(shape: Shape, descriptions: Map<string, string>): Declaration[] {
  const kept = shape.keys.filter(({ name }) => !isTakenOut(name, shape.application, shape.scope))
  return uniqueBy(kept, ({ name }) => name).map((key) => {
    const { name } = key
    const description = descriptions.get(name) ?? key.description
    const { draft, notes } = draftOf(name, { description, ...rulesOf(key, shape) })
    return { name, draft, warnings: notes.map((note) => warningOn(shape, key, note)), shape, key }
  })
}

/** Whether `later` takes the place of `earlier`, as under `.extend()`. Joi's `.concat()` keeps both. */
function replaces(later: Declaration, earlier: Declaration): boolean {
  const [own, other] = [later, earlier].map(({ shape }) => shape.application.calls)
  const joint = own?.find((call) => other?.includes(call))
  return (
    joint !== undefined && JOINING.includes(calleeName(joint)) && calleeName(joint) !== 'concat'
  )
}

const meaningOf = ({ draft }: Declaration) =>
  specCode({ ...draft, options: { ...draft.options, desc: undefined } })

/** One spec for a variable of several schemas: one that requires it, and no default unless they agree. */
function settle(all: Declaration[]): Pick<Declaration, 'draft' | 'warnings'> {
  const standing = all.filter(
    (one, index) => !all.slice(index + 1).some((later) => replaces(later, one)),
  )
  const required = standing.find(({ draft }) => !('default' in draft.options))
  // Nothing replaces the last.
  const chosen = required ?? (standing[0] as Declaration)
  const others = standing.filter((one) => meaningOf(one) !== meaningOf(chosen))
  const { draft, shape, key } = chosen
  const losesDefault =
    draft.options.default !== undefined &&
    others.some((one) => one.draft.options.default !== draft.options.default)
  const warnings = [
    ...standing.flatMap((one) => one.warnings),
    ...others.map((one) =>
      warningOn(one.shape, one.key, `this schema is left out for another in ${shape.module.file}`),
    ),
  ]
  if (!losesDefault) return { draft, warnings }
  warnings.push(warningOn(shape, key, 'its schemas disagree on the default, so it has none'))
  return { draft: { ...draft, options: { ...draft.options, default: undefined } }, warnings }
}

/** Converts some shapes. A schema's own description beats one of `descriptions`, and that a comment. */
export function convertSchemas(shapes: Shape[], descriptions = new Map<string, string>()): Drafted {
  const declarations = shapes.flatMap((shape) => declarationsOf(shape, descriptions))
  const variables = [...byName(declarations).values()].map(settle)
  const onObjects = shapes.flatMap(({ module, application, library, scope, notes }) =>
    [...notes, ...notesOnObject(application, library, scope)].map(({ node, message }) =>
      warningAt(module, node, message),
    ),
  )
  const warnings = [...variables.flatMap((one) => one.warnings), ...onObjects]
  return {
    drafts: variables.map(({ draft }) => draft),
    warnings: uniqueBy(warnings, ({ file, line, message }) => `${file}:${line}: ${message}`).sort(
      byPlace,
    ),
  }
}
