// Nuxt replaces each value of `runtimeConfig` by the variable that is named after its path.
import type { Node } from '@babel/types'
import { constantCase } from '../../core/text/constant-case'
import type { DeclaredKey } from './declarations'
import { initializerOf } from './meaning'
import { literalOf, memberKeyOf } from './nodes'
import type { Scope, Site } from './sites'

/** Matches the path of Nuxt's config file. */
export const NUXT_CONFIG = /(^|\/)nuxt\.config\.\w+$/

function keysBelow(object: Node, outerPath: string[], scope: Scope): DeclaredKey[] {
  if (object.type !== 'ObjectExpression') return []
  return object.properties.flatMap((node) => {
    const key = memberKeyOf(node)
    if (node.type !== 'ObjectProperty' || key === undefined) return []
    const path = [...outerPath, key]
    const value = initializerOf(node.value, scope)
    if (value.type === 'ObjectExpression' && value !== object) return keysBelow(value, path, scope)
    const name = ['NUXT', ...path.map(constantCase)].join('_')
    const fallback = literalOf(value)
    return { node, name, path, optional: true, fallback, isCertain: true, isLoose: true }
  })
}

/** The variables that the `runtimeConfig` of a Nuxt config declares. */
export function findRuntimeConfigKeys(sites: Site[]): DeclaredKey[] {
  return sites.flatMap(({ node, scope }) => {
    const isRuntimeConfig = node.type === 'ObjectProperty' && memberKeyOf(node) === 'runtimeConfig'
    return isRuntimeConfig ? keysBelow(initializerOf(node.value, scope), [], scope) : []
  })
}
