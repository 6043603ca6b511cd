// The env as a whole, where it passes into a function or out of a file.
import type { Node } from '@babel/types'
import { type Destinations, destinationsOf, destinationsOfTarget } from './destinations'
import { functionCalledAt, functionOf } from './functions'
import type { Path } from './links'
import { assumeEnv, meaningOf } from './meaning'
import { calleeName, keyOf, propertyOf } from './nodes'
import type { Site } from './sites'

/** The kinds of expression that make an env, unlike the names that then stand for it. */
const MAKERS = ['MemberExpression', 'ObjectExpression', 'CallExpression', 'NewExpression']

/** Notes that the value with these destinations is an env. */
export function assumeEnvAt({ holders }: Destinations): void {
  for (const { site, path } of holders) if (path.length === 0) assumeEnv(site.node)
}

function isTypedAsEnv(node: Node): boolean {
  if (node.type !== 'Identifier' || node.typeAnnotation?.type !== 'TSTypeAnnotation') return false
  const type = node.typeAnnotation.typeAnnotation
  const name = type.type === 'TSTypeReference' ? type.typeName : undefined
  return name?.type === 'TSQualifiedName' && keyOf(name.right) === 'ProcessEnv'
}

/** The parameters that a call of one of the file's functions gives the env. */
function parametersGivenEnv(site: Site): Node[] {
  const { node, scope } = site
  if (node.type !== 'CallExpression') return []
  const parameters: Node[] = functionCalledAt(site)?.params ?? []
  return parameters.filter((_, position) => meaningOf(node.arguments[position], scope) === 'env')
}

/** The function in NestJS's `ConfigModule.forRoot({ validate })`, if it is written in this file. */
function validatorAt({ node, scope }: Site): Node | undefined {
  if (node.type !== 'CallExpression' || calleeName(node) !== 'forRoot') return undefined
  const validate = propertyOf(node.arguments[0], 'validate')
  return validate && functionOf(validate, scope)
}

/** A function that an env module exports for that purpose. */
function exportedValidatorAt({ node, scope }: Site): Node | undefined {
  const isNamedSo = node.type === 'Identifier' && /^validate(Env\w*|Config)?$/.test(node.name)
  return isNamedSo ? functionOf(node, scope) : undefined
}

/** Notes the parameter in which NestJS hands the env to a function that validates it. */
export function assumeEnvInValidators(sites: Site[], file: string): void {
  const isEnvModule = /env[^/]*$/i.test(file)
  for (const site of sites) {
    const validator = validatorAt(site) ?? (isEnvModule ? exportedValidatorAt(site) : undefined)
    const [parameter] = validator && 'params' in validator ? (validator.params as Node[]) : []
    if (parameter) assumeEnvAt(destinationsOfTarget(parameter, site))
  }
}

/** Whether the function that a call names ends by returning an env. */
function returnsEnv(call: Site): boolean {
  const body = functionCalledAt(call)?.body
  const last = body?.type === 'BlockStatement' ? body.body.at(-1) : body
  const returned = last?.type === 'ReturnStatement' ? last.argument : last
  const site = call.scope.sites.find(({ node }) => node === returned)
  return site !== undefined && meaningOf(site.node, site.scope) === 'env'
}

/** Notes the parameters that hold the env, by their type or by what a call gives them, and the calls that give it back. */
export function assumeEnvInFunctions(sites: Site[]): void {
  for (const site of sites) {
    if (isTypedAsEnv(site.node)) assumeEnvAt(destinationsOfTarget(site.node, site))
    const parameters = parametersGivenEnv(site)
    for (const parameter of parameters) assumeEnvAt(destinationsOfTarget(parameter, site))
    if (parameters.length > 0 && returnsEnv(site)) {
      assumeEnv(site.node)
      assumeEnvAt(destinationsOf(site))
    }
  }
}

/** The paths under which a file exports the env itself. */
export function findExportedEnvs(sites: Site[]): Path[] {
  return sites
    .filter(({ node, scope }) => MAKERS.includes(node.type) && meaningOf(node, scope) === 'env')
    .flatMap((site) => destinationsOf(site).exports)
}
