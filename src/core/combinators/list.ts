import { all, attempt } from '../runtime/maybe-async'
import { badSpec } from '../spec/errors'
import { expected, faultError, faultOf } from '../spec/fault'
import { assertSpec, parseWith } from '../spec/parse'
import { rawText } from '../spec/raw-text'
import type {
  AnySpec,
  OptionalValidatorSpec,
  RequiredValidatorSpec,
  Spec,
  SpecData,
  Unset,
} from '../spec/types'
import { countOf } from '../text/count'
import { str } from '../validators/str'
import { assertSingle, hasDefault, inheritDefaults, withMetadata } from './inherit'
import { splitList } from './split-list'
import type { Like, Parsed } from './types'

/** The options of `list`. */
export interface ListOptions<T> extends Omit<Spec<readonly T[]>, 'choices'> {
  /** What stands between items. A comma by default. */
  separator?: string | undefined
  /** The least number of items. */
  minItems?: number | undefined
}

const parseItem = (item: SpecData, text: string, index: number) =>
  attempt(
    () => parseWith(item, text),
    (thrown) => {
      const fault = faultOf(thrown)
      const label = item._type ? `item ${index + 1} (${item._type})` : `item ${index + 1}`
      throw faultError({ ...fault, text: `${label}: ${fault.text}`, part: fault.part ?? text })
    },
  )

/** The item's defaults, each as a list of one, unless the list's own take their place. */
function defaultsFromItem(item: SpecData, options: ListOptions<unknown>): Partial<SpecData> {
  if ('default' in options) return {}
  const defaults = inheritDefaults(item, (value) => [value])
  const mapDefault = item._finish
  if (!mapDefault) return defaults
  // A transformed item's defaults have yet to be mapped. The list's own must not be.
  if (hasDefault(options)) return {}
  return { ...defaults, _finish: (values: unknown[]) => all(values.map((one) => mapDefault(one))) }
}

function listOf(item: unknown, options: ListOptions<unknown>): SpecData {
  const { separator = ',', minItems = 0 } = options
  assertSpec(item, 'list()')
  assertSingle(item, 'list()')
  if (typeof separator !== 'string' || separator === '') {
    throw badSpec('separator must be a string that is not empty', 'list()')
  }
  const itemsAreJson = item._type === 'json'
  return {
    ...defaultsFromItem(item, options),
    ...withMetadata(options, [item]),
    _type: 'list',
    _typed: true,
    _item: item,
    _parse(raw) {
      const texts = splitList(rawText(raw).trim(), { separator, itemsAreJson })
      if (texts.length < minItems) throw expected(`at least ${countOf(minItems, 'item')}`)
      return all(texts.map((text, index) => parseItem(item, text, index)))
    },
  }
}

const isListOptions = (argument: unknown): argument is ListOptions<unknown> =>
  typeof argument === 'object' && !Array.isArray(argument) && !('_parse' in Object(argument))

/** Items between commas, or a JSON array. `item` validates each, and is `str()` by default. */
export function list(options: ListOptions<string> & Unset): OptionalValidatorSpec<string[]>
export function list<S extends AnySpec = RequiredValidatorSpec<string>>(
  item: S | undefined,
  options: ListOptions<Parsed<NoInfer<S>>> & Unset,
): OptionalValidatorSpec<Parsed<S>[]>
export function list<S extends AnySpec>(
  item: S,
  options?: ListOptions<Parsed<NoInfer<S>>>,
): Like<S, Parsed<S>[]>
export function list(options?: ListOptions<string>): RequiredValidatorSpec<string[]>
export function list(
  item: undefined,
  options?: ListOptions<string>,
): RequiredValidatorSpec<string[]>
export function list(
  first?: AnySpec | ListOptions<unknown>,
  second?: ListOptions<unknown>,
): AnySpec {
  if (!second && isListOptions(first)) return listOf(str(), first ?? {})
  return listOf(first ?? str(), second ?? {})
}
