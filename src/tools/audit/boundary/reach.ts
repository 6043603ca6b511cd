import { type Link, type Path, rebase, startsWith } from '../../scan/links'
import { ancestry, isFunction, isInListedRecord, type Site } from '../../scan/sites'
import { findFrontMatter } from '../../scan/syntax'
import { hasDirective, type Mention, mayBring } from '../../tree/outline'
import { isComponentFile } from '../../tree/paths'
import type { Graph, Module } from '../modules/graph'
import { holdersOf, methodAround, referencesTo } from '../modules/references'
import { type Entry, findEntries } from './entries'
import { isGuarded } from './guards'

/** A point on the way from a piece of code back to a browser. */
type Lead = { file: string } & (
  | { kind: 'code'; site: Site }
  | { kind: 'local' | 'export'; path: Path }
  | { kind: 'load' }
)

/** The client side of a project. */
export interface Client {
  graph: Graph
  entries: Map<string, Entry>
  /** Each file that client code seems to import at any depth, with the files that import it. */
  importers: Map<string, (Mention & { file: string })[]>
}

/** No export has this name, so it stands for the mere loading of a module. */
const NO_EXPORT = ''

/** A bundler gives a browser a stand-in for such a module, or refuses to build. */
const staysOnServer = (text: string) =>
  hasDirective(text, 'use server') || /^import ["']server-only["']/m.test(text)

/** Finds where client code starts, and what it seems to import. It parses nothing. */
export function findClient(graph: Graph): Client {
  const entries = findEntries(graph)
  const importers: Client['importers'] = new Map([...entries.keys()].map((file) => [file, []]))
  // The loop also visits what it adds.
  for (const file of importers.keys()) {
    for (const { target, ...mention } of graph.importsOf(file)) {
      if (!importers.has(target) && !staysOnServer(graph.textOf(target))) importers.set(target, [])
      importers.get(target)?.push({ ...mention, file })
    }
  }
  return { graph, entries, importers }
}

function isInBrowser({ graph, entries }: Client, lead: Lead): boolean {
  const entry = entries.get(lead.file)
  if (entry === 'page') return lead.kind === 'export' && lead.path[0] === 'default'
  if (entry !== 'scripts') return entry === 'module' && lead.kind === 'code'
  const frontMatterEnd = findFrontMatter(graph.textOf(lead.file))?.end ?? 0
  return lead.kind === 'code' && (lead.site.node.start ?? 0) >= frontMatterEnd
}

/** An Astro component's front matter stays on the server. Other templates may use any name. */
const hasClientTemplate = (file: string) => isComponentFile(file) && !file.endsWith('.astro')

function leadsFromCode({ file }: Module, site: Site): Lead[] {
  const holders = holdersOf(site)
  if (holders.length === 0) return [{ file, kind: 'load' }]
  // Next.js runs this on both sides, and its code tells them apart in ways of its own.
  const certain = holders.filter((path) => !path.includes('getInitialProps'))
  return certain.map((path) => ({ file, kind: 'local', path }))
}

function leadsFromLocal(module: Module, path: Path): Lead[] {
  const { file, links, sites } = module
  if (hasClientTemplate(file))
    return sites.slice(0, 1).map((site) => ({ file, kind: 'code', site }))
  const exported = links.flatMap((link): Lead | [] => {
    const given = link.kind === 'export' && rebase(path, [link.local], link.given)
    return given ? { file, kind: 'export', path: given } : []
  })
  const used = referencesTo(module, path).map((site): Lead => ({ file, kind: 'code', site }))
  return [...used, ...exported]
}

/** A bundler may drop a module that a barrel hands on, unless one of its own exports is used. */
function leadsFromLoad({ file, links }: Module): Lead[] {
  const names = links.flatMap((link) => ('given' in link ? link.given : []))
  if (hasClientTemplate(file)) names.push('default')
  return [NO_EXPORT, ...names].map((name) => ({ file, kind: 'export', path: [name] }))
}

/** Where a link in `file` takes a path among the exports of its source. */
function leadThrough(link: Link, file: string, path: Path): Lead | [] {
  if ('site' in link) {
    const applies = link.kind === 'dynamic' || startsWith(path, [NO_EXPORT])
    return applies ? { file, kind: 'code', site: link.site } : []
  }
  if (link.kind === 'export' || startsWith(path, [NO_EXPORT])) return []
  const isImport = link.kind === 'import'
  const next = rebase(path, link.taken, isImport ? [link.local] : link.given)
  return next ? { file, kind: isImport ? 'local' : 'export', path: next } : []
}

async function* leadsFromExport({ graph, importers }: Client, from: string, path: Path) {
  const [name = NO_EXPORT] = path
  for (const { file, ...mention } of importers.get(from) ?? []) {
    if (name === NO_EXPORT ? mention.clause !== undefined : !mayBring(mention, name)) continue
    const { links } = await graph.parse(file)
    yield* links
      .filter((link) => 'source' in link && link.source === mention.specifier)
      .flatMap((link) => leadThrough(link, file, path))
  }
}

async function leadsFrom(client: Client, lead: Lead) {
  if (lead.kind === 'export') return leadsFromExport(client, lead.file, lead.path)
  const module = await client.graph.parse(lead.file)
  if (lead.kind === 'code') return leadsFromCode(module, lead.site)
  return lead.kind === 'load' ? leadsFromLoad(module) : leadsFromLocal(module, lead.path)
}

/** Deeper keys are dropped, or modules that hand each other on could make a path grow for ever. */
const MAX_KEYS = 4

const identityOf = (lead: Lead) =>
  lead.kind === 'code'
    ? lead.site
    : [lead.kind, lead.file, ...('path' in lead ? lead.path.slice(0, MAX_KEYS) : [])].join(' ')

/** The files from a lead to an entry, if it leads to one. */
async function trailFrom(client: Client, lead: Lead, seen: Set<unknown>): Promise<string[]> {
  if (seen.has(identityOf(lead))) return []
  seen.add(identityOf(lead))
  if (lead.kind === 'code' && isGuarded(lead.site)) return []
  if (isInBrowser(client, lead)) return [lead.file]
  for await (const next of await leadsFrom(client, lead)) {
    const trail = await trailFrom(client, next, seen)
    if (trail.length > 0) return [lead.file, ...trail]
  }
  return []
}

/**
 * The entry of client code that uses a site, if one does. The search goes backwards, name by name,
 * so a function that only the server calls is not found, whoever else imports its module. What
 * `throws` at a module's top level counts as soon as the module is loaded.
 */
export async function entryThatUses(
  client: Client,
  { file, site, throws = false }: { file: string; site: Site; throws?: boolean },
): Promise<string | undefined> {
  if (!client.importers.has(file) || isGuarded(site)) return undefined
  const start: Lead = { file, kind: 'code', site }
  if (isInBrowser(client, start)) return file
  // An Astro component's front matter runs on the server, whatever its scripts get of it.
  if (client.entries.get(file) === 'scripts') return undefined

  const runsOnLoad = !ancestry(site).some(({ node }) => isFunction(node))
  if (throws && runsOnLoad) {
    const entry = (await trailFrom(client, { file, kind: 'load' }, new Set())).at(-1)
    if (entry) return entry
  }
  // Names do not tell which fields of a list's records are used.
  const outermost = ancestry(site).findLast(({ node }) => isFunction(node)) ?? site
  if (isInListedRecord(outermost)) return undefined
  const trail = await trailFrom(client, start, new Set())
  const method = methodAround(site)
  const callsMethod = (one: string) => client.graph.textOf(one).includes(`.${method}`)
  return method === undefined || trail.some(callsMethod) ? trail.at(-1) : undefined
}
