import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertCompiles, assertWarnings, convert } from './convert.js'
import { assertSame, bothFor } from './plain-schemas.js'

/** The entry is on line 4. */
const moduleOf = (entry, { around = '', options = '{}' } = {}) => `import Joi from 'joi'
const MODES = ['a', 'b'], MINUTE = 60, text = Joi.string().max(3), mine = () => text.required()
const schema = Joi.object().keys({
  A: ${entry},
}).unknown()${around}
const { value, error } = schema.validate(process.env, ${options})
if (error) throw error
export const env = value`

const EXACT = [
  'Joi.string()',
  'Joi.string().required()',
  "Joi.string().default('d')",
  "Joi.string().default('d').required()",
  'Joi.string().required().optional()',
  "Joi.string().allow('').default('d')",
  "Joi.string().allow('', null).required()",
  "Joi.string().empty('').default('d')",
  "Joi.string().empty('').required()",
  "Joi.string().allow('').empty('').default('d')",
  'Joi.string().min(0)',
  'Joi.string().min(6).min(2).max(3)',
  'Joi.string().trim().length(3)',
  'Joi.string().pattern(/^a/)',
  'Joi.string().alphanum()',
  'Joi.string().token()',
  'Joi.string().hex()',
  "Joi.string().valid('a', 'b').required()",
  "Joi.string().min(3).valid(...MODES).allow('', 'abc').default('b')",
  "Joi.valid('a').valid('b').required()",
  'Joi.any().required()',
  'text.exist()',
  'Joi.string().uri().required()',
  "Joi.string().uri({ scheme: ['https'] }).required()",
  'Joi.string().email({ tlds: false }).required()',
  'Joi.string().guid().required()',
  'Joi.number().required()',
  "Joi.number().empty('').default(5 * MINUTE)",
  'Joi.number().min(1).max(5).required()',
  'Joi.number().positive().required()',
  'Joi.number().negative().required()',
  'Joi.number().integer().greater(0).less(6).required()',
  'Joi.number().port().required()',
  'Joi.number().port().min(80).required()',
  'Joi.number().valid(1, 5).required()',
]

for (const entry of EXACT) {
  test(`gives what Joi gives: ${entry}`, async () => {
    const { warnings, before, now } = await bothFor(moduleOf(entry))
    assert.deepEqual(now, before)
    assertWarnings(warnings, [])
  })
}

for (const [entry, wider] of [
  ['Joi.number()', []],
  ['Joi.number().port().default(80)', []],
  ["Joi.string().valid(...MODES).default('a')", []],
  ['Joi.boolean().default(false)', ['0', '1', 'yes']],
  ["Joi.boolean().truthy('yes', '1').falsy('0')", []],
]) {
  test(`differs from Joi only in blanks and spellings: ${entry}`, async () => {
    const both = await bothFor(moduleOf(entry))
    assertSame(both, wider)
    assertWarnings(both.warnings, [])
  })
}

for (const where of [
  { around: ".prefs({ presence: 'required' })" },
  { around: ".options({ presence: 'optional' })", options: "{ presence: 'required' }" },
  { options: "{ presence: 'required' }" },
  { around: '.keys({ A: Joi.string().min(3) })' },
]) {
  for (const entry of ['Joi.string()', "Joi.string().default('d')", 'Joi.string().optional()']) {
    test(`gives what Joi gives under ${JSON.stringify(where)}: ${entry}`, async () => {
      const { warnings, before, now } = await bothFor(moduleOf(entry, where))
      assert.deepEqual(now, before)
      assertWarnings(warnings, [])
    })
  }
}

for (const [entry, warning] of [
  ["Joi.string().when('B', { is: 'a', then: Joi.required() })", /^4: A: \.when\(\) is left out/],
  ['Joi.string().custom((value) => value).required()', /\.custom\(\) is left out/],
  ["Joi.string().lowercase().default('d')", /\.lowercase\(\) is left out/],
  ["Joi.string().invalid('a')", /\.invalid\(\) is left out/],
  ['Joi.string().pattern(/a/, { invert: true })', /\.pattern\(\) is left out/],
  ['Joi.string().uri({ allowRelative: true })', /the option allowRelative of \.uri\(\)/],
  ["Joi.string().uri().allow('').required()", /an empty value now counts as unset/],
  ["Joi.string().min(3).allow('')", /an empty value now counts as unset/],
  ["Joi.number().allow('a')", /\.allow\(\) is left out/],
  ['Joi.number().greater(1)', /the limit of \.greater\(\) is now admitted/],
  ['Joi.string().valid(...Object.values(MODES))', /computed choices/],
  ["Joi.boolean().truthy('a')", /\.truthy\(\) is left out/],
  ['Joi.alternatives(Joi.number(), text).required()', /\.alternatives\(\) is left out/],
  ['mine()', /made elsewhere/],
]) {
  test(`names what it leaves out, and does the same when unset: ${entry}`, async () => {
    const { warnings, before, now } = await bothFor(moduleOf(entry))
    assert.equal(now.get(undefined), before.get(undefined))
    assertWarnings(warnings, [warning])
  })
}

for (const [code, warning] of [
  [moduleOf("Joi.string().default(() => 'd')"), /computed default/],
  [moduleOf('Joi.string().default(null)'), /its default, which is not one of its values/],
  [moduleOf("Joi.number().default('5')"), /its default was text/],
  [moduleOf('Joi.string()', { around: ".with('A', 'B')" }), /^5: \.with\(\) of the whole schema/],
  [moduleOf('Joi.string()', { options: '{ convert: false }' }), /^6: The preference convert/],
]) {
  test(`warns: ${warning}`, async () => assertWarnings((await convert(code)).warnings, [warning]))
}

test('the written spec compiles', async () => {
  const entries = EXACT.map((entry, index) => `A${index}: ${entry}`)
  await convert(moduleOf(['Joi.any()', ...entries].join(',\n')), { to: 'new.ts' })
  assertCompiles('new.ts')
})
