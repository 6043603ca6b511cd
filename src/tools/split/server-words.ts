// Finds code that gives away a variable of the server's, or cannot run without it.
import type { ClientView } from '../read-spec/types'
import { meaningOf } from '../scan/meaning'
import { isConventionalName, keyOf, unwrap } from '../scan/nodes'
import { ancestry, type Site } from '../scan/sites'
import { isValidatorCall } from '../scan/spec-calls'
import { isPublic } from './calls'
import { keyIn } from './written-specs'

/** What code may call the server's variables. */
export interface ServerWords {
  names: Set<string>
  /** A key may be a word such as `host`, which counts only where it is read from an env. */
  keys: Set<string>
  /** The keys whose specs have nothing of the server's. */
  publicKeys: Set<string>
  clientNames: string[]
  /** Whether a key is public, or would be if the spec's run had seen it. */
  mayBePublic(key: string): boolean
}

/** The words of some views. A variable that any of them gives to browsers is not the server's. */
export function serverWordsOf(views: ClientView[], frameworkPrefixes: string[]): ServerWords {
  const keys = views.flatMap((view) => view.keys)
  const open = new Set([
    'NODE_ENV',
    ...keys.filter(isPublic).flatMap(({ key, clientNames }) => [key, ...clientNames]),
    ...views.flatMap(({ options }) => options.shared),
  ])
  const without = (words: string[]) => new Set(words.filter((word) => !open.has(word)))
  const serverKeys = without(keys.map(({ key }) => key))
  const prefixes = [...frameworkPrefixes, ...views.flatMap((one) => one.options.clientPrefix ?? [])]
  const hasPrefix = (key: string) => prefixes.some((prefix) => key.startsWith(prefix))
  return {
    names: without(keys.flatMap(({ serverNames }) => serverNames)),
    keys: serverKeys,
    publicKeys: new Set(keys.filter((one) => one.serverNames.length === 0).map(({ key }) => key)),
    clientNames: keys.flatMap(({ clientNames }) => clientNames),
    mayBePublic: (key) => open.has(key) || (hasPrefix(key) && !serverKeys.has(key)),
  }
}

function textOf({ node }: Site): string {
  if (node.type === 'StringLiteral') return node.value
  return node.type === 'TemplateElement' ? node.value.raw : ''
}

/** Whether a member of an object is destructured from a parameter, or from one of `envs`. */
function isTakenFromEnv({ parent }: Site, envs: string[]): boolean {
  if (parent?.node.type !== 'ObjectPattern') return false
  const owner = parent.parent?.node
  if (owner?.type !== 'VariableDeclarator' || !owner.init) return true
  const init = unwrap(owner.init)
  return init.type === 'CallExpression' || envs.includes(keyOf(init) ?? '')
}

const isSpec = ({ node, scope }: Site) => isValidatorCall(node, scope)

/** Whether a node is a spec of the server's, with its key. The run may not have seen it, as after `pick`. */
export function isServerSpec(site: Site, words: ServerWords): boolean {
  const { node, scope } = site
  if (node.type !== 'ObjectProperty' || !isValidatorCall(node.value, scope)) return false
  const key = keyIn(node) ?? ''
  // The key of a group's member lacks the group's prefix.
  const mayBeMember =
    words.clientNames.some((name) => name.endsWith(key)) || ancestry(site).some(isSpec)
  if (mayBeMember || words.mayBePublic(key)) return false
  return words.keys.has(key) || isConventionalName(key)
}

/** The server's variable that a node names, if it names one. `envs` are the identifiers that hold an env. */
export function serverWordAt(site: Site, words: ServerWords, envs: string[]): string | undefined {
  const { node, scope } = site
  const { names, keys } = words
  // A name of one word, such as DEBUG, may be a log level as well.
  const isTelling = (word: string) => names.has(word) && word.includes('_')
  const wordOf = (word: string | undefined = '', isReadFromEnv: boolean) =>
    isTelling(word) || (isReadFromEnv && (names.has(word) || keys.has(word))) ? word : undefined

  if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') {
    const isEnv =
      envs.includes(keyOf(unwrap(node.object)) ?? '') || meaningOf(node.object, scope) === 'env'
    return wordOf(keyOf(node.property, node.computed), isEnv)
  }
  if (node.type !== 'ObjectProperty') return textOf(site).match(/\w+/g)?.find(isTelling)
  if (isServerSpec(site, words)) return keyIn(node)
  // `{ API_URL: env.VITE_API_URL }` gives a public value another name.
  const isRenaming = unwrap(node.value).type === 'MemberExpression'
  return isRenaming ? undefined : wordOf(keyIn(node), isTakenFromEnv(site, envs))
}

/** Whether a node makes a spec, and stands under no public key. */
export const mayBeServerSpec = (site: Site, { publicKeys }: ServerWords): boolean =>
  isSpec(site) && !ancestry(site).some(({ node }) => publicKeys.has(keyIn(node) ?? ''))
