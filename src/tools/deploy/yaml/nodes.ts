// YAML as the rest of this folder sees it: aliases and merge keys are resolved, each scalar is still
// the text that was written, and each node knows its place.
import { EnvFileError } from '../../../files/error'

/** A line of a manifest. */
export interface At {
  file: string
  line: number
}

interface Tagged extends At {
  /** Such as `!reset`, or `!!str`. */
  tag: string | undefined
}

export interface Scalar extends Tagged {
  kind: 'scalar'
  text: string
  /** Whether it has no quotes, so that YAML may take it for something other than text. */
  isPlain: boolean
  /** Whether all that is written is a tag or an anchor, as with a password that starts with `!` or `&`. */
  isSwallowed?: boolean
}

export interface List extends Tagged {
  kind: 'list'
  items: Node[]
}

export interface Pair {
  key: Scalar
  value: Node
  /** Whether the mapping has this key further up too. */
  isRepeated?: boolean
  /** What a merge key would give, if the mapping had no such key of its own. */
  merged?: Pair | undefined
}

export interface Table extends Tagged {
  kind: 'table'
  entries: Map<string, Pair>
}

export type Node = Scalar | List | Table

/** One document of a file. */
export interface Document {
  root: Node
  /** The first key that a mapping has twice. */
  repeatedKey: Scalar | undefined
  /** Parses the document anew, so that nobody has to keep all of a large input. */
  readAgain(): Node
}

/** The place of something, and nothing else of it. */
export const placeOf = ({ file, line }: At): At => ({ file, line })

const NULLS = ['', '~', 'null', 'Null', 'NULL']

/** Under any other tag, a scalar is no null, even if it is empty. */
const TAGS_OF_NULLS = [undefined, '!!null', '!reset', '!override']

/** Whether a node stands for no value. */
export const isNull = (node: Node): boolean =>
  node.kind === 'scalar' &&
  node.isPlain &&
  TAGS_OF_NULLS.includes(node.tag) &&
  NULLS.includes(node.text)

/** The pairs of a mapping. Anything else has none. */
export const pairsOf = (node: Node | undefined): Pair[] =>
  node?.kind === 'table' ? [...node.entries.values()] : []

/** The keys of those pairs. */
export const keysOf = (node: Node | undefined): string[] => pairsOf(node).map(({ key }) => key.text)

/** A field of a mapping, even if it is null, since `!reset null` is. */
export const fieldOf = (node: Node | undefined, key: string) =>
  node?.kind === 'table' ? node.entries.get(key)?.value : undefined

/** What stands under some keys, unless that is nothing or null. */
export function at(node: Node | undefined, ...keys: string[]): Node | undefined {
  let found = node
  for (const key of keys) found = fieldOf(found, key)
  return found && !isNull(found) ? found : undefined
}

/** The text under some keys, if a scalar stands there. */
export function textAt(node: Node | undefined, ...keys: string[]): string | undefined {
  const found = at(node, ...keys)
  return found?.kind === 'scalar' ? found.text : undefined
}

/** The items of the list under `key`. Nothing counts as an empty list, and anything else is an error. */
export function itemsAt(node: Node | undefined, key: string): Node[] {
  const found = at(node, key)
  if (found && found.kind !== 'list') throw new EnvFileError(`${key} must be a list`, found)
  return found?.items ?? []
}

/** The entries of the mapping under `key`. Nothing counts as an empty one, and anything else is an error. */
export function entriesAt(node: Node | undefined, key: string): Table['entries'] {
  const found = at(node, key)
  if (found && found.kind !== 'table') throw new EnvFileError(`${key} must be a mapping`, found)
  return found?.entries ?? new Map()
}
