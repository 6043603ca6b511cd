import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertCompiles, assertWarnings, convert, observe, write } from './convert.js'

const VALID = { S: 's', H: 'h', P_C: 'p', NEXT_PUBLIC_C: 'n', NUXT_PUBLIC_C: 'u', N: '1' }
const ON_VERCEL = { ...VALID, VERCEL_ENV: 'preview', VERCEL_URL: 'a.vercel.app' }
const SOURCES = [
  VALID,
  ON_VERCEL,
  ...Object.keys(VALID).flatMap((name) =>
    ['', undefined].map((text) => ({ ...VALID, [name]: text })),
  ),
  { ...VALID, N: 'many' },
]

/** The options start on line 4. */
const moduleOf = (
  flavour,
  options,
  imports = '',
) => `import { createEnv } from '@t3-oss/env-${flavour}'
import { z } from 'zod/v4'; ${imports}
const s = z.string(), n = z.coerce.number().default(5), prefix = 'P_', none = ['', 'P_'][0]
export const env = createEnv({ ${options} })`

const CLIENT = "server: { S: s, N: n }, clientPrefix: 'P_', client: { P_C: s }"
const NEXT = 'server: { S: s }, shared: { H: s }, client: { NEXT_PUBLIC_C: s }'
const PROCESS = 'runtimeEnv: process.env'
const VERCEL = "import { vercel } from '@t3-oss/env-nextjs/presets-zod'"
const BUNDLE = /^4: .*ship in the client bundle/

write(
  'base.js',
  `import { createEnv } from '@t3-oss/env-core'
import { z } from 'zod'
export const base = () => createEnv({
  server: { S: z.string().transform(() => 'base'), H: z.string().optional() },
  clientPrefix: 'P_', client: { P_C: z.string().optional() }, runtimeEnv: process.env,
})`,
)

// biome-ignore format: a table
const SAME = [
  ['no client section', 'core', `server: { S: s, N: n }, ${PROCESS}`, 'S N'],
  ['a client prefix', 'core', `${CLIENT}, ${PROCESS}`, 'S N P_C'],
  ['blanks as unset', 'core', `${CLIENT}, ${PROCESS}, emptyStringAsUndefined: true`, 'S N P_C'],
  ['blanks as unset, computed', 'core', `${CLIENT}, ${PROCESS}, emptyStringAsUndefined: !none`, 'S N P_C'],
  ['shared', 'core', `${CLIENT}, shared: { H: s }, ${PROCESS}`, 'S H P_C'],
  ['a computed key in shared', 'core', `${CLIENT}, shared: { ['H' + none]: s }, ${PROCESS}`, 'S H'],
  ['an empty prefix', 'core', `server: { S: s }, clientPrefix: '', client: {}, ${PROCESS}`, 'S'],
  ['a prefix in a const', 'core', `server: { S: s }, clientPrefix: prefix, client: { P_C: s }, ${PROCESS}`, 'S P_C'],
  ['a computed prefix that is empty', 'core', `server: { S: s }, clientPrefix: none, client: {}, ${PROCESS}`, 'S'],
  ['isServer: true', 'core', `${CLIENT}, ${PROCESS}, isServer: true`, 'S P_C'],
  ['isServer: false', 'core', `${CLIENT}, ${PROCESS}, isServer: false`, 'S P_C'],
  ['a name in two sections', 'core', `clientPrefix: 'P_', client: { P_C: s }, shared: { H: s }, server: { H: n }, ${PROCESS}`, 'H P_C', [/^4: H is in two sections/]],
  ['runtimeEnvStrict', 'core', "server: { S: s, H: s.optional() }, runtimeEnvStrict: { S: process.env.H }", 'S H'],
  ['an option that only Next.js reads', 'core', "server: { S: s }, experimental__runtimeEnv: { S: 'given' }", 'S'],
  ['Next.js', 'nextjs', `${NEXT}, ${PROCESS}`, 'S H NEXT_PUBLIC_C', [BUNDLE]],
  ['Next.js with inlined values', 'nextjs', `${NEXT}, experimental__runtimeEnv: { NEXT_PUBLIC_C: process.env.S }`, 'S H NEXT_PUBLIC_C', [BUNDLE]],
  ['Next.js with a prefix of its own', 'nextjs', `${NEXT}, clientPrefix: 'S', ${PROCESS}`, 'S NEXT_PUBLIC_C', [BUNDLE]],
  ['Next.js with no server section', 'nextjs', `client: { NEXT_PUBLIC_C: s }, ${PROCESS}`, 'NEXT_PUBLIC_C'],
  ['Nuxt', 'nuxt', "server: { S: s }, client: { NUXT_PUBLIC_C: s }, runtimeEnv: { S: 'given' }", 'S NUXT_PUBLIC_C'],
  ['a preset beside a list of values', 'core', 'extends: [vercel()], server: { S: s, NEXT_PUBLIC_C: s }, runtimeEnvStrict: { S: process.env.H, NEXT_PUBLIC_C: process.env.S }', 'S NEXT_PUBLIC_C VERCEL_URL VERCEL_ENV', [/^4: .*VERCEL is a boolean/], VERCEL],
  ['a variable over a preset’s', 'core', `extends: [vercel()], server: { VERCEL_URL: s.default('own') }, ${PROCESS}`, 'VERCEL_URL', [/VERCEL is/], VERCEL],
  ['a preset that is also used elsewhere', 'core', `extends: [vercel()], server: {}, ${PROCESS}`, 'VERCEL_URL', [/^2: vercel still comes from/, /VERCEL is/], `${VERCEL}; export const own = vercel`],
  ['a preset that envkeel lacks', 'core', `extends: [coolify(), fly()], ${CLIENT}, ${PROCESS}`, 'S P_C COOLIFY_URL FLY_REGION', [/^4: coolify\(\) .*no such preset/, /^4: .*FLY_VM_MEMORY_MB/, /^4: coolify still comes/], "import { coolify, fly } from '@t3-oss/env-core/presets-zod'"],
  ['another env', 'core', `extends: [base()], server: { S: s }, clientPrefix: 'P_', client: {}, ${PROCESS}`, 'S H P_C', [/^4: base\(\) hands on its values/], "import { base } from './base.js'"],
  ['handlers', 'core', `${CLIENT}, ${PROCESS}, onInvalidAccess() { throw 1 }, onValidationError: () => { throw 1 }`, 'S P_C', [/^4: .*onInvalidAccess/, /^4: .*onValidationError/]],
]

for (const [title, flavour, options, names, expected = [], imports] of SAME) {
  test(`gives what t3-env gives: ${title}`, async () => {
    const { warnings } = await convert(moduleOf(flavour, options, imports))
    const seenIn = (file) => observe(file, SOURCES, names.split(' '))
    assert.deepEqual(seenIn('new.js'), seenIn('old.js'))
    assertWarnings(warnings, expected)
  })
}

// biome-ignore format: a table
const CHANGED = [
  [`shared: { H: s }, ${PROCESS}`, 'H', /^4: A browser can now read the shared variables/],
  [`server: { P_C: s }, clientPrefix: 'P_', client: {}, ${PROCESS}`, 'P_C', /^4: P_C has the client prefix/],
  [`${CLIENT}, ${PROCESS}, skipValidation: true`, 'N', /^4: skipValidation becomes allowMissing/],
  [`server: { S: z.coerce.string() }, ${PROCESS}`, 'S', /^4: Unset, this variable was the text/],
  [`${CLIENT}, ${PROCESS}, createFinalSchema: (shape) => z.object(shape).refine(({ N }) => N !== 5)`, 'N', /^4: .*createFinalSchema.*refine/],
  [`server: { S: s, ...z.object({ H: s }).shape }, ${PROCESS}`, 'H', /^4: The schemas in z.object/],
]

for (const [options, name, warning] of CHANGED) {
  test(`warns of a change: ${options}`, async () => {
    const { warnings } = await convert(moduleOf('core', options))
    const seenIn = (file) => observe(file, SOURCES, [name])
    assert.notDeepEqual(seenIn('new.js'), seenIn('old.js'))
    assertWarnings(warnings, [warning])
  })
}

test('a converted module extends a converted module', async () => {
  const base = `import { createEnv } from '@t3-oss/env-core'
import { z } from 'zod'
export const base = () => createEnv({ server: { H: z.string() }, clientPrefix: 'P_', client: { P_C: z.string() }, ${PROCESS} })`
  await convert(base, { from: 'old-base.js', to: 'new-base.js' })
  const options = `extends: [base()], server: { S: s }, clientPrefix: 'P_', client: {}, ${PROCESS}`
  const { converted } = await convert(
    moduleOf('core', options, "import { base } from './old-base.js'"),
  )
  write('new.js', converted.replace('old-base', 'new-base'))
  const seenIn = (file) => observe(file, SOURCES, ['S', 'H', 'P_C'])
  assert.deepEqual(seenIn('new.js'), seenIn('old.js'))
})

/** The variables that one of t3-env's presets reads. */
function namesReadBy(preset) {
  const names = new Set()
  const real = process.env
  process.env = new Proxy({}, { get: (_, name) => void names.add(name) })
  preset()
  process.env = real
  return [...names]
}

const SAMPLES = {
  VERCEL_ENV: 'preview',
  CONTEXT: 'dev',
  RENDER_SERVICE_TYPE: 'web',
  RENDER_EXTERNAL_URL: 'https://a.example',
}

for (const entry of ['core/presets-zod', 'nextjs/presets-valibot', 'nuxt/presets-arktype']) {
  for (const preset of ['vercel', 'netlify', 'render', 'railway', 'fly']) {
    test(`${preset}() of ${entry} becomes ours, and the warning names each difference`, async () => {
      const from = `@t3-oss/env-${entry}`
      const names = namesReadBy((await import(from))[preset])
      const { converted, warnings } = await convert(
        moduleOf(
          'core',
          `extends: [${preset}()], server: {}, ${PROCESS}`,
          `import { ${preset} } from '${from}'`,
        ),
      )
      assert.doesNotMatch(converted, /t3-oss/)

      const source = Object.fromEntries(names.map((name) => [name, SAMPLES[name] ?? '1']))
      const [before] = Object.values(observe('old.js', [source], names))
      const [now] = Object.values(observe('new.js', [source], names))
      assert.deepEqual(
        warnings
          .join()
          .match(/[A-Z_]+(?= is (a |not ))/g)
          .sort(),
        names.filter((name) => now[name] !== before[name]).sort(),
      )
    })
  }
}

test('the converted module keeps its types', async () => {
  const code = `import { createEnv, type StandardSchemaV1 } from '@t3-oss/env-nextjs'
${VERCEL}
import { z } from 'zod'
const base = createEnv({ server: { B: z.coerce.number(), S: z.coerce.number() }, experimental__runtimeEnv: {} })
const server = { S: z.string() } satisfies Parameters<typeof createEnv>[0]['server']
export const env = createEnv({
  extends: [vercel(), base], server, shared: { H: z.enum(['a']) }, experimental__runtimeEnv: { H: process.env.H },
  onValidationError(issues: readonly StandardSchemaV1.Issue[]): never { throw issues },
})
export const values: [number, string, 'a', string | undefined] = [env.B, env.S, env.H, env.VERCEL_URL]`
  const { converted } = await convert(code, { from: 'old.ts', to: 'new.ts' })
  assert.doesNotMatch(converted, /t3-oss/)
  assertCompiles('new.ts')
})
