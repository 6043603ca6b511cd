import type { Node } from '@babel/types'
import { calleeName, literalOf, unwrap } from '../../scan/nodes'
import { ancestry, lookUp, type Scope } from '../../scan/sites'

/** The libraries whose plain schemas are converted. */
export type Library = 'zod' | 'joi'

/** What a project calls each. The name counts too, as a project may hand a library on from a module of its own. */
const LIBRARIES: { library: Library; specifier: RegExp; name: RegExp }[] = [
  { library: 'zod', specifier: /^zod(\/|$)/, name: /^(z|zod)$/ },
  { library: 'joi', specifier: /^(@hapi\/)?joi$/, name: /^joi$/i },
]

const importedAs = (source = '') => LIBRARIES.find(({ specifier }) => specifier.test(source))

function libraryOfName(name: string, scope: Scope, seen: string[]): Library | undefined {
  const named = LIBRARIES.find((one) => one.name.test(name))
  const [binding] = lookUp(name, scope) ?? []
  if (named || !binding || seen.includes(name)) return named?.library
  for (const { node } of ancestry(binding)) {
    if (node.type === 'ImportDeclaration') return importedAs(node.source.value)?.library
    if (node.type === 'VariableDeclarator') {
      return node.init ? libraryOf(node.init, scope, [...seen, name]) : undefined
    }
  }
  return undefined
}

/** The library from which an expression such as `z.string().min(1)` starts. */
export function libraryOf(wrapped: Node, scope: Scope, seen: string[] = []): Library | undefined {
  const node = unwrap(wrapped)
  if (node.type === 'Identifier') return libraryOfName(node.name, scope, seen)
  if (node.type === 'MemberExpression') return libraryOf(node.object, scope, seen)
  if (node.type !== 'CallExpression') return undefined
  if (calleeName(node) === 'require') return importedAs(literalOf(node.arguments[0]))?.library
  return libraryOf(node.callee, scope, seen)
}
