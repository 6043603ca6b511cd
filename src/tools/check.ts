import { resolve } from 'node:path'
import type { Explanation } from '../core/reporters/explain'
import type { EnvIssue, EnvWarning } from '../core/spec/options'
import { withSuggestion } from '../core/text/near-miss'
import type { ConventionName } from '../files/conventions/name'
import { Poller } from '../files/poll'
import { defaultFiles } from '../files/stack'
import { warnOfEnvDir } from './project/convention'
import { EnvToolError } from './project/error'
import { openProject, type ToolOptions } from './project/project'
import { loadingOf } from './read-spec/load'
import { readSpec } from './read-spec/read-spec'
import type { CheckRequest, Judgement } from './read-spec/types'

/** The options of `check`, `explain` and `run`. */
export interface CheckOptions extends ToolOptions {
  /** Refuses variables in the files that the spec does not declare. */
  strict?: boolean | undefined
  /** Takes no values from the process. */
  pure?: boolean | undefined
}

/** What `check` found. */
export interface CheckResult {
  /** Whether there are no issues. Warnings do not count. */
  ok: boolean
  issues: EnvIssue[]
  warnings: EnvWarning[]
  /** The tool by whose rules the files were loaded. Absent under envkeel's own. */
  convention?: ConventionName
  /** The profile that was loaded under that convention. */
  profile?: string
}

/** What `explain` found. */
export interface ExplainResult extends CheckResult {
  variables: Explanation[]
}

/** Validates the files and the process against the spec, and tells all that came of it. */
export async function checkInFull(
  options: CheckOptions,
  wanted: Omit<CheckRequest, keyof CheckOptions> = {},
  project = openProject(options),
) {
  const { env = [], profile, convention, strict, pure } = options
  const check = { env, profile, convention, strict, pure, ...wanted }
  const answer = await readSpec(project, { check })
  const judgement = answer.judgements[0] as Judgement
  const { issues, warnings } = judgement
  const { loading } = answer
  // Only the plugin brings a process of its own, and it knows Vite's config.
  const mayHaveEnvDir = loading.convention === 'vite' && env.length === 0 && !wanted.processEnv
  const result: CheckResult = {
    ok: issues.length === 0,
    issues,
    warnings: [
      ...answer.warnings,
      ...(mayHaveEnvDir ? warnOfEnvDir(project.dir) : []),
      ...warnings,
    ],
    ...(loading.convention !== 'default' && loading),
  }
  return { ...answer, judgement, result }
}

/** All that came of a check. */
export type FullCheck = Awaited<ReturnType<typeof checkInFull>>

/** Validates the env files and the process against the spec. A spec module is executed. */
export const check = async (options: CheckOptions = {}): Promise<CheckResult> =>
  (await checkInFull(options)).result

/** Each variable's masked value, its origin and what it shadowed; or only those of `name`. */
export async function explain(
  options: CheckOptions & { name?: string | undefined } = {},
): Promise<ExplainResult> {
  const { result, judgement, variables } = await checkInFull(options)
  const { name } = options
  if (name === undefined) return { ...result, variables: judgement.explanations }

  const namesByVariable = variables.map((variable) => [variable.name, ...variable.aliases])
  const names = namesByVariable.find((own) => own.includes(name))
  if (!names) {
    const problem = `${name} is not declared in the spec.`
    throw new EnvToolError(withSuggestion(problem, name, namesByVariable.flat()))
  }
  const only = <T extends { name?: string }>(items: T[]) =>
    items.filter((item) => names.includes(item.name ?? ''))
  const issues = only(result.issues)
  return {
    ...result,
    ok: issues.length === 0,
    issues,
    warnings: only(result.warnings),
    variables: only(judgement.explanations),
  }
}

/** Checks now and after each save of an env file or of the spec, until the process ends. */
export async function watchCheck(
  options: CheckOptions,
  onResult: (result: CheckResult) => void,
  onError: (error: unknown) => void,
): Promise<void> {
  const project = openProject(options)
  const { dir, spec } = project
  const poller = new Poller()
  const { env: namedFiles = [] } = options
  const { profile, convention } = loadingOf({ ...project, check: options }, {})
  const envFiles = namedFiles.length > 0 ? namedFiles : defaultFiles(profile, convention)
  for (const file of [...envFiles, 'package.json']) poller.track(resolve(dir, file))
  if (typeof spec === 'string') poller.track(resolve(dir, spec))

  const once = async () => {
    const { result, paths } = await checkInFull(options)
    paths.forEach(poller.track)
    onResult(result)
  }
  let queue = once()
  await queue
  poller.start(() => {
    queue = queue.then(once).catch(onError)
  })
}
