import { resolve } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { type LoadContext, type LoadEnvOptions, loadInContext } from '../../files/load'
import { describeAll, planAll, secretNamesOf } from './describe'
import { judge } from './judge'
import { defaultWarnings } from './spec-warnings'
import type { Declaration, Inspection, Request } from './types'

/** Loads the env files as the flags say, then as the module's own `loadEnv` call, then as the settings. */
export function loadRequested(
  { dir, settings, check = {}, cache }: Request,
  own: LoadEnvOptions,
  context: LoadContext = {},
): Record<string, string> {
  const { env, profile, pure } = check
  const hasFiles = !!env?.length
  const { encoding, sections, secretsDir } = settings
  return loadInContext(
    {
      encoding,
      sections,
      secretsDir,
      ...own,
      dir: hasFiles ? dir : resolve(dir, own.dir ?? '.'),
      files: hasFiles ? env : own.files,
      profile: profile ?? own.profile,
      pure: pure || own.pure,
    },
    { ...context, cache, skipsDefaults: hasFiles },
  )
}

/** Answers a request from specs that are at hand. `ambient` stands in for the process. */
export async function examine(
  declarations: Declaration[],
  request: Request,
  ambient: object = process.env,
): Promise<Inspection> {
  const planned = planAll(declarations)
  const inspection: Inspection = {
    variables: await describeAll(planned),
    judgements: [],
    warnings: [],
    paths: [],
  }
  const secretNames = secretNamesOf(planned)
  for (const chain of request.chains ?? []) {
    const source = loadInContext({ ...chain, onWarning() {} }, { skipsDefaults: true, secretNames })
    inspection.judgements.push(await judge(declarations, () => source))
  }
  if (!request.check) return inspection

  const warnings = new Map<string, EnvWarning>()
  const onWarning = (warning: EnvWarning) => warnings.set(JSON.stringify(warning), warning)
  const sourceFor = ({ specs, options, load: own }: Declaration) =>
    loadRequested(
      request,
      {
        secretFiles: request.settings.secretFiles ? specs : undefined,
        override: ambient,
        ...own,
        onWarning,
      },
      { secretNames, prefix: options.prefix, onPath: (path) => inspection.paths.push(path) },
    )
  const judgement = await judge(declarations, sourceFor, request.check)
  judgement.warnings = [
    ...warnings.values(),
    ...judgement.warnings,
    ...(await defaultWarnings(planned)),
  ]
  return { ...inspection, judgements: [judgement] }
}
