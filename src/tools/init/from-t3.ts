import { keyOf, propertyOf } from '../scan/nodes'
import type { SpecCall } from '../scan/spec-calls'
import type { Conversion } from './conversion'

const CARRIED = [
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

/** The `cleanEnv` call for t3-env's `createEnv`. */
export function convertT3(
  { node, specs, scope, options }: SpecCall,
  conversion: Conversion,
): string {
  const code = (key: string) => {
    const value = propertyOf(options, key)
    return value && conversion.codeOf(value)
  }
  for (const member of options?.type === 'ObjectExpression' ? options.properties : [node]) {
    const key = 'key' in member ? keyOf(member.key) : undefined
    if (!CARRIED.includes(key ?? ''))
      conversion.note(
        member,
        `${key ? `The option ${key} has` : 'These options have'} no counterpart, and ${key ? 'is' : 'are'} left out`,
      )
  }
  const shared = propertyOf(options, 'shared')
  if (shared)
    conversion.note(shared, 'A browser can read a shared variable only if it has the client prefix')

  const blank = code('emptyStringAsUndefined') === 'true' ? '' : ', { emptyAsUnset: false }'
  const lines = specs.flatMap((object) =>
    conversion.convertObject(
      object,
      scope,
      ({ value }) =>
        `${conversion.import('schema', 'envkeel')}(${conversion.codeOf(value)}${blank})`,
    ),
  )
  const inlined = code('experimental__runtimeEnv')
  const source =
    code('runtimeEnv') ??
    code('runtimeEnvStrict') ??
    (inlined ? `{ ...process.env, ...${inlined} }` : 'process.env')
  const framework = /@t3-oss\/env-(nextjs|nuxt)/.exec(conversion.text)?.[1]
  const clientPrefix =
    code('clientPrefix') ??
    (framework && (framework === 'nuxt' ? "'NUXT_PUBLIC_'" : "'NEXT_PUBLIC_'"))
  const allowMissing = code('skipValidation')
  if (allowMissing)
    conversion.note(
      propertyOf(options, 'skipValidation') ?? node,
      'skipValidation becomes allowMissing, under which a bad value still fails, and so does reading a missing one',
    )
  return conversion.cleanEnvCall(source, lines, [
    ...(clientPrefix ? [`clientPrefix: ${clientPrefix}`] : []),
    ...(allowMissing ? [`allowMissing: ${allowMissing}`] : []),
  ])
}
