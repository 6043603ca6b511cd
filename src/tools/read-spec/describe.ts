import { type PlannedVariable, planVariables } from '../../core/resolve/planned-variables'
import { MASK } from '../../core/secrets/mask'
import { mask, maskText } from '../../core/secrets/masker'
import { type Subject, textOf, verdictOn } from '../../core/secrets/verdict'
import { DEFAULT_KEYS, type Default, unmarkTestOnly } from '../../core/spec/defaults'
import { rawText } from '../../core/spec/raw-text'
import { constraintsIn } from './constraints'
import { revealed, schemaTakesUnset, takesOnlyChoices } from './schemas/ask'
import type { Shape } from './schemas/shape'
import { subjectsOfPlans } from './subjects'
import type {
  Declaration,
  DefaultInfo,
  SpecRequest,
  TypeInfo,
  ValueInfo,
  VariableInfo,
} from './types'
import { isBuiltIn, SAMPLE, writeValue } from './value-text'

/** Whether a variable is secret whatever its value. A flag or a choice of `AUTH` is none. */
function isAlwaysSecret(spec: Shape, subject: Subject): boolean {
  const [choice = ''] = spec._type === 'bool' ? [true] : (spec.choices ?? [])
  return verdictOn(subject) === 'secret' && verdictOn(subject, textOf(choice)) === 'secret'
}

function describeType(spec: Shape, subject: Subject): TypeInfo {
  const { choices, _item, _alternatives, _content, _properties } = spec
  const type: TypeInfo = { name: spec._type ?? 'custom', constraints: constraintsIn(spec) }
  if (choices && !isAlwaysSecret(spec, subject)) {
    const asSample = { ...subject, isSample: true }
    type.choices = choices.map((choice) => maskText(writeValue(spec, choice), asSample))
  }
  if (_item) type.item = describeType(_item, subject)
  if (_alternatives) type.alternatives = _alternatives.map((one) => describeType(one, subject))
  if (_content) type.content = describeType(_content, subject)
  if (_properties) {
    type.properties = _properties.map(({ key, isRequired, shape }) => {
      const otherNames = [...(subject.otherNames ?? []), key]
      return { key, isRequired, type: describeType(shape, { ...subject, otherNames }) }
    })
  }
  return type
}

/** Whether the module built a default from other variables: from a sample, or from one that is unset. */
function isComputed(text: string): boolean {
  const hasUndefinedAmidText = /.\bundefined\b|\bundefined\b./.test(text)
  return text.includes(SAMPLE) || hasUndefinedAmidText
}

function describeDefault(spec: Shape, value: unknown, subject: Subject): DefaultInfo {
  const text = writeValue(spec, value)
  if (text !== '' && verdictOn(subject, text) === 'secret') return { text: MASK, isExact: false }
  if (isComputed(text)) return { text: '(computed)', isExact: false }
  const masked = text === '' ? text : writeValue(spec, mask(value, subject))
  const readsBack = isBuiltIn(spec) || typeof value === 'string'
  return { text: masked, isExact: masked === text && readsBack }
}

/** A spec's defaults by kind, with `testOnly` as the `testDefault` that it amounts to. */
export function defaultsOf(spec: Shape): Default[] {
  const defaults = DEFAULT_KEYS.map((key): Default => {
    const forTests = unmarkTestOnly(spec[key])
    return forTests ? { key: 'testDefault', value: forTests.value } : { key, value: spec[key] }
  })
  return defaults.filter(({ value }) => value !== undefined && value !== null)
}

async function needOf({ spec, groups }: PlannedVariable): Promise<VariableInfo['need']> {
  const hasDefaultValue = spec.default !== undefined && spec.default !== null
  if (spec.requiredWhen && !hasDefaultValue) return 'conditional'
  const hasDefault = 'default' in spec && !unmarkTestOnly(spec.default)
  if (hasDefault || (await schemaTakesUnset(spec))) return 'optional'
  const isInOptionalGroup = groups.some(({ spec }) => 'default' in spec || spec.requiredWhen)
  return isInOptionalGroup ? 'conditional' : 'required'
}

/** An option that should be text, as text. Plain JavaScript may have given anything. */
const optionText = (option: unknown) =>
  option === undefined || option === null ? undefined : rawText(option)

function describeExample(spec: Shape, subject: Subject): string | undefined {
  const example = optionText(spec.example)
  if (example === undefined || isAlwaysSecret(spec, subject)) return undefined
  const masked = maskText(example, { ...subject, isSample: true })
  return masked === MASK ? undefined : masked
}

function describeValues(spec: Shape, subject: Subject): ValueInfo {
  const defaults: VariableInfo['defaults'] = {}
  for (const { key, value } of defaultsOf(spec)) {
    defaults[key] = describeDefault(spec, value, subject)
  }
  return {
    type: describeType(spec, subject),
    defaults,
    isSecret: isAlwaysSecret(spec, subject),
    example: describeExample(spec, subject),
    description: optionText(spec.desc),
  }
}

async function describeVariable(
  variable: PlannedVariable,
  subject: Subject,
  { looksIntoSchemas }: SpecRequest,
): Promise<VariableInfo> {
  const { name, names, spec, groups } = variable
  const group = groups.at(-1)
  const need = await needOf(variable)
  const shape = looksIntoSchemas ? await revealed(spec) : spec
  const asSample = { ...subject, isSample: true }
  return {
    name,
    aliases: names.slice(1),
    group: group && { path: group.path, description: optionText(group.spec.desc) },
    need,
    isVerbatim: looksIntoSchemas === true && (await takesOnlyChoices(spec, shape)),
    isPreset: spec._preset !== undefined && need === 'optional',
    docs: optionText(spec.docs),
    deprecated: spec.deprecated,
    subject,
    ...describeValues(shape, subject),
    variants: {
      trusting: describeValues(shape, asSample),
      opaque: describeValues(spec, subject),
      opaqueAndTrusting: describeValues(spec, asSample),
    },
  }
}

function withListedSecrecy(variable: PlannedVariable, secrets: readonly string[] = []) {
  const isListed = [...variable.groups, variable].some(({ path }) => secrets.includes(path))
  return isListed ? { ...variable, spec: { ...variable.spec, secret: true } } : variable
}

/** Every variable that the declarations name, once for each that names it. The `secrets` option counts. */
export function planAll(declarations: Declaration[]): PlannedVariable[] {
  return declarations.flatMap(({ specs, options }) => {
    const variables = planVariables(specs, options.prefix)
    return variables.map((variable) => withListedSecrecy(variable, options.secrets))
  })
}

/** Of two declarations of a variable, one that requires it wins, and one from a preset loses. */
function outranks(later: VariableInfo, earlier: VariableInfo): boolean {
  if (earlier.isPreset) return !later.isPreset
  return later.need === 'required' && earlier.need !== 'required'
}

/** Describes each variable once. */
export async function describeAll(
  variables: PlannedVariable[],
  request: SpecRequest,
): Promise<VariableInfo[]> {
  const subjectFor = subjectsOfPlans(variables)
  const described = new Map<string, VariableInfo>()
  for (const variable of variables) {
    const info = await describeVariable(variable, subjectFor(variable.name), request)
    const earlier = described.get(info.name)
    if (!earlier || outranks(info, earlier)) described.set(info.name, info)
  }
  return [...described.values()]
}
