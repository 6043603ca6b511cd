// The variables of a class that class-validator checks the env against, as NestJS projects have it.
import type { ClassProperty, Node } from '@babel/types'
import type { DeclaredKey } from './declarations'
import { calleeName, isConventionalName, keyOf, literalOf, memberKeyOf } from './nodes'
import { holdsEnv } from './schemas'
import { lookUp, type Site } from './sites'

/** These make an instance of the class that they get first. */
const TRANSFORMERS = ['plainToClass', 'plainToInstance']
const OPTIONAL_DECORATORS = ['IsOptional', 'ValidateIf', 'Transform']
/** The decorators that refuse `undefined`. */
const CHECKING_DECORATOR = /^(Is[A-Z]|Min|Max|Length|Matches)/

const decoratorsOf = ({ decorators }: ClassProperty) =>
  (decorators ?? []).map(({ expression }) =>
    expression.type === 'CallExpression' ? calleeName(expression) : '',
  )

/** The members of the classes that a call gets beside the env, or makes an instance of. */
function membersAt({ node, scope }: Site): Node[] {
  if (node.type !== 'CallExpression') return []
  const classes = node.arguments.flatMap((argument) => {
    const owner = lookUp(keyOf(argument) ?? '', scope)?.[0]?.parent?.node
    return owner?.type === 'ClassDeclaration' ? owner : []
  })
  if (classes.length === 0) return []
  const getsEnv = node.arguments.some((argument) => holdsEnv(argument, scope))
  const isForEnv = ({ id }: (typeof classes)[number]) =>
    getsEnv || (TRANSFORMERS.includes(calleeName(node)) && /env|config/i.test(id?.name ?? ''))
  return classes.filter(isForEnv).flatMap(({ body }) => body.body)
}

function keyOfMember(node: Node, appliedAt: Site): DeclaredKey[] {
  const name = memberKeyOf(node)
  if (node.type !== 'ClassProperty' || !name || !isConventionalName(name)) return []
  const decorators = decoratorsOf(node)
  const isChecked = decorators.some((decorator) => CHECKING_DECORATOR.test(decorator))
  const isExempt = decorators.some((decorator) => OPTIONAL_DECORATORS.includes(decorator))
  const optional = !isChecked || isExempt || Boolean(node.value)
  const fallback = literalOf(node.value)
  return [
    { node, name, path: [name], optional, fallback, isCertain: true, isLoose: true, appliedAt },
  ]
}

/** The variables that a file's classes declare. */
export const findClassKeys = (sites: Site[]): DeclaredKey[] =>
  sites.flatMap((site) => membersAt(site).flatMap((member) => keyOfMember(member, site)))
