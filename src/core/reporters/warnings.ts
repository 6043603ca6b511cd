import { wording } from '#wording'
import type { Resolution } from '../resolve/outcome'
import { fileAndLine } from '../text/place'

/** The options of envalid 6 that do nothing, and what takes their place. */
const OLD_OPTIONS = {
  transformer: 'use customCleanEnv, or the derive option',
  dotEnvPath: "pass loadEnv({ files: [path] }) from 'envkeel/node' as the source",
}

/** Gives `onWarning` a warning for each old option, and for each deprecated variable that is set. */
export function warnOfDeprecated({ deprecated, options }: Resolution): void {
  const { onWarning = wording.outlet.warn } = options
  for (const [option, advice] of Object.entries(OLD_OPTIONS)) {
    // `dotEnvPath: null` asks for no file, and gets none.
    if (!Reflect.get(options, option)) continue
    const message = `The option ${option} of envalid 6 is ignored: ${advice}`
    onWarning({ code: 'unknown-option', message })
  }
  for (const { plan, reading } of deprecated) {
    const { name, definitions } = reading
    const advice = plan.spec.deprecated === true ? '' : `: ${plan.spec.deprecated}`
    const message = `${name} is deprecated${advice}`
    onWarning({ code: 'deprecated', message, name, ...fileAndLine(definitions[0]) })
  }
}
