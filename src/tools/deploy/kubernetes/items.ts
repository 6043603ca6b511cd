// The items of a container's `env` and `envFrom` as plain data, with what the API server refuses in them.
import { EnvFileError } from '../../../files/error'
import { causesOfSwallowed } from '../slips'
import { causesOfBlock, causesOfQuotes } from '../text-causes'
import type { Cause } from '../types'
import { type At, at, fieldOf, keysOf, type Node, placeOf, textAt } from '../yaml/nodes'
import { saysYes } from '../yaml/scalars'
import { readText } from './text'

/** The name of a ConfigMap or a Secret. */
export interface StoreName {
  kind: 'ConfigMap' | 'Secret'
  name: string
}

/** An item of `envFrom`. */
export interface SourceItem extends At {
  store: StoreName
  prefix: string
}

/** What an item of `env` has beside its name. */
type Content = At &
  (
    | { kind: 'text'; text: string; causes: Cause[] }
    | { kind: 'key'; store: StoreName; key: string; isOptional: boolean }
    /** Only a `fieldRef` has a path. */
    | { kind: 'field'; source: string; path: string | undefined }
    | { kind: 'refused'; refusal: string }
  )

/** An item of `env`. */
export type VariableItem = Content & { name: string }

const WHOLE_STORES = { configMapRef: 'ConfigMap', secretRef: 'Secret' } as const
const KEYS_OF_STORES = { configMapKeyRef: 'ConfigMap', secretKeyRef: 'Secret' } as const
const FIELDS = ['fieldRef', 'resourceFieldRef', 'fileKeyRef']

const filledKeysOf = (node: Node): string[] => keysOf(node).filter((key) => at(node, key))
const isIn = <T extends object>(table: T, key: string): key is string & keyof T =>
  Object.hasOwn(table, key)

const refused = (refusal: string, place: At): Content => ({
  kind: 'refused',
  refusal,
  ...placeOf(place),
})

/** Reads an item of `envFrom`. */
export function sourceItemOf(item: Node): SourceItem {
  const [field = '', ...others] = filledKeysOf(item).filter((key) => key !== 'prefix')
  const { text: name } = readText(at(item, field, 'name'))
  if (!isIn(WHOLE_STORES, field) || others.length > 0 || name === '') {
    throw new EnvFileError(
      'An item of envFrom needs one configMapRef or secretRef, with a name',
      item,
    )
  }
  const { text: prefix } = readText(at(item, 'prefix'))
  return { store: { kind: WHOLE_STORES[field], name }, prefix, ...placeOf(item) }
}

function contentOfKey(kind: StoreName['kind'], reference: Node): Content {
  const name = readText(at(reference, 'name'))
  const key = readText(at(reference, 'key'))
  if ([name, key].some(({ text, refusal }) => text === '' || refusal)) {
    return refused(
      `The API server needs a string for the name of its ${kind}, and one for the key`,
      reference,
    )
  }
  const isOptional = saysYes(textAt(reference, 'optional'))
  const place = placeOf(at(reference, 'key') ?? reference)
  return { kind: 'key', store: { kind, name: name.text }, key: key.text, isOptional, ...place }
}

function contentOfValueFrom(valueFrom: Node): Content {
  const [source = '', ...others] = filledKeysOf(valueFrom)
  const isOne = others.length === 0
  if (isOne && isIn(KEYS_OF_STORES, source))
    return contentOfKey(KEYS_OF_STORES[source], at(valueFrom, source) as Node)
  if (isOne && FIELDS.includes(source)) {
    return {
      kind: 'field',
      source,
      path: textAt(valueFrom, 'fieldRef', 'fieldPath'),
      ...placeOf(valueFrom),
    }
  }
  const known = [...Object.keys(KEYS_OF_STORES), ...FIELDS].join(', ')
  return refused(`The API server needs just one of ${known} under valueFrom`, valueFrom)
}

function contentOf(item: Node): Content {
  if (keysOf(item).some((key) => !['name', 'value', 'valueFrom'].includes(key))) {
    return refused(
      'It has a field other than name, value and valueFrom, which kubectl refuses',
      item,
    )
  }
  const value = at(item, 'value')
  const valueFrom = at(item, 'valueFrom')
  const { text, refusal } = readText(value)
  if (refusal) return refused(refusal, value ?? item)
  const causes = [
    ...causesOfSwallowed(fieldOf(item, 'value') ?? item),
    ...causesOfBlock(text),
    ...causesOfQuotes(text),
  ]
  if (!valueFrom) return { kind: 'text', text, causes, ...placeOf(value ?? item) }
  if (text !== '')
    return refused('It has both value and valueFrom, which the API server refuses', item)
  return contentOfValueFrom(valueFrom)
}

/** Reads an item of `env`. */
export function variableItemOf(item: Node): VariableItem {
  const { text: name, refusal } = readText(at(item, 'name'))
  // What follows an `=` may be a secret, so such a name is not repeated.
  if (name === '' || name.includes('=')) {
    throw new EnvFileError('An item of env needs a name without a =, as in "- name: PORT"', item)
  }
  return { name, ...(refusal ? refused(`Its name is no text: ${refusal}`, item) : contentOf(item)) }
}
