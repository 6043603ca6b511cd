import { resolve } from 'node:path'
import type { EnvIssue, EnvWarning } from '../core/spec/options'
import { withSuggestion } from '../core/text/near-miss'
import type { ConventionName } from '../files/conventions/name'
import { Poller } from '../files/poll'
import { defaultFiles } from '../files/stack'
import { judgeDeployment, manifestsOf } from './deploy/deploy'
import { STDIN } from './deploy/input'
import { specOfTemplate } from './no-spec/template'
import { warnOfEnvDir } from './project/convention'
import { EnvToolError } from './project/error'
import { openProject, type Project, type ToolOptions } from './project/project'
import { allNamesOf } from './read-spec/all-names'
import { loadingOf } from './read-spec/load'
import { readSpec } from './read-spec/read-spec'
import type { CheckedVariable, CheckRequest, Judgement } from './read-spec/types'
import { unjudgedWarnings } from './read-spec/unjudged-warnings'

/** The options that `check`, `explain` and `run` share. */
export interface ValidatingOptions extends ToolOptions {
  /** Refuses variables in the files that the spec does not declare. */
  strict?: boolean | undefined
  /** Takes no values from the process. */
  pure?: boolean | undefined
}

/** The options of `check`. `explain` takes all but `resolve`. */
export interface CheckOptions extends ValidatingOptions {
  /** Compose files or Kubernetes manifests, in place of the env files and the process. `-` is stdin. */
  deploy?: string | readonly string[] | undefined
  /** The Compose service or the Kubernetes container in them that is the app. */
  service?: string | undefined
  /** Runs the resolvers, and judges the secrets that they give. */
  resolve?: boolean | undefined
}

/** What `check` found. */
export interface CheckResult {
  /** Whether there are no issues. Warnings do not count. */
  ok: boolean
  issues: EnvIssue[]
  warnings: EnvWarning[]
  /** The variables whose values are out of sight, if there are any. The warnings say why. */
  unjudged?: string[]
  /** Under `deploy`, what was checked. `name` is what the option `service` takes for it. */
  service?: { name: string; title: string; file: string; line: number }
  /** The tool by whose rules the files were loaded. Absent under envkeel's own. */
  convention?: ConventionName
  /** The profile that was loaded under that convention. */
  profile?: string
}

/** What `explain` found. */
export interface ExplainResult extends CheckResult {
  variables: CheckedVariable[]
}

/** What a judgement comes to. `warnings` are those that were known before it. */
function resultOf(judgement: Judgement, warnings: EnvWarning[]): CheckResult {
  const { issues, unjudged } = judgement
  return {
    ok: issues.length === 0,
    issues,
    warnings: [...warnings, ...judgement.warnings, ...unjudgedWarnings(unjudged)],
    ...(unjudged.length > 0 && { unjudged: unjudged.map(({ name }) => name) }),
  }
}

/** Validates the files and the process against the spec, and tells all that came of it. */
export async function checkInFull(
  options: ValidatingOptions,
  wanted: Omit<CheckRequest, keyof ValidatingOptions> = {},
  project = openProject(options),
) {
  const { env = [], profile, convention, strict, pure } = options
  const check = { env, profile, convention, strict, pure, ...wanted }
  const answer = await readSpec(project, { check })
  const judgement = answer.judgements[0] as Judgement
  const { loading } = answer
  // Only the plugin brings a process of its own, and it knows Vite's config.
  const mayHaveEnvDir = loading.convention === 'vite' && env.length === 0 && !wanted.processEnv
  const ofEnvDir = mayHaveEnvDir ? warnOfEnvDir(project.dir) : []
  const result: CheckResult = {
    ...resultOf(judgement, [...answer.warnings, ...ofEnvDir]),
    ...(loading.convention !== 'default' && loading),
  }
  return { ...answer, judgement, result }
}

/** All that came of a check. */
export type FullCheck = Awaited<ReturnType<typeof checkInFull>>

/** Checks a container if the options name manifests, and else the files and the process. */
async function checkWithSpec(options: CheckOptions, project: Project): Promise<FullCheck> {
  const resolvers = options.resolve ? 'all' : undefined
  if (manifestsOf(options).length === 0) return checkInFull(options, { resolvers }, project)
  const { answer, judgement, service } = await judgeDeployment(options, resolvers, project)
  const result = { ...resultOf(judgement, answer.warnings), service }
  return { ...answer, judgement, result }
}

/** A template has no `emptyAsUnset` to advise. */
const forTemplate = (warning: EnvWarning): EnvWarning =>
  warning.code === 'blank' ? { ...warning, message: `${warning.name} is set, but blank` } : warning

/** Checks against the spec, or in a project without one, against its template. */
async function checkAsAsked(options: CheckOptions): Promise<FullCheck> {
  const project = openProject(options)
  const template = project.lacksSpec ? await specOfTemplate(project, options) : undefined
  if (!template) return checkWithSpec(options, project)
  const { result, paths, ...rest } = await checkWithSpec(options, {
    ...project,
    spec: template.spec,
  })
  return {
    ...rest,
    result: { ...result, warnings: [template.warning, ...result.warnings.map(forTemplate)] },
    paths: [...paths, ...template.files.map((file) => resolve(project.dir, file))],
  }
}

/**
 * Validates the env files and the process against the spec, or else the template. A spec module is
 * executed.
 */
export const check = async (options: CheckOptions = {}): Promise<CheckResult> =>
  (await checkAsAsked(options)).result

/** Each variable's masked value, its origin and what it shadowed; or only those of `name`. */
export async function explain(
  options: Omit<CheckOptions, 'resolve'> & { name?: string | undefined } = {},
): Promise<ExplainResult> {
  const { result, judgement, variables } = await checkAsAsked({ ...options, resolve: false })
  const { name } = options
  if (name === undefined) return { ...result, variables: judgement.explanations }

  const namesByVariable = variables.map(allNamesOf)
  const names = namesByVariable.find((own) => own.includes(name))
  if (!names) {
    const problem = `${name} is not declared in the spec.`
    throw new EnvToolError(withSuggestion(problem, name, namesByVariable.flat()))
  }
  const only = <T extends { name?: string }>(items: T[]) =>
    items.filter((item) => names.includes(item.name ?? ''))
  const issues = only(result.issues)
  const { unjudged: all = [], ...rest } = result
  const unjudged = all.filter((one) => names.includes(one))
  return {
    ...rest,
    ...(unjudged.length > 0 && { unjudged }),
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
  if (manifestsOf(options).includes(STDIN.flag)) {
    throw new EnvToolError('--watch cannot watch stdin. Give --deploy a file')
  }
  const project = openProject(options)
  const { dir, spec } = project
  const poller = new Poller()
  const { env: namedFiles = [] } = options
  const { profile, convention } = loadingOf({ ...project, check: options }, {})
  const envFiles = namedFiles.length > 0 ? namedFiles : defaultFiles(profile, convention)
  for (const file of [...envFiles, 'package.json']) poller.track(resolve(dir, file))
  if (typeof spec === 'string') poller.track(resolve(dir, spec))

  const once = async () => {
    const { result, paths } = await checkAsAsked(options)
    paths.forEach(poller.track)
    onResult(result)
  }
  let queue = once()
  await queue
  poller.start(() => {
    queue = queue.then(once).catch(onError)
  })
}
