import { wording } from '#wording'
import type { Failure, Resolution } from '../resolve/outcome'
import type { EnvWarning } from '../spec/options'
import { fileAndLine } from '../text/place'
import { printable } from '../text/printable'
import type { Description } from '../wording/wording'

/** The options of envalid 6 that do nothing, and what takes their place. */
const OLD_OPTIONS = {
  transformer: 'use customCleanEnv, or the derive option',
  dotEnvPath: "pass loadEnv({ files: [path] }) from 'envkeel/node' as the source",
}

function oldOptionWarnings({ options }: Resolution): EnvWarning[] {
  // `dotEnvPath: null` asks for no file, and gets none.
  const given = Object.entries(OLD_OPTIONS).filter(([option]) => Reflect.get(options, option))
  return given.map(([option, advice]) => ({
    code: 'unknown-option',
    message: `The option ${option} of envalid 6 is ignored: ${advice}`,
  }))
}

function deprecationWarning({ plan, reading }: Resolution['deprecated'][number]): EnvWarning {
  const { name, definitions } = reading
  const advice = plan.spec.deprecated === true ? '' : `: ${plan.spec.deprecated}`
  const message = `${name} is deprecated${advice}`
  return { code: 'deprecated', message, name, ...fileAndLine(definitions[0]) }
}

function toleratedWarning(
  { kind, name }: Failure,
  { message, hint, place }: Description,
): EnvWarning {
  const verdict = kind === 'undeclared' ? 'is not declared' : `counts as unset. ${message}`
  const problem = `${printable(name)} ${verdict}`
  return { code: kind, message: hint ? `${problem}. ${hint}` : problem, name, ...place }
}

/** Gives `onWarning` all that a validation has found, and that does not stop the program. */
export function giveWarnings(resolution: Resolution): void {
  const { deprecated, tolerated, options } = resolution
  const { onWarning = wording.outlet.warn } = options
  for (const warning of oldOptionWarnings(resolution)) onWarning(warning)
  for (const variable of deprecated) onWarning(deprecationWarning(variable))
  if (tolerated.length === 0) return
  const describe = wording.describerFor(resolution)
  for (const failure of tolerated) onWarning(toleratedWarning(failure, describe(failure)))
}
