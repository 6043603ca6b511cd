import { wording } from '#wording'
import type { Resolution } from '../resolve/outcome'
import type { EnvWarning } from '../spec/options'
import { placeOf } from '../text/place'

/** The default `onWarning`. */
export const printWarning = (warning: EnvWarning): void =>
  console.warn(`envkeel: ${wording.formatWarning(warning)}`)

/** Gives `onWarning` a warning for each deprecated variable that is set. */
export function warnOfDeprecated({ deprecated, options }: Resolution): void {
  const { onWarning = printWarning } = options
  for (const { plan, reading } of deprecated) {
    const { name, definitions } = reading
    const advice = plan.spec.deprecated === true ? '' : `: ${plan.spec.deprecated}`
    const message = `${name} is deprecated${advice}`
    onWarning({ code: 'deprecated', message, name, ...placeOf(definitions[0]) })
  }
}
