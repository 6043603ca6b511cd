import { wording } from '#wording'
import type { Resolution } from '../resolve/outcome'
import { fileAndLine } from '../text/place'

/** Gives `onWarning` a warning for each deprecated variable that is set. */
export function warnOfDeprecated({ deprecated, options }: Resolution): void {
  const { onWarning = wording.outlet.warn } = options
  for (const { plan, reading } of deprecated) {
    const { name, definitions } = reading
    const advice = plan.spec.deprecated === true ? '' : `: ${plan.spec.deprecated}`
    const message = `${name} is deprecated${advice}`
    onWarning({ code: 'deprecated', message, name, ...fileAndLine(definitions[0]) })
  }
}
