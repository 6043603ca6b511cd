import { attempt } from '../runtime/maybe-async'
import { badSpec } from '../spec/errors'
import { type Fault, faultError, faultOf } from '../spec/fault'
import { assertSpec, isUnset, parseWith } from '../spec/parse'
import type { AnySpec, OptionalValidatorSpec, Spec, SpecData, Unset } from '../spec/types'
import { assertSingle, hasDefault, inheritDefaults, withMetadata } from './inherit'
import type { Like, Parsed } from './types'

type Options<S> = Omit<Spec<Parsed<S>>, 'choices'>

const OR = '; or '

/** One fault that tells what each alternative said: first in our words, then in anyone else's. */
function combineFaults(faults: Fault[]): Fault {
  const ours = faults.filter(({ quote }) => !quote).map(({ text }) => text)
  const quoted = faults.filter(({ quote }) => quote).map(({ text, quote }) => text + quote)
  const hasBoth = ours.length > 0 && quoted.length > 0
  return {
    text: ours.join(OR) + (hasBoth ? OR : ''),
    quote: quoted.join(OR),
    input: faults.map(({ input }) => input),
    unquotable: faults.some(({ unquotable }) => unquotable),
  }
}

/** Tries each spec in turn. `faults` are what those before them said. */
function parseFirst([spec, ...rest]: SpecData[], raw: unknown, faults: Fault[] = []): unknown {
  if (!spec) throw faultError(combineFaults(faults))
  return attempt(
    () => parseWith(spec, raw),
    (thrown) => parseFirst(rest, raw, [...faults, faultOf(thrown)]),
  )
}

/** The defaults of the first alternative with a default value, or else of the first with any default. */
function defaultsFromAlternatives(alternatives: SpecData[]): Partial<SpecData> {
  const giver =
    alternatives.find((spec) => spec.default !== undefined) ?? alternatives.find(hasDefault)
  return giver ? { ...inheritDefaults(giver), _finish: giver._finish } : {}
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
  if (!Array.isArray(specs) || specs.length === 0) {
    throw badSpec('pass an array of validators', 'oneOf()')
  }
  const alternatives = specs.map((spec) => {
    assertSpec(spec, 'oneOf()')
    assertSingle(spec, 'oneOf()')
    return spec
  })
  const spec: SpecData = {
    ...(hasDefault(options) ? {} : defaultsFromAlternatives(alternatives)),
    ...withMetadata(options, alternatives),
    _type: alternatives.map(({ _type = 'custom' }) => _type).join(' or '),
    _typed: alternatives.every((inner) => isUnset(inner, '')),
    _alternatives: alternatives,
    _parse: (raw) => parseFirst(alternatives, raw),
  }
  return spec
}
