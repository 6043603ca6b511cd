import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertCompiles, assertWarnings, convert, observe } from './convert.js'

// biome-ignore format: a table
const TEXTS = [
  undefined, '', ' ', '0', '1', '007', '-3', '+3', '1.5', '1.', '.5', '-.5', ' 2 ', '1e3', '0x10', '70000',
  'true', 'TRUE', 'yes', 'on', 'false', 'no', 'off', 'null', 'abc', 'a,b', '"a"', '[1]', '{"a":1}',
  '2026-01-02', '2026-01-02T10:00', 'Jan 2 2026', '1700000000000',
]
const SOURCES = [
  ...TEXTS.map((A) => ({ A })),
  ...['production', 'test', 'staging'].map((MODE) => ({ MODE, NODE_ENV: 'test' })),
]

/** The entry is on line 4. */
const moduleOf = (entry) => `import { deprecate, parseEnv, port, z } from 'znv'
const count = z.number().int(), show = (value) => typeof value + String(value), mine = () => count
export const env = parseEnv({ A: process.env.A, NODE_ENV: process.env.MODE }, {
  A: ${entry},
})`

async function bothFor(entry) {
  const { warnings } = await convert(moduleOf(entry))
  const [before, now] = ['old.js', 'new.js'].map((file) => observe(file, SOURCES, ['A']))
  return { warnings, before, now }
}

const SAME = [
  'z.string()',
  'z.string().nullable()',
  "z.string().default('d').nullable()",
  "z.string().nullable().default('d')",
  'z.string().nullable().transform(show)',
  "z.string().transform((text) => text.split(','))",
  "z.enum(['abc', '1']).optional()",
  "z.literal('1')",
  'z.null()',
  'deprecate()',
  'z.date()',
  'z.date().min(new Date(2020, 0)).nullable()',
  'z.coerce.date().optional()',
  'z.coerce.number()',
  'z.coerce.bigint()',
  'z.coerce.boolean()',
  'z.object({ a: z.number() }).nullable()',
  'z.preprocess(show, z.string())',
  'z.preprocess((value) => show(value).length, z.number())',
  'z.preprocess((value) => show(value).length, count).optional()',
  'z.preprocess((value) => BigInt(show(value).length), z.bigint())',
  "z.preprocess((value) => value === 'on' || value === true, z.boolean())",
  'z.preprocess((value) => [show(value)], z.array(z.string()))',
  'z.preprocess((value) => new Date(show(value).length), z.date())',
  "{ schema: z.string().optional(), defaults: { _: 'any', production: 'p', test: undefined } }",
  "{ schema: z.date().nullable(), description: 'd', defaults: { staging: new Date(0) } }",
]

for (const entry of SAME) {
  test(`gives what znv gives: ${entry}`, async () => {
    const { warnings, before, now } = await bothFor(entry)
    assert.deepEqual(now, before)
    assertWarnings(warnings, [])
  })
}

// A validator reads these, and takes more spellings than znv does.
const WIDER = [
  'z.number()',
  'z.number().default(5)',
  'z.number().optional().nullable()',
  'z.nullable(z.number()).optional()',
  'z.number().refine((n) => n > 0).transform(show)',
  'count.max(5)',
  'port().default(80)',
  'z.literal(1)',
  'z.literal(true)',
  'z.bigint()',
  'z.boolean().default(true)',
  'z.number().array()',
  'z.array(port())',
  'z.record(z.number())',
  '{ schema: z.number(), defaults: { _: 1, production: 2 } }',
]

for (const entry of WIDER) {
  test(`gives the same for all that znv takes: ${entry}`, async () => {
    const { warnings, before, now } = await bothFor(entry)
    const taken = Object.keys(before).filter((title) => before[title] !== 'refused')
    for (const title of taken) assert.deepEqual(now[title], before[title], title)
    assert.equal(now['server {"A":"abc"}'], 'refused')
    assertWarnings(warnings, [])
  })
}

// znv 0.5 refuses every value for these, so they have no meaning to keep.
for (const [entry, value] of [
  ["z.number().brand('id')", 'number 1'],
  ['z.number().catch(7)', 'number 1'],
  ['z.string().pipe(z.coerce.number())', 'number 1'],
]) {
  test(`reads ${entry} by the schema inside it`, async () => {
    await convert(moduleOf(entry))
    assert.deepEqual(observe('new.js', [{ A: '1' }], ['A'])['server {"A":"1"}'], { A: value })
  })
}

for (const entry of ['mine()', 'mine().optional()', 'z.number().or(z.string())', 'z.lazy(mine)']) {
  test(`warns that it cannot tell what ${entry} expects`, async () => {
    const { warnings } = await convert(moduleOf(entry))
    assertWarnings(warnings, [/^4: This schema now gets the raw text/])
  })
}

test('the converted module keeps its types', async () => {
  const code = `import { parseEnv, port, z } from 'znv'
const schemas = {
  A: z.date(), B: z.coerce.boolean(), C: z.preprocess(Number, port()), D: z.preprocess((v) => v, z.bigint()),
  E: { schema: z.array(z.string()).nullable(), defaults: { _: ['a'] } },
}
const env = parseEnv(process.env, schemas)
export const values: [Date, boolean, number, bigint, string[] | null] = [env.A, env.B, env.C, env.D, env.E]`
  await convert(code, { from: 'old.ts', to: 'new.ts' })
  assertCompiles('new.ts')
})
