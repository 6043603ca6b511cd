// A spec's default holds for every read of a variable, so it must be what every read has today.
import type { Node } from '@babel/types'
import { meaningOf } from '../scan/meaning'
import { unwrap } from '../scan/nodes'
import type { Site } from '../scan/sites'
import { EXPRESSION, type Use } from '../scan/types'
import { isWithin, spanOf } from './module-editor'
import type { SourceModule } from './source-module'

const isReadOf = (name: string, { node, scope }: Site) => meaningOf(node, scope) === `env.${name}`

/** The `a` of `a || b` or `a ?? b`. */
function preferredIn(node: Node): Node | undefined {
  return node.type === 'LogicalExpression' && node.operator !== '&&' ? unwrap(node.left) : undefined
}

/** Whether something else comes before the last resort, as in `env.A || env.B || 'x'`. */
function triesAnotherFirst(name: string, sites: Site[]): boolean {
  const reads = sites.filter((site) => isReadOf(name, site))
  return sites.some(({ node }) => {
    const tried = preferredIn(node)
    const triedEarlier = tried && preferredIn(tried)
    return triedEarlier && reads.some((read) => isWithin(read.node, spanOf(triedEarlier)))
  })
}

/** The literal that stands in for a variable wherever the code reads it, if there is one. */
export async function agreedFallback(
  name: string,
  uses: Use[],
  moduleIn: (file: string) => Promise<SourceModule>,
): Promise<string | undefined> {
  const withFallback = uses.filter(({ fallback }) => fallback !== undefined)
  const [fallback, ...others] = new Set(withFallback.map((use) => use.fallback))
  if (fallback === undefined || fallback === EXPRESSION || others.length > 0) return undefined
  // A spec's own default has been chosen for the whole program.
  if (withFallback.some(({ kind }) => kind === 'declaration')) return fallback
  // To declare a variable optional is not to read it.
  const isIndifferent = ({ kind, optional }: Use) => kind === 'declaration' && optional
  if (uses.some((use) => use.fallback === undefined && !isIndifferent(use))) return undefined

  const modules = await Promise.all(
    [...new Set(withFallback.map(({ file }) => file))].map(moduleIn),
  )
  return modules.some(({ sites }) => triesAnotherFirst(name, sites)) ? undefined : fallback
}
