import type { Node, ObjectProperty } from '@babel/types'
import { initializerOf } from '../scan/meaning'
import { propertyOf } from '../scan/nodes'
import type { Conversion } from './conversion'
import { nameOf } from './entries'
import type { Member } from './members'
import type { T3Call } from './t3-call'

const PROCESS = 'process.env'

/** The options from which each package takes its values. The first that is given counts. */
const SOURCE_OPTIONS = {
  core: ['runtimeEnvStrict', 'runtimeEnv'],
  nextjs: ['runtimeEnvStrict', 'runtimeEnv', 'experimental__runtimeEnv'],
  nuxt: ['runtimeEnvStrict'],
}

/** The code of a source that is laid over `process.env`. */
function overProcess(source: Node, conversion: Conversion): string {
  const code = conversion.codeOf(source)
  if (code === PROCESS || /^\{\s*\.\.\.process\.env\s*[,}]/.test(code)) return code
  if (/^\{\s*\}$/.test(code)) return PROCESS
  if (source.type !== 'ObjectExpression')
    return `{ ...${PROCESS}, ...${conversion.operandCode(source)} }`
  const isOpen = /^\{[ \t\r]*\n/.test(code)
  return `{${isOpen ? '\n' : ' '}...${PROCESS},${code.slice('{'.length)}`
}

/** Notes each variable that was never set, since the list of values lacks it. */
function noteUnlisted(source: Node, declared: ObjectProperty[], conversion: Conversion): void {
  if (source.type !== 'ObjectExpression') return
  if (source.properties.some(({ type }) => type === 'SpreadElement')) return
  for (const property of declared) {
    const name = nameOf(property, conversion)
    if (!propertyOf(source, name)) {
      conversion.note(property, `${name} is not in runtimeEnv, and now comes from ${PROCESS}`)
    }
  }
}

/** The first argument of `cleanEnv`. t3-env's presets read `process.env`, whatever the call reads. */
export function sourceOf(
  { flavour, options, scope }: T3Call,
  { declared, hasPresets }: { declared: ObjectProperty[]; hasPresets: boolean },
  conversion: Conversion,
): Member {
  const key = SOURCE_OPTIONS[flavour].find((one) => options.has(one)) ?? ''
  const option = options.get(key)
  if (!option) return { item: PROCESS, above: [], beside: [] }

  const { item: source, above, beside } = option
  const isPartial = key === 'experimental__runtimeEnv'
  if (hasPresets && !isPartial) noteUnlisted(initializerOf(source, scope), declared, conversion)
  const item = isPartial || hasPresets ? overProcess(source, conversion) : conversion.codeOf(source)
  return { item, above: above.filter(Boolean), beside }
}
