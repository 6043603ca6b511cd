import assert from 'node:assert/strict'
import { test } from 'node:test'
import { format } from 'prettier'
import { convert } from './convert.js'

const SCHEMAS = `
  // comment 1
  PLAIN: z.string(), // comment 2

  /**
   * comment 3
   */
  A_NAME_THAT_IS_LONG_ENOUGH_TO_BREAK: z.string().url().optional().default('http://a.example'),
  STAGE: z.enum(['development', 'test', 'staging', 'preview', 'production', 'disaster-recovery']).default('test'),
  LEVEL: z.enum([
    'debug', // comment 4
    'info',
  ]),
  FLAG: z.string()
    // comment 5
    .refine((text) => text === 'true' || text === 'false')
    .transform((text) => text === 'true'),
  HOSTS: z.string().transform((text) => text.split(',').map((host) => host.trim()).filter(Boolean)),
  CHECKED: z.string().refine((text) => {
    const parts = text.split(':') // comment 6

    return parts.length === 2
  }, 'two parts'),
  WITH_MESSAGE: z.string().min(32, { message: 'It has to be long enough to withstand a long search' }),
  EITHER: z.preprocess((text) => process.env.VERCEL_URL ?? text, process.env.VERCEL ? z.string() : z.string().url()),
  FALLBACK: z.string().transform((text) => (text === 'a rather long value' ? 'one long result' : 'another')),
  MESSAGE: z.string().default(\`first
   second\`),
  DAY: z.date().nullable(),
  COUNT: z.coerce.number().int().positive().max(1000).default(10),
  'not-a-name': z.array(z.object({ first: z.string(), second: z.number().optional(), third: z.boolean() })),
  // comment 7
`

const MODULES = {
  't3-env': `import { z } from 'zod'
import { createEnv } from '@t3-oss/env-nextjs'
import { fly, netlify, railway, render, vercel } from '@t3-oss/env-core/presets-zod'
import { base } from './base'

export const env = createEnv({
  extends: [vercel(), netlify(), railway(), render(), fly(), base],
  server: {${SCHEMAS}},
  shared: { A_RATHER_LONG_NAME: z.string(), ANOTHER_RATHER_LONG_NAME: z.string(), AND_A_THIRD_ONE_THAT_IS_LONG: z.string() },
  experimental__runtimeEnv: { A_RATHER_LONG_NAME: process.env.A_RATHER_LONG_NAME },
  skipValidation: !!process.env.SKIP_ENV_VALIDATION || process.env.npm_lifecycle_event === 'lint',
})`,
  't3-env in a function': `const { createEnv } = require('@t3-oss/env-core')
const { z } = require('zod')

const server = {${SCHEMAS}}

exports.load = function (source) {
  return createEnv({ server, runtimeEnv: source, emptyStringAsUndefined: true })
}`,
  znv: `import { parseEnv, port, z } from 'znv'

export const { PORT } = parseEnv(process.env, {
  PORT: port().default(8080),
  ON: z.coerce.boolean(),
  MODE: {
    schema: z.bigint(),
    description: 'A description that takes up most of a line all by itself, and more',
    defaults: { production: 1n, _: 2n },
  },${SCHEMAS}})`,
}

const STYLES = [
  {},
  { singleQuote: true, semi: false, printWidth: 100 },
  { useTabs: true, endOfLine: 'crlf' },
  { tabWidth: 4, trailingComma: 'none', bracketSpacing: false },
  { trailingComma: 'es5' },
]

for (const [title, code] of Object.entries(MODULES)) {
  for (const style of STYLES) {
    test(`Prettier leaves ${title} as it is converted, under ${JSON.stringify(style)}`, async () => {
      const formatted = (text) => format(text, { parser: 'typescript', ...style })
      const { converted } = await convert(await formatted(code), { from: 'old.ts', to: 'new.ts' })
      assert.equal(converted, await formatted(converted))
      assert.deepEqual(converted.match(/comment \d/g), code.match(/comment \d/g))
      assert.match(converted, /first\r?\n {3}second/)
    })
  }
}
