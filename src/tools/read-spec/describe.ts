import { type PlannedVariable, planVariables } from '../../core/resolve/planned-variables'
import { hasCredential } from '../../core/secrets/credentials'
import { MASK, maskPasswords } from '../../core/secrets/mask'
import { scrub } from '../../core/secrets/redact'
import { isSecretByItself } from '../../core/secrets/verdict'
import { DEFAULT_KEYS, type Default, unmarkTestOnly } from '../../core/spec/defaults'
import { rawText } from '../../core/spec/raw-text'
import type { SpecData } from '../../core/spec/types'
import type { Declaration, DefaultInfo, TypeInfo, VariableInfo } from './types'
import { isBuiltIn, SAMPLE, writeValue } from './value-text'

const CONSTRAINTS =
  'min max minLength maxLength pattern protocols version unit minItems separator'.split(' ')

function describeType(spec: SpecData, isHidden: boolean): TypeInfo {
  const options: Record<string, unknown> = {
    ...(spec._type === 'secret' && { minLength: 16 }),
    ...spec,
  }
  // A parser that gets no options ignores them.
  const given =
    spec._takesOptions || spec._typed ? CONSTRAINTS.filter((key) => options[key] !== undefined) : []
  const plain = (value: unknown) =>
    typeof value === 'object' && !Array.isArray(value) ? writeValue(spec, value) : value
  return {
    name: spec._type ?? 'custom',
    constraints: Object.fromEntries(given.map((key) => [key, plain(options[key]) as string])),
    ...(spec.choices &&
      !isHidden && {
        choices: spec.choices.map((choice) => maskPasswords(writeValue(spec, choice))),
      }),
    ...(spec._item && { item: describeType(spec._item, isHidden) }),
    ...(spec._alternatives && {
      alternatives: spec._alternatives.map((inner) => describeType(inner, isHidden)),
    }),
  }
}

function describeDefault(spec: SpecData, value: unknown, isHidden: boolean): DefaultInfo {
  const text = writeValue(spec, value)
  if (text && (isHidden || hasCredential(text))) return { text: MASK, isExact: false }
  if (text.includes(SAMPLE) || /.\bundefined\b|\bundefined\b./.test(text))
    return { text: '(computed)', isExact: false }
  const masked = writeValue(spec, scrub(value))
  return {
    text: masked,
    isExact: masked === text && (isBuiltIn(spec) || typeof value === 'string'),
  }
}

/** A spec's defaults by kind, with `testOnly` as the `testDefault` that it amounts to. */
export function defaultsOf(spec: SpecData): Default[] {
  const defaults = DEFAULT_KEYS.map((key): Default => {
    const forTests = unmarkTestOnly(spec[key])
    return forTests ? { key: 'testDefault', value: forTests.value } : { key, value: spec[key] }
  })
  return defaults.filter(({ value }) => value !== undefined && value !== null)
}

/** Whether a schema does without a value. It is the one thing that a spec's data cannot tell. */
async function takesUnset(spec: SpecData): Promise<boolean> {
  try {
    if (spec._nullable) await spec._parse(undefined)
    return !!spec._nullable
  } catch {
    return false
  }
}

async function needOf({ spec, groups }: PlannedVariable): Promise<VariableInfo['need']> {
  const hasDefault = 'default' in spec && !unmarkTestOnly(spec.default)
  if (spec.requiredWhen && spec.default == null) return 'conditional'
  if (hasDefault || (await takesUnset(spec))) return 'optional'
  return groups.some((group) => 'default' in group.spec || group.spec.requiredWhen)
    ? 'conditional'
    : 'required'
}

async function describeVariable(
  variable: PlannedVariable,
  isHidden: boolean,
): Promise<VariableInfo> {
  const { name, names, spec } = variable
  const group = variable.groups.at(-1)
  const words = (text: unknown) => (text == null ? undefined : rawText(text))
  const example = words(spec.example)
  return {
    name,
    aliases: names.slice(1),
    ...(group && { group: { path: group.path, description: words(group.spec.desc) } }),
    type: describeType(spec, isHidden),
    need: await needOf(variable),
    defaults: Object.fromEntries(
      defaultsOf(spec).map(({ key, value }) => [key, describeDefault(spec, value, isHidden)]),
    ),
    isSecret: isHidden,
    description: words(spec.desc),
    example:
      isHidden || example === undefined || hasCredential(example)
        ? undefined
        : maskPasswords(example),
    docs: words(spec.docs),
    deprecated: spec.deprecated,
  }
}

/** Every variable that the declarations name, once for each that names it. The `secrets` option counts. */
export const planAll = (declarations: Declaration[]): PlannedVariable[] =>
  declarations.flatMap(({ specs, options }) =>
    planVariables(specs, options.prefix).map((variable) => {
      const isListed = [...variable.groups, variable].some(({ path }) =>
        options.secrets?.includes(path),
      )
      return isListed ? { ...variable, spec: { ...variable.spec, secret: true } } : variable
    }),
  )

/** The names that any declaration calls secret. */
export const secretNamesOf = (variables: PlannedVariable[]): Set<string> =>
  new Set(variables.filter((variable) => isSecretByItself(variable)).flatMap(({ names }) => names))

/** Describes each variable once. Where two declarations name it, the one that requires it wins. */
export async function describeAll(variables: PlannedVariable[]): Promise<VariableInfo[]> {
  const secretNames = secretNamesOf(variables)
  const byName = new Map<string, VariableInfo>()
  for (const variable of variables) {
    const info = await describeVariable(variable, secretNames.has(variable.name))
    const earlier = byName.get(info.name)
    if (!earlier || (info.need === 'required' && earlier.need !== 'required'))
      byName.set(info.name, info)
  }
  return [...byName.values()]
}
