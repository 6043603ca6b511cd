// The `environment` of one service in one file, in either of its forms.
import type { EnvIssue } from '../../../core/spec/options'
import { EnvFileError } from '../../../files/error'
import { causesOfBlock, causesOfQuotes } from '../text-causes'
import type { Cause, ManifestValue } from '../types'
import { type At, isNull, type Node, type Pair, pairsOf, placeOf, type Scalar } from '../yaml/nodes'
import { textOf, typeForCompose, typeForKubernetes } from '../yaml/scalars'
import { type Interpolator, type Lookup, Refusal } from './interpolate'

/** What one line of `environment` says. */
export type Entry = At & { name: string } & (
    | { kind: 'value'; value: ManifestValue }
    /** A name alone, which takes the value that Compose itself has. Only in a list does it see an included file's `.env`. */
    | { kind: 'passed'; lookup?: Lookup }
    | { kind: 'refused'; issue: EnvIssue }
  )

/** What YAML does to a value without quotes. */
function causesOfType(scalar: Scalar): Cause[] {
  const typed = typeForCompose(scalar)
  const code = 'unquoted'
  if (typed && typed.printed !== scalar.text) {
    const problem = `has no quotes, so YAML reads it as a ${typed.type}, and the container gets another text. Put it in quotes.`
    return [{ code, problem }]
  }
  // Compose 1 reads YAML 1.1 as kubectl does, except for `y` and `n`.
  const isBoolean = typeForKubernetes(scalar) === 'boolean' && scalar.text.length > 1
  const problem =
    'has no quotes, so YAML may read it as a boolean, which Compose 1 refuses. Put it in quotes.'
  return isBoolean ? [{ code, problem }] : []
}

function refused(name: string, message: string, place: At): Entry {
  const issue: EnvIssue = { name, code: 'invalid', message, ...placeOf(place) }
  return { kind: 'refused', name, issue, ...placeOf(place) }
}

/** A name under `!reset`, which takes back what an earlier file has said of it. */
export type Reset = At & { name: string }

const isReset = ({ value }: Pair) => value.tag === '!reset'

/** Compose takes such a line out before it reads the rest, so a merge key still gives that name. */
const withoutReset = (pair: Pair) => (isReset(pair) ? (pair.merged ?? []) : pair)

/** The names that an `environment` resets. */
export function resetsOf(environment: Node | undefined): Reset[] {
  return pairsOf(environment)
    .filter(isReset)
    .map(({ key }) => ({ name: key.text, ...placeOf(key) }))
}

/** Reads the entries of an `environment`. */
export function entriesOf(environment: Node, lookup: Lookup, interpolator: Interpolator): Entry[] {
  /** `toEntry` gets the value with its references replaced. */
  function expanding(written: ManifestValue & At, toEntry: (value: ManifestValue) => Entry): Entry {
    try {
      return toEntry(interpolator.expand(written, lookup))
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      return refused(written.name, `Compose refuses it: it ${error.message}`, written)
    }
  }

  function ofPair({ key, value: node }: Pair): Entry {
    const name = key.text
    const place = placeOf(node)
    if (isNull(node)) return { kind: 'passed', name, ...place }
    if (node.kind !== 'scalar') {
      return refused(
        name,
        'Compose refuses it: YAML reads it as a list or a mapping. Put it in quotes',
        node,
      )
    }
    const text = typeForCompose(node)?.printed ?? textOf(node)
    const written = {
      name,
      value: text,
      causes: [...causesOfType(node), ...causesOfBlock(text)],
      ...place,
    }
    return expanding(written, (value) => ({ kind: 'value', name, value, ...place }))
  }

  // An item is expanded as a whole, so that a reference may give its name too.
  function ofItem(item: Node): Entry {
    if (item.kind !== 'scalar' || isNull(item) || typeForCompose(item)) {
      const cause =
        'An item of environment must be a text, NAME=value. Quote one that has ": " in it'
      throw new EnvFileError(cause, item)
    }
    const place = placeOf(item)
    const [writtenName = ''] = item.text.split('=', 1)
    return expanding({ name: writtenName, value: item.text, ...place }, (whole) => {
      const [name = '', text] = whole.value.split(/=(.*)/s)
      if (/\s$/.test(name))
        return refused(writtenName.trim(), 'Compose refuses it: a space follows its name', item)
      if (text === undefined) return { kind: 'passed', name, lookup, ...place }
      const causes = [...(whole.causes ?? []), ...causesOfQuotes(text)]
      // A name that a reference gave may be the start of a secret, so it shows only if it is declared.
      const isIncidental = name !== writtenName
      const value = { ...whole, name, value: text, causes, isIncidental }
      return { kind: 'value', name, value, ...place }
    })
  }

  if (environment.kind === 'list') return environment.items.map(ofItem)
  if (environment.kind === 'table') return pairsOf(environment).flatMap(withoutReset).map(ofPair)
  throw new EnvFileError('environment must be a mapping or a list', environment)
}
