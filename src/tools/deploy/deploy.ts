// The story of `--deploy`: read the manifests, pick the service, work out its variables, and judge them.
import { isInPhase, PHASE_VARIABLE } from '../../core/runtime/phase'
import { EnvToolError } from '../project/error'
import type { Project } from '../project/project'
import { schemesOf } from '../project/settings'
import { allNamesOf } from '../read-spec/all-names'
import type { Unseen } from '../read-spec/container'
import { readSpec } from '../read-spec/read-spec'
import type { CheckRequest, Judgement } from '../read-spec/types'
import { chooseService, nameAmong } from './choose'
import { Input, STDIN } from './input'
import { readServices } from './manifests'
import { withManifest } from './report'
import type { DeployOptions } from './types'

const OF_RUNTIME: Unseen = {
  names: /^(HOME|HOSTNAME|PATH)$/,
  cause: 'the container runtime sets it',
}

/** The files that the option names. Throws for options that cannot go together. */
export function manifestsOf({ deploy, service, profile, convention }: DeployOptions): string[] {
  if (deploy === undefined) {
    if (service !== undefined) throw new EnvToolError('--service needs --deploy')
    return []
  }
  const files = [deploy].flat()
  if (files.length === 0 || files.some((file) => typeof file !== 'string' || file === '')) {
    throw new EnvToolError('--deploy takes the path of a manifest, or - for stdin')
  }
  if ((profile ?? convention) !== undefined) {
    throw new EnvToolError(
      '--profile and --convention pick env files, which --deploy takes from the manifest',
    )
  }
  if (files.filter((file) => file === STDIN.flag).length > 1) {
    throw new EnvToolError('--deploy - can be given only once')
  }
  return files
}

async function declaredIn(project: Project): Promise<string[]> {
  const { variables } = await readSpec(project)
  return variables.flatMap(allNamesOf)
}

/** Validates the variables that one service of the manifests will get. */
export async function judgeDeployment(
  options: DeployOptions,
  resolvers: CheckRequest['resolvers'],
  project: Project,
) {
  const { env: envFiles = [], strict, pure } = options
  if (isInPhase('build')) {
    const problem = `${PHASE_VARIABLE}=build would excuse the container's missing variables`
    throw new EnvToolError(`${problem}. Check the deployment outside the build`)
  }
  const input = new Input(project.dir)
  const forCompose = { envFiles, processEnv: pure ? {} : process.env }
  const services = await readServices(manifestsOf(options), input, forCompose)
  const service = await chooseService(services, options.service, () => declaredIn(project))
  const environment = service.readEnvironment()

  const container = { values: environment.values, unseen: [...environment.unseen, OF_RUNTIME] }
  // Only the resolvers get this process's variables.
  const check = { container, strict, resolvers, processEnv: { ...process.env } }
  const answer = await readSpec(project, { check })
  const schemes = schemesOf(project.settings, answer.schemes)
  const checked = { service, environment, variables: answer.variables, schemes }
  const { title, file, line } = service
  return {
    answer: { ...answer, paths: [...answer.paths, ...input.paths] },
    judgement: withManifest(answer.judgements[0] as Judgement, checked),
    service: { name: nameAmong(services, service), title, file, line },
  }
}
