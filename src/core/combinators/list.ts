import { all, attempt } from '../runtime/maybe-async'
import { badSpec } from '../spec/errors'
import { faultOf, invalid, refuse } from '../spec/fault'
import { textOf } from '../spec/make-validator'
import { assertSpec, parseWith } from '../spec/parse'
import type {
  AnySpec,
  OptionalValidatorSpec,
  RequiredValidatorSpec,
  Spec,
  SpecData,
  Unset,
} from '../spec/types'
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
      const label = `item ${index + 1}${item._type ? ` (${item._type})` : ''}`
      throw refuse({ part: text, ...fault, text: `${label}: ${fault.text}` })
    },
  )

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
  const isOptions =
    typeof first === 'object' && !('_parse' in Object(first)) && !second && !Array.isArray(first)
  const item = (isOptions ? undefined : first) ?? str()
  const options = ((isOptions ? first : second) ?? {}) as ListOptions<unknown>
  const { separator = ',', minItems = 0 } = options
  assertSpec(item, 'list()')
  assertSingle(item, 'list()')
  if (typeof separator !== 'string' || !separator) {
    throw badSpec('separator must be a string that is not empty', 'list()')
  }

  // An item's defaults may still need mapping, and so cannot stand beside the list's own.
  const defaults = !('default' in options || (item._finish && hasDefault(options))) && {
    ...inheritDefaults(item, (value) => [value]),
    ...(item._finish && {
      _finish: (values: unknown) =>
        all((values as unknown[]).map((value) => item._finish?.(value))),
    }),
  }
  const spec: SpecData = {
    ...defaults,
    ...withMetadata(options, [item]),
    _type: 'list',
    _typed: true,
    _item: item,
    _parse(raw) {
      const texts = splitList(textOf(raw).trim(), separator, item._type === 'json')
      if (texts.length < minItems)
        throw invalid(`at least ${minItems} item${minItems === 1 ? '' : 's'}`)
      return all(texts.map((text, index) => parseItem(item, text, index)))
    },
  }
  return spec
}
