import { needsSpec } from '#platform'
import { applyDefaultMiddleware } from '../middleware/default'
import { after, attempt, type MaybeAsync } from '../runtime/maybe-async'
import { put } from '../runtime/properties'
import { namesIn } from '../source/read'
import { badSpec } from '../spec/errors'
import { didYouMean } from '../text/did-you-mean'
import { declaredNames, type Field, hasFailed, isWithheld, type Resolution } from './field'
import { addFailure, addIssue, addRuleIssue } from './issues'
import { publish, settled } from './values'

function requireConditionally(field: Field, run: Resolution): void {
  const { spec, siblings, state, value } = field
  if (!siblings || value != null || !/efault|unset/.test(`${state}`)) return
  attempt(
    () => {
      if (!spec.requiredWhen?.(siblings === run.env ? siblings : { ...run.env, ...siblings }))
        return
      field.state = 'missing'
      publish(field, siblings, run)
    },
    (thrown) => {
      // A condition that trips over another variable's absence has nothing to add.
      if (!run.fields.some((other) => other.thrown || hasFailed(other)))
        addRuleIssue(run, field.name, thrown)
    },
  )
}

function refuseUndeclared(run: Resolution): void {
  const { source, options } = run
  const declared = declaredNames(run)
  const known = new Set([...declared, 'NODE_ENV'])
  for (const name of namesIn(source)) {
    if (!known.has(name) && needsSpec(source, name, options.prefix)) {
      addIssue(
        run,
        { name, definitions: run.origins?.(name) },
        'undeclared',
        'Not declared',
        didYouMean(name, declared),
      )
    }
  }
}

/** Runs `refine` or `derive` on a valid env. What it throws becomes an issue, since it may quote a secret. */
function runRule(
  rule: 'refine' | 'derive',
  run: Resolution,
  use: (key: string, value: unknown) => void,
): MaybeAsync<void> {
  const { options, env, source, errors } = run
  if (!options[rule] || Object.keys(errors)[0]) return
  const result = attempt<unknown>(
    () => options[rule]?.(applyDefaultMiddleware(env, source) as never),
    (thrown) => isWithheld(thrown, run) || addRuleIssue(run, rule, thrown),
  )
  return after(settled(result, rule, run), (said) => {
    for (const [key, value] of Object.entries(
      typeof said === 'string' ? { [rule]: said } : (said ?? {}),
    ))
      use(key, value)
  })
}

/** Applies everything that looks at more than one variable, and records every error. */
export function applyRules(run: Resolution): MaybeAsync<void> {
  for (const field of run.fields) {
    if (field.spec.requiredWhen) requireConditionally(field, run)
    if (hasFailed(field)) addFailure(field, run)
  }

  const { refine, strict, derive } = run.options
  if (refine || strict || derive) return applyOptions(run)
}

function applyOptions(run: Resolution): MaybeAsync<void> {
  const refined = runRule(
    'refine',
    run,
    (key, message) => message && addRuleIssue(run, key, message),
  )
  return after(refined, () => {
    if (run.options.strict) refuseUndeclared(run)
    return runRule('derive', run, (key, value) => {
      if (Object.hasOwn(run.env, key)) throw badSpec('it is both declared and derived', key)
      put(run.env, key, value)
    })
  })
}
