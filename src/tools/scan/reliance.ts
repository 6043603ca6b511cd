// How much a file relies on each variable that it reads.
import type { Node } from '@babel/types'
import { groupBy } from '../collections'
import type { Read } from './reads'
import { ancestry, type Site } from './sites'
import { hasWayOut, runsAtLoad } from './stops'
import type { Reliance, Use } from './types'
import { alternativeOf, fallbackOf, type Usage } from './usage'

/** A look-up of one name. */
export interface NamedRead extends Pick<Read, 'site' | 'usage' | 'isOfService'> {
  name: string
  /** Where it is reported. */
  node: Node
}

type Verdict = Pick<Use, 'kind' | 'fallback' | 'reliance'>

const RELIANCES: Record<Usage['handling'], Reliance> = {
  demands: 'stops',
  tests: 'copes',
  defaults: 'copes',
  breaks: 'stops',
  uses: 'uses',
  returns: 'copies',
  copies: 'copies',
}

/** The test that decides whether `child` runs, if `owner` has one. */
function testAbove(child: Node, { node, parent }: Site): Node | null | undefined {
  if (node.type === 'SwitchCase' && parent?.node.type === 'SwitchStatement')
    return parent.node.discriminant
  if (node.type === 'LogicalExpression') return node.right === child ? node.left : undefined
  return 'test' in node && node.test !== child ? node.test : undefined
}

/** Makes the test of whether a read stands in a branch that another variable opens. Every run has a NODE_ENV. */
function makeIsSwitched(reads: NamedRead[]): (read: NamedRead) => boolean {
  const around = reads
    .filter(({ name }) => name !== 'NODE_ENV')
    .flatMap(({ name, site }) => ancestry(site).map(({ node }) => ({ name, node })))
  const readsWithin = groupBy(around, ({ node }) => node)
  return ({ name, site }) =>
    ancestry(site).some(({ node, parent }) => {
      const test = parent && testAbove(node, parent)
      return test && readsWithin.get(test)?.some((other) => other.name !== name)
    })
}

/** One test of a name speaks for all its reads in the file, as in `if (env.A) use(env.A)`, unless another demands it. */
function namesThatMayBeUnset(reads: NamedRead[]): Set<string> {
  const namesThat = (handling: Usage['handling']) =>
    reads.filter(({ usage }) => usage?.handling === handling).map(({ name }) => name)
  const demanded = new Set(namesThat('demands'))
  return new Set(namesThat('tests').filter((name) => !demanded.has(name)))
}

const stopsAtLoad = (site: Site, { stopsAt }: Usage) =>
  stopsAt !== undefined && !hasWayOut(stopsAt) && runsAtLoad(site) && runsAtLoad(stopsAt)

/** Makes the function that judges one of a file's reads. */
export function makeJudge(reads: NamedRead[]): (read: NamedRead) => Verdict {
  const mayBeUnset = namesThatMayBeUnset(reads)
  const isSwitched = makeIsSwitched(reads)
  return (read) => {
    const { name, site, usage } = read
    if (!usage) return { kind: 'write', reliance: 'copes' }
    const alternative = alternativeOf(site)
    const fallback = alternative ? fallbackOf(alternative, site.scope) : usage.fallback
    if (usage.handling === 'demands' && stopsAtLoad(site, usage))
      return { kind: 'read', reliance: 'stops-at-load' }
    if (mayBeUnset.has(name) || isSwitched(read))
      return { kind: 'read', fallback, reliance: 'copes' }
    const reliance = stopsAtLoad(site, usage) ? 'stops-at-load' : RELIANCES[usage.handling]
    return { kind: 'read', fallback, reliance }
  }
}
