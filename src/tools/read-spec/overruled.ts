// A module may call a plain `loadEnv()` in a project whose framework has loaded the files before it.
import { definitionsOf } from '../../core/source/origins'
import type { EnvWarning } from '../../core/spec/options'
import { fileAndLine, type Place } from '../../core/text/place'
import type { ConventionName } from '../../files/conventions/name'
import { CONVENTIONS } from '../../files/conventions/table'
import { EnvFileError } from '../../files/error'
import type { LoadEnvOptions } from '../../files/load-options'
import { isOfFramework } from '../project/frameworks'
import { loadingOf, loadRequested } from './load'
import type { SpecRequest } from './types'

/** Says that the framework takes `name` from `place`, and the spec module does not. */
export function overruledWarning(
  name: string,
  convention: ConventionName,
  place?: Place,
): EnvWarning {
  const problem = `${CONVENTIONS[convention].title} gives ${name} another value than the spec's loadEnv() does`
  const message = `${problem}. Pass it { convention: '${convention}' }`
  return { code: 'other-convention', message, name, ...fileAndLine(place) }
}

/** Warns of each value in `source` that the project's framework would replace. */
export function overruledWarnings(
  request: SpecRequest,
  own: LoadEnvOptions,
  source: Record<string, string>,
): EnvWarning[] {
  const { convention, check = {} } = request
  const isChosen = check.convention || check.launch || check.env?.length
  if (own.convention !== 'default' || !isOfFramework(convention) || isChosen) return []
  const { profile } = loadingOf(request, own)
  try {
    const theirs = loadRequested(request, {
      override: own.override,
      convention,
      profile,
      onWarning() {},
    })
    return Object.keys(theirs).flatMap((name) => {
      const [winner] = definitionsOf(theirs, name)
      const differs = winner?.line !== undefined && theirs[name] !== source[name]
      return differs ? [overruledWarning(name, convention, winner)] : []
    })
  } catch (error) {
    if (error instanceof EnvFileError) return [{ code: 'other-convention', message: error.message }]
    throw error
  }
}
