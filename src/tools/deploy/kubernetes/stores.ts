// What a ConfigMap or a Secret holds.
import { isUtf8 } from 'node:buffer'
import { EnvFileError } from '../../../files/error'
import { causesOfSwallowed } from '../slips'
import { causesOfBlock, causesOfQuotes, endsInStrayNewline } from '../text-causes'
import type { Cause, ManifestValue } from '../types'
import { at, entriesAt, isNull, type Pair, placeOf, textAt } from '../yaml/nodes'
import { typeForKubernetes } from '../yaml/scalars'
import { type Resource, titleOf } from './resources'
import { readText } from './text'

/** A value under its key. If `refusal` is there, the API server does not take it. */
export interface Stored extends ManifestValue {
  refusal?: string | undefined
}

/** The keys of a ConfigMap or a Secret. */
export interface Store {
  values: Map<string, Stored>
  /** Those that the API server refuses, even if `stringData` replaces them. */
  refused: Stored[]
  /** Whether the cluster adds keys of its own. */
  isFilledLater: boolean
}

const REFERENCE = /\$\([A-Z][A-Z\d_]+\)/
const KEY = /^[\w.-]+$/
const BASE64 = /^[A-Za-z\d+/]*={0,2}$/

const ENDS_IN_NEWLINE: Cause = {
  code: 'trailing-newline',
  problem: "ends in a newline, which is in its Secret's base64. Encode it with echo -n or printf.",
}
const NOT_EXPANDED: Cause = {
  code: 'kept-reference',
  problem: "has a $(NAME), which Kubernetes replaces only in a container's env. Move it there.",
}
const REPEATED: Cause = {
  code: 'repeated-key',
  problem: 'is there twice, and only this one counts.',
}
const NOT_TEXT: Cause = {
  code: 'not-text',
  problem:
    'is no text once its base64 is decoded. If it was never encoded, put it under stringData.',
}

function decoded({ value: written, refusal, causes = [] }: Stored): Partial<Stored> {
  const base64 = written.replace(/[\r\n]/g, '')
  if (!BASE64.test(base64) || base64.length % 4 !== 0) {
    const advice = 'Encode it, or put it under stringData'
    return {
      refusal: refusal ?? `It is not base64, so the API server refuses its Secret. ${advice}`,
    }
  }
  const bytes = Buffer.from(base64, 'base64')
  const value = bytes.toString()
  if (!isUtf8(bytes)) return { value, causes: [NOT_TEXT] }
  if (endsInStrayNewline(value)) return { value, causes: [ENDS_IN_NEWLINE] }
  // The other causes were those of the base64's text.
  const repeats = causes.filter((cause) => cause === REPEATED)
  return { value, causes: [...causesOfQuotes(value), ...repeats] }
}

function storedOf({ key, value: node, isRepeated }: Pair, via: string): Stored {
  // After a slip in braces, a key is a piece of a value. So it is never repeated.
  if (!KEY.test(key.text)) {
    const problem = `A key of ${via} has more than letters, digits, -, _ and ., which the API server refuses`
    throw new EnvFileError(`${problem}. Is a space missing after a colon?`, key)
  }
  const { text, refusal } = readText(node)
  const stored = {
    name: key.text,
    value: text,
    via,
    isIncidental: isNull(node),
    causes: [
      ...causesOfSwallowed(node),
      ...causesOfBlock(text),
      ...causesOfQuotes(text),
      ...(REFERENCE.test(text) ? [NOT_EXPANDED] : []),
      ...(isRepeated ? [REPEATED] : []),
    ],
    ...placeOf(node),
  }
  const isRenamed = typeForKubernetes(key) === 'boolean'
  const ofKey = isRenamed
    ? 'YAML reads its key as a boolean, and so renames it. Put it in quotes'
    : undefined
  return { ...stored, refusal: refusal ?? ofKey }
}

/** Reads a ConfigMap or a Secret. A ConfigMap's `binaryData` gives no variables. */
export function readStore(resource: Resource): Store {
  const node = resource.read()
  const via = titleOf(resource)
  const isSecret = resource.kind === 'Secret'

  function storedUnder(field: 'data' | 'stringData'): Stored[] {
    return [...entriesAt(node, field).values()].map((pair) => {
      const stored = { ...storedOf(pair, via), ...(isSecret && { secret: true, isOfSecret: true }) }
      const isEncrypted = at(node, 'sops') && stored.value.startsWith('ENC[')
      if (isEncrypted) return { ...stored, unknown: `${via} is encrypted with SOPS` }
      return isSecret && field === 'data' ? { ...stored, ...decoded(stored) } : stored
    })
  }

  const values = [...storedUnder('data'), ...(isSecret ? storedUnder('stringData') : [])]
  return {
    values: new Map(values.map((stored) => [stored.name, stored])),
    refused: values.filter(({ refusal }) => refusal),
    isFilledLater: textAt(node, 'type') === 'kubernetes.io/service-account-token',
  }
}
