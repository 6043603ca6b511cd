// The options that look at the env as a whole: `refine`, `strict` and `derive`.
import { applyDefaultMiddleware } from '../middleware/default'
import { after, attempt, isPromise, type MaybeAsync } from '../runtime/maybe-async'
import { put } from '../runtime/properties'
import { definitionsOf } from '../source/origins'
import { namesInSource, readSource } from '../source/read'
import { badSpec, notAwaited } from '../spec/errors'
import { declaredNames, type Resolution, withMembers } from './outcome'

/**
 * Runs `refine` or `derive` if the env is valid so far, and gives the entries of its result. What
 * it throws becomes a failure, since it may quote a secret.
 */
function runRule(
  rule: 'refine' | 'derive',
  resolution: Resolution,
): MaybeAsync<[key: string, value: unknown][]> {
  const { options, values, source, failures, withheldErrors } = resolution
  if (!options[rule] || failures.length > 0) return []

  const pending = attempt<unknown>(
    () => options[rule]?.(applyDefaultMiddleware(values, source) as never),
    (thrown) => {
      const hasReadWithheld = withheldErrors.has(thrown as object)
      if (!hasReadWithheld) failures.push({ kind: 'complaint', name: rule, thrown })
    },
  )
  if (isPromise(pending) && !resolution.canWait) throw notAwaited(rule)
  return after(pending, (result) => {
    return typeof result === 'string' ? [[rule, result]] : Object.entries(result ?? {})
  })
}

/** `refine` may point at a variable by its key or its dotted path, as well as by its name. */
function variableNameFor(about: string, { keys }: Resolution): string {
  const subject = withMembers(keys).find(
    ({ plan, reading }) => plan.path === about || reading.name === about,
  )
  return subject?.reading.name ?? about
}

function applyRefine(resolution: Resolution): MaybeAsync<void> {
  return after(runRule('refine', resolution), (complaints) => {
    for (const [about, message] of complaints) {
      if (!message) continue
      const name = variableNameFor(about, resolution)
      resolution.failures.push({ kind: 'complaint', name, thrown: message })
    }
  })
}

/**
 * A process has many variables that are not the program's: short of `all`, only a file's count,
 * and those with the prefix.
 */
function applyStrict({ source, options, keys, failures, tolerated }: Resolution): void {
  const { strict, prefix } = options
  const found = strict === 'warn' ? tolerated : failures
  const known = new Set([...declaredNames(keys), 'NODE_ENV'])
  for (const name of namesInSource(source)) {
    const definitions = definitionsOf(source, name)
    if (known.has(name) || definitions[0]?.isPointer) continue
    const isFromFile = definitions.some(({ file }) => file)
    const hasPrefix = prefix && name.startsWith(prefix)
    const countsAnyway = strict === 'all' && readSource(source, name) !== undefined
    if (isFromFile || hasPrefix || countsAnyway) found.push({ kind: 'undeclared', name })
  }
}

function applyDerive(resolution: Resolution): MaybeAsync<void> {
  const { values } = resolution
  return after(runRule('derive', resolution), (fields) => {
    for (const [key, value] of fields) {
      if (Object.hasOwn(values, key)) throw badSpec('it is both declared and derived', key)
      put(values, key, value)
    }
  })
}

/** Applies `refine`, `strict` and `derive`, in that order. */
export function applyRules(resolution: Resolution): MaybeAsync<void> {
  return after(applyRefine(resolution), () => {
    if (resolution.options.strict) applyStrict(resolution)
    return applyDerive(resolution)
  })
}
