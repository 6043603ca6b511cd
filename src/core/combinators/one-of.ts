import { attempt } from '../runtime/maybe-async'
import { badSpec } from '../spec/errors'
import { type Fault, faultOf, refuse } from '../spec/fault'
import { assertSpec, isUnset, parseWith } from '../spec/parse'
import type { AnySpec, OptionalValidatorSpec, Spec, SpecData, Unset } from '../spec/types'
import { assertSingle, hasDefault, inheritDefaults, withMetadata } from './inherit'
import type { Like, Parsed } from './types'

type Options<S> = Omit<Spec<Parsed<S>>, 'choices'>

/** One fault that tells what each alternative said. */
function combine(faults: Fault[]): Fault {
  const foreign = faults.filter(({ quote }) => quote)
  const own = faults.filter(({ quote }) => !quote).map(({ text }) => text)
  return {
    text: [...own, ...(foreign.length && own.length ? [''] : [])].join('; or '),
    quote: foreign.map(({ text, quote }) => text + quote).join('; or '),
    input: faults.map(({ input }) => input),
    unquotable: faults.some(({ unquotable }) => unquotable),
  }
}

function parseFirst([spec, ...rest]: SpecData[], raw: unknown, faults: Fault[]): unknown {
  if (!spec) throw refuse(combine(faults))
  return attempt(
    () => parseWith(spec, raw),
    (thrown) => parseFirst(rest, raw, [...faults, faultOf(thrown)]),
  )
}

/** The value of the first spec that accepts the variable. */
export function oneOf<S extends readonly [AnySpec, ...AnySpec[]] | readonly AnySpec[]>(
  specs: S,
  options: Options<NoInfer<S>[number]> & Unset,
): OptionalValidatorSpec<Parsed<S[number]>>
export function oneOf<S extends readonly [AnySpec, ...AnySpec[]] | readonly AnySpec[]>(
  specs: S,
  options?: Options<NoInfer<S>[number]>,
): Like<S[number], Parsed<S[number]>>
export function oneOf(specs: readonly AnySpec[], options: Spec<unknown> = {}): AnySpec {
  if (!Array.isArray(specs) || !specs.length) {
    throw badSpec('pass an array of validators', 'oneOf()')
  }
  const alternatives = specs.map((spec) => {
    assertSpec(spec, 'oneOf()')
    assertSingle(spec, 'oneOf()')
    return spec
  })
  const defaulted = hasDefault(options)
    ? undefined
    : (alternatives.find((inner) => inner.default !== undefined) ?? alternatives.find(hasDefault))
  const spec: SpecData = {
    ...(defaulted && inheritDefaults(defaulted)),
    ...(defaulted?._finish && { _finish: defaulted._finish }),
    ...withMetadata(options, alternatives),
    _type: alternatives.map(({ _type = 'custom' }) => _type).join(' or '),
    _typed: alternatives.every((inner) => isUnset(inner, '')),
    _alternatives: alternatives,
    _parse: (raw) => parseFirst(alternatives, raw, []),
  }
  return spec
}
