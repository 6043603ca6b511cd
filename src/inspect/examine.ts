import { resolve } from 'node:path'
import type { FileCache } from '../env-file/layers'
import { type LoadContext, type LoadEnvOptions, load } from '../env-file/load'
import type { EnvWarning } from '../spec/options'
import { describeAll, planAll, secretNamesOf } from './describe'
import { defaultWarnings, judge } from './judge'
import type { Declaration, Inspection, Request } from './types'

/** Loads the env files as the flags say, then as the module's own `loadEnv` call, then as the settings. */
export function loadRequested(
  { dir, settings, check = {} }: Request,
  own: LoadEnvOptions,
  context: LoadContext = {},
): Record<string, string> {
  const { env, profile, pure } = check
  const hasFiles = !!env?.length
  const { encoding, sections, secretsDir } = settings
  return load(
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
    { ...context, skipsDefaults: hasFiles },
  )
}

/** Answers a request from specs that are at hand. `own` is how their module loads its files. */
export async function examine(
  declarations: Declaration[],
  request: Request,
  own: LoadEnvOptions = {},
  cache?: FileCache,
): Promise<Inspection> {
  const planned = planAll(declarations)
  const inspection: Inspection = {
    variables: await describeAll(planned),
    verdicts: [],
    warnings: [],
    paths: [],
  }
  const secretNames = secretNamesOf(planned)
  for (const chain of request.chains ?? []) {
    const source = load({ ...chain, onWarning() {} }, { skipsDefaults: true, secretNames })
    inspection.verdicts.push(await judge(declarations, source))
  }
  if (!request.check) return inspection

  const warnings: EnvWarning[] = []
  const names = new Set(planned.flatMap((variable) => variable.names))
  const all = request.settings.secretFiles
    ? [...names].filter((name) => !names.has(`${name}_FILE`))
    : undefined
  const source = loadRequested(
    request,
    { secretFiles: all, ...own, onWarning: (warning) => warnings.push(warning) },
    {
      cache,
      secretNames,
      prefix: declarations[0]?.options.prefix,
      onPath: (path) => inspection.paths.push(path),
    },
  )
  const verdict = await judge(declarations, source, request.check)
  verdict.warnings = [...warnings, ...verdict.warnings, ...(await defaultWarnings(planned))]
  return { ...inspection, verdicts: [verdict] }
}
