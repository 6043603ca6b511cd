import type { PlannedVariable } from '../../core/combinators/plan'
import { issuesOf } from '../../core/reporters/format'
import { explainFields } from '../../core/resolve/explain'
import { type Field, isSecret } from '../../core/resolve/field'
import { resolve } from '../../core/resolve/resolve'
import { spreadSecrecy } from '../../core/resolve/secret-texts'
import { mergeSources } from '../../core/source/merge'
import { definitionsOf, placeOf } from '../../core/source/origins'
import { DEFAULT_KEYS, pickDefault } from '../../core/spec/defaults'
import type { EnvWarning } from '../../core/spec/options'
import { parseWith } from '../../core/spec/parse'
import { uniqueBy } from '../collections'
import { defaultsOf } from './describe'
import type { Declaration, Request, Verdict } from './types'
import { isBuiltIn, readsBackAs, writeValue } from './value-text'

function blankWarnings(
  { name, spec, state, raw, definitions }: Field,
  nodeEnv: string,
): EnvWarning[] {
  const isBlank = state === 'set' && typeof raw === 'string' && !raw.trim()
  if (!isBlank || spec.choices || spec.requiredWhen || pickDefault(spec, nodeEnv)) return []
  const message = `${name} is required, but blank. Set it, or add emptyAsUnset: true to refuse this`
  return [{ code: 'blank', message, name, ...placeOf(definitions) }]
}

/** Warns of each default that its own validator would refuse. A custom parser's output need not be its input. */
export async function defaultWarnings(variables: PlannedVariable[]): Promise<EnvWarning[]> {
  const warnings: EnvWarning[] = []
  for (const { name, spec } of variables) {
    for (const [key, value] of defaultsOf(spec)) {
      if (!isBuiltIn(spec) && typeof value !== 'string') continue
      try {
        await parseWith(spec, writeValue(spec, value))
      } catch {
        warnings.push({
          code: 'invalid-default',
          message: `${name} has a ${key} that its own validator would refuse`,
          name,
        })
      }
    }
  }
  return uniqueBy(warnings, ({ message }) => message)
}

/** The source with each default that can be written as text, for a program that has no spec. */
async function fillDefaults(source: Record<string, string>, fields: Field[], nodeEnv: string) {
  // Under `pure`, the process may hold a value that nothing has validated.
  const unset = fields.flatMap(({ names }) => names).map((name) => [name, null])
  const values: Record<string, string | null> = { ...Object.fromEntries(unset), ...source }
  // The program would find both X and X_FILE set.
  for (const name of Object.keys(source)) {
    const isRead =
      definitionsOf(source, name)[0]?.isPointer && source[name.slice(0, -5)] !== undefined
    if (isRead) values[name] = null
  }
  for (const { name, spec, state, value } of fields) {
    if (value == null || !DEFAULT_KEYS.some((key) => key === state)) continue
    const text = writeValue(spec, pickDefault(spec, nodeEnv)?.value ?? value)
    if (await readsBackAs(spec, text, value)) values[name] = text
  }
  return values
}

/** JSON has no patterns, big integers, functions or infinities. */
const toJson = (value: unknown): unknown =>
  value === undefined
    ? value
    : JSON.parse(
        JSON.stringify(value, (_, inner) =>
          inner instanceof RegExp ||
          typeof inner === 'bigint' ||
          inner === Infinity ||
          inner === -Infinity
            ? String(inner)
            : typeof inner === 'function' || typeof inner === 'symbol'
              ? `[${typeof inner}]`
              : inner,
        ),
      )

/** Validates each declaration against its source, as the program would. */
export async function judge(
  declarations: Declaration[],
  sourceFor: (declaration: Declaration) => Record<string, string>,
  { strict, wantsValues }: NonNullable<Request['check']> = {},
): Promise<Verdict> {
  const warnings: EnvWarning[] = []
  const onWarning = (warning: EnvWarning) => warnings.push(warning)
  const runs = []
  for (const declaration of declarations) {
    const { specs, options } = declaration
    const source = sourceFor(declaration)
    runs.push(
      await resolve(
        source,
        specs,
        { ...options, strict: strict || options.strict, onWarning },
        true,
      ),
    )
  }
  runs.forEach(spreadSecrecy)
  const nodeEnv = runs[0]?.nodeEnv ?? ''
  const fields = runs.flatMap((run) => run.fields).filter((field) => !field.members)
  const declared = new Set(fields.flatMap(({ names }) => names))
  const issues = runs
    .flatMap((run) => issuesOf(run.errors))
    .filter(({ code, name }) => code !== 'undeclared' || !declared.has(name))
  // Of two specs for one variable, the secret one speaks.
  const explained = uniqueBy([...fields, ...fields.filter(isSecret)], ({ name }) => name)
  return {
    issues: uniqueBy(issues, ({ name, code }) => `${name} ${code}`),
    warnings: uniqueBy(
      [...warnings, ...fields.flatMap((field) => blankWarnings(field, nodeEnv))],
      ({ message }) => message,
    ),
    explanations: explainFields(explained).map((one) => ({ ...one, value: toJson(one.value) })),
    ...(wantsValues && {
      values: await fillDefaults(
        mergeSources(...runs.map(({ source }) => source as object)) as Record<string, string>,
        fields,
        nodeEnv,
      ),
    }),
  }
}
