// Finds code that gives away a variable of the server's, or cannot run without it.
import type { ClientView } from '../read-spec/types'
import { keyOf, unwrap } from '../scan/nodes'
import type { Site } from '../scan/sites'

/** What code may call the server's variables. */
export interface ServerWords {
  names: Set<string>
  /** A key may be a word such as `host`, which counts only where it is read from an env. */
  keys: Set<string>
}

/** The words of some views. A variable that any of them gives to browsers is not the server's. */
export function serverWordsOf(views: ClientView[]): ServerWords {
  const keys = views.flatMap((view) => view.keys)
  const open = new Set(
    keys.flatMap((one) => (one.clientNames.length > 0 ? [one.key, ...one.clientNames] : [])),
  )
  const without = (words: string[]) => new Set(words.filter((word) => !open.has(word)))
  return {
    names: without(keys.flatMap(({ serverNames }) => serverNames)),
    keys: without(keys.map(({ key }) => key)),
  }
}

function textOf({ node }: Site): string {
  if (node.type === 'StringLiteral') return node.value
  return node.type === 'TemplateElement' ? node.value.raw : ''
}

/** The server's variable that a node names, if it names one. `envs` are the identifiers that hold an env. */
export function serverWordAt(site: Site, { names, keys }: ServerWords, envs: string[]) {
  const { node, parent } = site
  let word: string | undefined
  let isReadFromEnv = false
  if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') {
    word = keyOf(node.property, node.computed)
    isReadFromEnv = envs.includes(keyOf(unwrap(node.object)) ?? '')
  } else if (node.type === 'ObjectProperty') {
    word = keyOf(node.key, node.computed)
    isReadFromEnv = parent?.node.type === 'ObjectPattern'
  }
  if (word !== undefined && (names.has(word) || (isReadFromEnv && keys.has(word)))) return word
  return textOf(site)
    .match(/\w+/g)
    ?.find((one) => names.has(one))
}
