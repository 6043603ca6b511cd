import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertCompiles, assertWarnings, convert } from './convert.js'
import { assertSame, bothFor } from './plain-schemas.js'

/** The entry is on line 4. */
const moduleOf = (zod, entry, { around = '', name = 'A' } = {}) => `import { z } from '${zod}'
const MODES = ['a', 'b'], MINUTE = 60, text = z.string().max(3), mine = () => text
const schema = z.object({
  ${name}: ${entry},
})
export const env = schema${around}.parse(process.env)`

const EXACT = [
  'z.string()',
  'z.string().optional()',
  'z.string().nullable()',
  'z.string().nullish()',
  "z.string().default('')",
  "z.string().optional().default('d')",
  "z.string().min(1, 'needed').default('d')",
  'z.string().min(3).min(2).max(5)',
  'z.string().trim().length(3)',
  'z.string().regex(/^a/i)',
  "z.string().startsWith('a.')",
  'z.optional(text)',
  'z.string().url()',
  'z.string().email()',
  'z.string().uuid()',
  'z.enum(MODES)',
  "z.nativeEnum({ one: 'a', two: 'b' })",
  "z.literal('a').or(z.literal(''))",
  "z.union([z.literal('abc'), z.enum(['a', 'b'])])",
  'z.coerce.number().min(1).max(5)',
  'z.coerce.number().positive()',
  'z.coerce.number().int().gt(0).lt(6)',
  'z.coerce.number().gt(0.5).int()',
  'z.coerce.bigint().gt(1n)',
]

// Zod makes 0 of a blank, or refuses it.
const BUT_FOR_BLANKS = [
  'z.coerce.number()',
  'z.coerce.number().default(5 * MINUTE)',
  'z.coerce.number().int().nonnegative().optional()',
  "z.enum(['true', 'false']).default('false')",
  'z.string().url().optional()',
]

const NAMED = [
  ['z.string().refine((value) => value)', /^4: A: \.refine\(\) is left out/],
  ["z.string().default('d').transform((value) => value)", /\.transform\(\) is left out/],
  ['z.string().pipe(z.coerce.number())', /\.pipe\(\) is left out/],
  ['z.preprocess(Number, z.number())', /\.preprocess\(\) is left out/],
  ["z.string().toLowerCase().default('d')", /\.toLowerCase\(\) is left out/],
  ['z.string().url().max(30)', /\.max\(\) is left out/],
  ['z.string().regex(/a/).regex(/b/)', /\.regex\(\) is left out/],
  ["z.string().url().optional().or(z.literal(''))", /an empty value now counts as unset/],
  ['z.coerce.number().catch(7)', /\.catch\(\) becomes a default/],
  ['z.coerce.number().gt(1)', /the limit of \.gt\(\) is now admitted/],
  ['z.coerce.boolean().default(true)', /"false" and "0" are now false/],
  ['z.coerce.date().optional()', /ISO 8601/],
  ['z.number().default(5)', /it now reads text as a number/],
  ['z.string().array().optional()', /\.array\(\) is left out/],
  ['mine()', /made elsewhere/],
  ['mine().optional()', /made elsewhere/],
]

for (const zod of ['zod', 'zod4']) {
  for (const entry of EXACT) {
    test(`gives what ${zod} gives: ${entry}`, async () => {
      const { warnings, before, now } = await bothFor(moduleOf(zod, entry))
      assert.deepEqual(now, before)
      assertWarnings(warnings, [])
    })
  }

  for (const entry of BUT_FOR_BLANKS) {
    test(`differs from ${zod} only in blanks: ${entry}`, async () => {
      const both = await bothFor(moduleOf(zod, entry))
      assertSame(both)
      assertWarnings(both.warnings, [])
    })
  }

  for (const [entry, warning] of NAMED) {
    test(`names what it leaves out, and does as ${zod} when unset: ${entry}`, async () => {
      const { warnings, before, now } = await bothFor(moduleOf(zod, entry))
      assert.equal(now.get(undefined), before.get(undefined))
      assertWarnings(warnings, [warning])
    })
  }

  for (const [entry, around] of [
    ['z.string()', '.partial()'],
    ['z.string()', '.partial({ A: true })'],
    ['z.string().optional()', '.required()'],
    ['z.string()', ".extend({ A: z.string().default('d') })"],
    ['z.string()', ".merge(z.object({ A: z.string().default('d') }))"],
    ['z.string(), B: z.string()', '.omit({ B: true })'],
    ['z.string(), B: z.string()', '.pick({ A: true })'],
    ['z.string(), B: z.string()', '.partial({ B: true })'],
  ]) {
    test(`gives what ${zod} gives under ${around}`, async () => {
      const { warnings, before, now } = await bothFor(moduleOf(zod, entry, { around }))
      assert.deepEqual(now, before)
      assertWarnings(warnings, [])
    })
  }
}

for (const [entry, exceptions] of [
  ['z.url()', []],
  ['z.email().optional()', []],
  ['z.ipv4()', []],
  ["z.string().prefault('d')", []],
  ['z.stringbool().default(true)', []],
]) {
  test(`reads what only Zod 4 has: ${entry}`, async () => {
    const both = await bothFor(moduleOf('zod4', entry))
    assertSame(both, exceptions)
    assertWarnings(both.warnings, [])
  })
}

for (const entry of ["z.string().default('d').optional()", "z.string().min(3).default('d')"]) {
  test(`follows Zod 4 where the versions differ, and says so: ${entry}`, async () => {
    const old = await bothFor(moduleOf('zod', entry))
    assertSame(old, [undefined])
    assertWarnings(old.warnings, [/as in Zod 4/])
    assertSame(await bothFor(moduleOf('zod4', entry)))
  })
}

test('z.coerce.boolean() stays required, as in Zod 4', async () => {
  const { warnings, before, now } = await bothFor(moduleOf('zod4', 'z.coerce.boolean()'))
  assert.deepEqual([before.get(undefined), now.get(undefined)], ['refused', 'refused'])
  assert.deepEqual([before.get('false'), now.get('false')], ['boolean true', 'boolean false'])
  assertWarnings(warnings, [/"false" and "0" are now false/, /Zod 3 takes it for false/])
})

test('a whole number with the name and the range of a port is a port', async () => {
  const entry = 'z.coerce.number().int().min(1).max(65535)'
  const { converted, before, now } = await bothFor(moduleOf('zod', entry, { name: 'PORT' }), 'PORT')
  assert.match(converted, /PORT: port\(\)/)
  assert.deepEqual(now, before)
})

test('the written spec compiles', async () => {
  const all = [...EXACT, ...BUT_FOR_BLANKS, ...NAMED.map(([entry]) => entry)]
  const entries = all.map((entry, index) => `A${index}: ${entry}`)
  await convert(moduleOf('zod', ['text', ...entries].join(',\n')), { to: 'new.ts' })
  assertCompiles('new.ts')
})
