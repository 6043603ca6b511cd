import type { Node } from '@babel/types'
import { CLIENT_PREFIXES, type Framework } from '../../project/frameworks'
import { keyOf } from '../../scan/nodes'
import type { Site } from '../../scan/sites'
import type { Package } from '../../tree/packages'
import type { Graph } from '../modules/graph'
import { membersOf, textsOf } from './written'

/** What a package's framework gives to browsers. */
export interface App {
  owner: Package
  isNext: boolean
  prefixes: string[]
  /** The names that its config inlines. */
  inlined: string[]
}

const CONFIG_FILE = /^(next|vite|astro|nuxt|svelte|craco)\.config\.[cm]?[jt]s$/
/** A key of `define`, or of webpack's `DefinePlugin`. With no name, it stands for the whole object. */
const DEFINED = /^(process|import\.meta)\.env(\.(?<name>\w+))?$/
/** These inline whatever they are told to, in ways of their own. */
const INLINING_PLUGIN = /EnvironmentPlugin|vite-plugin-env(ironment|-compatible)|dotenv-webpack/
/** Every name starts so. It is the prefix of an app whose config only running would tell. */
const ANY_NAME = ''

/** The key and the value in `key: value` and in `config.key = value`. */
function settingAt(node: Node): { key: string | undefined; value: Node } | undefined {
  if (node.type === 'ObjectProperty') {
    return { key: keyOf(node.key, node.computed), value: node.value }
  }
  if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression')
    return undefined
  return { key: keyOf(node.left.property, node.left.computed), value: node.right }
}

function applySetting(app: App, { node, parent, scope }: Site): void {
  const setting = parent?.node.type === 'ObjectPattern' ? undefined : settingAt(node)
  if (!setting?.key) return
  const { key, value } = setting
  const defined = DEFINED.exec(key)
  if (defined?.groups?.name) {
    app.inlined.push(defined.groups.name)
  } else if (key === 'envPrefix' || key === 'publicPrefix') {
    app.prefixes.push(...(textsOf(value, scope) ?? [ANY_NAME]))
  } else if (defined || key === (app.isNext ? 'env' : 'define')) {
    const names = membersOf(value, scope)
    if (!names) app.prefixes.push(ANY_NAME)
    else if (key !== 'define') app.inlined.push(...names)
  }
}

/** Vite with no `index.html` may only test or build a library, which is for any framework. */
function prefixesOf({ files }: Package, { dependency, clientPrefixes }: Framework): string[] {
  const mayBeLibrary = dependency === 'vite' && !files.some((file) => file.endsWith('index.html'))
  return [...(mayBeLibrary ? CLIENT_PREFIXES : clientPrefixes)]
}

/** Reads a package's config files, and those that they import, without running them. */
export async function appOf(graph: Graph, owner: Package, framework: Framework): Promise<App> {
  const isNext = framework.dependency === 'next'
  const app: App = { owner, isNext, prefixes: prefixesOf(owner, framework), inlined: [] }
  const configs = owner.files.filter((file) => CONFIG_FILE.test(file.slice(owner.prefix.length)))
  const imported = configs.flatMap(graph.importsOf).map(({ target }) => target)
  for (const file of new Set([...configs, ...imported])) {
    const { sites } = await graph.parse(file)
    const isUnread = sites.length === 0 || INLINING_PLUGIN.test(graph.textOf(file))
    if (isUnread) app.prefixes.push(ANY_NAME)
    for (const site of sites) applySetting(app, site)
  }
  return app
}
