// Finds code that gives away a variable of the server's, or cannot run without it.
import type { ClientView } from '../read-spec/types'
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

/** A spec that the run did not see, as one that `pick` leaves out. A group's key lacks the group's prefix. */
function isUnseenServerSpec(site: Site, key: string, { mayBePublic, publicKeys }: ServerWords) {
  const { node, scope } = site
  if (node.type !== 'ObjectProperty' || !isValidatorCall(node.value, scope)) return false
  return (
    isConventionalName(key) &&
    !mayBePublic(key) &&
    !publicKeys.has(key) &&
    !ancestry(site).some(isSpec)
  )
}

/** The server's variable that a node names, if it names one. `envs` are the identifiers that hold an env. */
export function serverWordAt(site: Site, words: ServerWords, envs: string[]): string | undefined {
  const { node } = site
  const { names, keys } = words
  let word: string | undefined
  let isReadFromEnv = false
  if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') {
    word = keyOf(node.property, node.computed)
    isReadFromEnv = envs.includes(keyOf(unwrap(node.object)) ?? '')
  } else if (node.type === 'ObjectProperty') {
    word = keyIn(node)
    isReadFromEnv = isTakenFromEnv(site, envs)
  }
  if (word !== undefined) {
    const isKnown = names.has(word) || (isReadFromEnv && keys.has(word))
    if (isKnown || isUnseenServerSpec(site, word, words)) return word
  }
  return textOf(site)
    .match(/\w+/g)
    ?.find((one) => names.has(one))
}

/** Whether a node makes a spec, and stands under no public key. */
export const mayBeServerSpec = (site: Site, { publicKeys }: ServerWords): boolean =>
  isSpec(site) && !ancestry(site).some(({ node }) => publicKeys.has(keyIn(node) ?? ''))
