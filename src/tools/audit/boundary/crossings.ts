import type { Node } from '@babel/types'
import { meaningOf } from '../../scan/meaning'
import { ancestry, type Site } from '../../scan/sites'
import type { Use } from '../../scan/types'
import { hasDirective } from '../../tree/outline'
import { isToolingPath } from '../../tree/paths'
import type { Audit } from '../load-package'
import { follow } from '../modules/follow'
import { type Graph, makeGraph } from '../modules/graph'
import type { Origin } from '../modules/origin'
import type { AuditedPackage } from '../packages'
import type { Crossing } from '../types'
import { findHandovers, type Handover } from './handovers'
import { lookupAt, type Variable, variablesIn } from './lookups'
import { entryThatUses } from './reach'
import { mayBeVariable, mayHandOver, mayRead, prepareSearch, type Search } from './search'
import type { Sides } from './sides'

/** An env module that is written by hand is known only by its name. */
const ENV_MODULE = /(^|\/)env(\.\w+)*\.[cm]?[jt]s$/
/** Astro's and Vite's projects keep their browser code here. */
const BROWSER_SCRIPTS = /(^|\/)src\/scripts\//

const lineOf = ({ loc }: Node) => loc?.start.line ?? 1

const isForServer = ({ names, spec }: Variable, sides: Sides) =>
  names.every((name) => sides.isServerVariable(name, spec))

/** Whether a read has a fallback, is tested, or stands under the test of another variable. */
function copesWithout({ owners }: Graph, file: string, site: Site): boolean {
  const isUnderTest = ({ node, scope }: Site) =>
    'test' in node && meaningOf(node.test, scope)?.startsWith('env.')
  const isThisRead = (use: Use) => use.file === file && use.line === lineOf(site.node)
  const reads = owners.get(file)?.uses.filter(isThisRead) ?? []
  return reads.some(({ optional }) => optional) || ancestry(site).some(isUnderTest)
}

async function readAt(
  search: Search,
  file: string,
  site: Site,
  origin: Origin,
): Promise<Crossing[]> {
  const { graph, client, specs, sidesFor } = search
  const isDirect = origin.kind === 'environment'
  const [variable] = await variablesIn(graph, specs, { file, origin })
  // A constant that another module reads from `process.env` is found there.
  if (!variable?.isExact || !(isDirect || variable.spec)) return []
  const { names, spec } = variable
  const sides = sidesFor(file)
  if (!isForServer(variable, sides)) return []

  const throws = spec?.withholds === true
  const entry = await entryThatUses(client, { file, site, throws })
  if (!entry || !isForServer(variable, sidesFor(entry))) return []
  // A library that copes without a variable may be written for other hosts too.
  const isLibrary = graph.owners.get(entry) !== graph.owners.get(file)
  if (isLibrary && isDirect && copesWithout(graph, file, site)) return []

  const place = { name: names[0], file, line: lineOf(site.node) }
  const isPrerendered = sides.apps.some(({ isNext }) => isNext)
  const inBrowser = throws ? 'throws' : spec ? 'unset' : 'undefined'
  return [{ kind: 'read', ...place, entry, inBrowser, isPrerendered }]
}

/** Whether what is handed over leaves the server. In a browser, the read is the fault. */
async function leavesServer(search: Search, file: string, handover: Handover): Promise<boolean> {
  const { graph, client } = search
  const { component: origin, site } = handover
  if (!origin) return true
  const steps = await follow(graph, { file, origin })
  const isClientComponent = steps.some((step) =>
    hasDirective(graph.textOf(step.file), 'use client'),
  )
  return isClientComponent && !(await entryThatUses(client, { file, site }))
}

async function handedIn(search: Search, file: string, handover: Handover): Promise<Crossing[]> {
  const { graph, specs, sidesFor } = search
  const { receiver, component, parts } = handover
  const crossings: Crossing[] = []
  for (const { origin, node } of parts) {
    for (const variable of await variablesIn(graph, specs, { file, origin })) {
      if (!isForServer(variable, sidesFor(file))) continue
      const place = { name: variable.names[0], file, line: lineOf(node) }
      crossings.push({ kind: component ? 'prop' : 'page-prop', ...place, receiver })
    }
  }
  return crossings.length > 0 && (await leavesServer(search, file, handover)) ? crossings : []
}

async function crossingsIn(search: Search, file: string): Promise<Crossing[]> {
  const { graph, client } = search
  const crossings: Crossing[] = []
  if (client.importers.has(file) && mayRead(search, file)) {
    const { sites } = await graph.parse(file)
    for (const site of sites) {
      const origin = lookupAt(site)
      if (!origin || !mayBeVariable(search, origin)) continue
      crossings.push(...(await readAt(search, file, site, origin)))
    }
  }
  if (mayHandOver(search, file)) {
    for (const handover of findHandovers((await graph.parse(file)).sites)) {
      crossings.push(...(await handedIn(search, file, handover)))
    }
  }
  return crossings
}

/** The places where a server variable meets client code. */
export async function findCrossings(
  { found }: Audit,
  packages: AuditedPackage[],
): Promise<Crossing[]> {
  const declarations = found.uses.filter(({ kind }) => kind === 'declaration')
  if (declarations.length === 0 && !packages.some(({ framework }) => framework)) return []
  const graph = makeGraph(found, packages)
  const declared = new Set(declarations.map(({ name }) => name))
  const search = await prepareSearch(graph, packages, [...declared])
  const envModules = new Set([...declarations, ...search.specs].map(({ file }) => file))

  const crossings: Crossing[] = []
  for (const file of graph.owners.keys()) {
    const isTooling = isToolingPath(file) && !BROWSER_SCRIPTS.test(file)
    if (isTooling || envModules.has(file) || ENV_MODULE.test(file)) continue
    crossings.push(...(await crossingsIn(search, file)))
    graph.release(file)
  }
  return crossings
}
