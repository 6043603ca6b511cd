import type { Node } from '@babel/types'
import { keyOf, propertyOf } from '../scan/nodes'
import type { SpecCall } from '../scan/spec-calls'
import type { Conversion } from './conversion'
import { callCode } from './write-code'

const CARRIED_OPTIONS = [
  'server',
  'client',
  'shared',
  'runtimeEnv',
  'runtimeEnvStrict',
  'experimental__runtimeEnv',
  'clientPrefix',
  'skipValidation',
  'emptyStringAsUndefined',
]

/** The packages of t3-env that have a client prefix built in. */
const PRESET_PREFIXES = [
  { from: '@t3-oss/env-nextjs', prefix: 'NEXT_PUBLIC_' },
  { from: '@t3-oss/env-nuxt', prefix: 'NUXT_PUBLIC_' },
]

/** The code of one of `createEnv`'s options, if it is given. */
type OptionCode = (key: string) => string | undefined

function noteWhatIsLeftOut({ node, options }: SpecCall, conversion: Conversion): void {
  const members: Node[] = options?.type === 'ObjectExpression' ? options.properties : [node]
  for (const member of members) {
    const key = 'key' in member ? keyOf(member.key) : undefined
    if (!key) {
      conversion.note(member, 'These options have no counterpart, and are left out')
    } else if (!CARRIED_OPTIONS.includes(key)) {
      conversion.note(member, `The option ${key} has no counterpart, and is left out`)
    }
  }
  const shared = propertyOf(options, 'shared')
  if (shared) {
    conversion.note(shared, 'A browser can read a shared variable only if it has the client prefix')
  }
}

function sourceCode(optionCode: OptionCode): string {
  const whole = optionCode('runtimeEnv') ?? optionCode('runtimeEnvStrict')
  if (whole) return whole
  const inlined = optionCode('experimental__runtimeEnv')
  return inlined ? `{ ...process.env, ...${inlined} }` : 'process.env'
}

function clientPrefixCode(optionCode: OptionCode, moduleText: string): string | undefined {
  const preset = PRESET_PREFIXES.find(({ from }) => moduleText.includes(from))
  return optionCode('clientPrefix') ?? (preset && `'${preset.prefix}'`)
}

/** The `cleanEnv` call for t3-env's `createEnv`. */
export function convertT3(call: SpecCall, conversion: Conversion): string {
  const optionCode: OptionCode = (key) => {
    const value = propertyOf(call.options, key)
    return value && conversion.codeOf(value)
  }
  noteWhatIsLeftOut(call, conversion)

  const specOptions = optionCode('emptyStringAsUndefined') === 'true' ? [] : ['emptyAsUnset: false']
  const specLines = call.specs.flatMap((section) =>
    conversion.convertObject(section, call.scope, ({ value }) =>
      callCode(conversion.import('schema', 'envkeel'), [conversion.codeOf(value)], specOptions),
    ),
  )

  const options: string[] = []
  const clientPrefix = clientPrefixCode(optionCode, conversion.text)
  if (clientPrefix) options.push(`clientPrefix: ${clientPrefix}`)
  const skipValidation = propertyOf(call.options, 'skipValidation')
  if (skipValidation) {
    options.push(`allowMissing: ${conversion.codeOf(skipValidation)}`)
    const difference = 'a bad value still fails, and so does reading a missing one'
    conversion.note(
      skipValidation,
      `skipValidation becomes allowMissing, under which ${difference}`,
    )
  }
  return conversion.cleanEnvCall(sourceCode(optionCode), specLines, options)
}
