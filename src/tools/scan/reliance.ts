// How much a file relies on each variable that it reads.
import type { Node } from '@babel/types'
import { groupBy } from '../collections'
import type { DeclaredKey } from './declarations'
import { calleeName, keyOf } from './nodes'
import type { Read } from './reads'
import { ancestry, type Site } from './sites'
import { alwaysRunsIn, hasWayOut, isInLoop, runsAtLoad, stops } from './stops'
import type { Reliance, Use } from './types'
import { alternativeOf, fallbackOf, type Usage } from './usage'

/** A look-up of one name. */
export interface NamedRead extends Pick<Read, 'site' | 'usage' | 'isOfService' | 'isDeferred'> {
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

function stopsAtLoad({ site, node }: NamedRead, { stopsAt }: Usage): boolean {
  if (stopsAt === undefined || hasWayOut(stopsAt)) return false
  // A name that is written elsewhere comes from the list that the loop goes through.
  const mayNeverRun = node === site.node && isInLoop(stopsAt)
  return !mayNeverRun && runsAtLoad(site) && runsAtLoad(stopsAt)
}

/** Makes the function that judges one of a file's reads. */
export function makeJudge(reads: NamedRead[]): (read: NamedRead) => Verdict {
  const mayBeUnset = namesThatMayBeUnset(reads)
  const isSwitched = makeIsSwitched(reads)
  return (read) => {
    const { name, site, usage } = read
    if (!usage) return { kind: 'write', reliance: 'copes' }
    const alternative = alternativeOf(site)
    const fallback = alternative ? fallbackOf(alternative, site.scope) : usage.fallback
    if (usage.handling === 'demands' && stopsAtLoad(read, usage))
      return { kind: 'read', reliance: 'stops-at-load' }
    if (mayBeUnset.has(name) || isSwitched(read))
      return { kind: 'read', fallback, reliance: 'copes' }
    const reliance = stopsAtLoad(read, usage) ? 'stops-at-load' : RELIANCES[usage.handling]
    return { kind: 'read', fallback, reliance }
  }
}

/** These give their verdict back, and leave it to the code to stop. */
const GENTLE_METHOD = /^(safeParse|validate)(Async)?$/
/** A function of such a name is there to be called at the start, though another file does that. */
const START_UP_FUNCTION =
  /^(init|validate|load|check|assert|setup)(Env(ironment)?(Vars|Variables)?|Config)?$|^(registerAs|forRoot)$/

/** The name of a function, or of the one that it is handed to. */
function nameOf({ node, parent }: Site): string {
  if (parent?.node.type === 'CallExpression') return calleeName(parent.node)
  const named = parent?.node.type === 'VariableDeclarator' ? parent.node : node
  return ('id' in named && named.id && keyOf(named.id)) || ''
}

/** How a program fares without a variable that its spec or its schema declares. */
export function relianceOfKey({ optional, isCertain, appliedAt }: DeclaredKey): Reliance {
  if (optional) return 'copes'
  if (!isCertain) return 'copies'
  if (!appliedAt) return 'stops-at-load'
  const { node, scope } = appliedAt
  const isGentle = node.type === 'CallExpression' && GENTLE_METHOD.test(calleeName(node))
  if (isGentle && !scope.sites.some((site) => stops(site.node))) return 'uses'
  const owner = alwaysRunsIn(appliedAt)
  const isAtStart =
    runsAtLoad(appliedAt) || (owner !== undefined && START_UP_FUNCTION.test(nameOf(owner)))
  return isAtStart ? 'stops-at-load' : 'stops'
}
