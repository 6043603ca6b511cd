import Ajv from 'ajv'
import { type } from 'arktype'
import * as v from 'valibot'
import { z } from 'zod'
import { bool, duration, json, list, makeValidator, num, port, schema, str } from '../../../src'
import { check, generate } from '../../../src/tools'
import { expectNoPartOf, SECRET } from '../../support/outcome'
import { project } from '../../support/project'

const cwd = project().dir
const render = async (kind, spec) => (await generate(kind, { spec, output: '-', cwd })).content
const propertyOf = async (spec) => JSON.parse(await render('json-schema', { X: spec })).properties.X

const AB = { type: 'string', enum: ['a', 'b'] }

test.each([
  ['an enum', schema(z.enum(['a', 'b'])), AB],
  ['ArkType’s', schema(type("'a' | 'b'")), AB],
  ['a union of literals', schema(z.union([z.literal('a'), z.literal('b')]).nullable()), AB],
  ['a named schema', schema(z.enum(['a', 'b']).meta({ id: 'Letter' })), AB],
  ['a list of it', list(schema(z.enum(['a', 'b']))), { type: 'array', items: AB }],
  [
    'an integer',
    schema(z.coerce.number().int().min(1).default(2).describe('Tries')),
    { type: 'integer', minimum: 1, default: 2, description: 'Tries' },
  ],
  ['an open bound', schema(z.coerce.number().positive()), { type: 'number', exclusiveMinimum: 0 }],
  [
    'a pattern',
    schema(z.string().regex(/^a/).max(3)),
    { type: 'string', maxLength: 3, pattern: '^a' },
  ],
  ['no pattern whose flag would be lost', schema(z.string().regex(/^a/i)), { type: 'string' }],
  ['the input of a transform', schema(z.string().transform(Number).default(3)), { type: 'string' }],
  [
    'the spec’s own words first',
    schema(z.string().default('a').describe('a'), { default: 'b', desc: 'b' }),
    { type: 'string', default: 'b', description: 'b' },
  ],
  [
    'no default that its text does not give',
    schema(z.coerce.boolean().default(false)),
    { type: 'boolean' },
  ],
  [
    'no default that changes',
    schema(z.string().default(() => String(Math.random()))),
    { type: 'string' },
  ],
  [
    'readAs bool',
    schema(z.boolean().default(false), { readAs: bool() }),
    { type: 'boolean', default: false },
  ],
  [
    'readAs num',
    schema(z.int().max(9), { readAs: num({ min: 1 }) }),
    { type: 'integer', minimum: 1, maximum: 9 },
  ],
  [
    'readAs duration',
    schema(z.number().max(9e4).default(3e4), { readAs: duration() }),
    { type: 'string', default: '30s' },
  ],
  [
    'nothing of a text that it splits',
    schema(z.preprocess((text) => String(text).split(' '), z.array(z.string()))),
    {},
  ],
  [
    'the tighter of two bounds',
    schema(z.number().min(1).max(8), { readAs: num({ min: 5, max: 9 }) }),
    { type: 'number', minimum: 5, maximum: 8 },
  ],
  [
    'the end of the ports',
    schema(z.number().max(99999), { readAs: port() }),
    { type: 'integer', minimum: 1, maximum: 65535 },
  ],
  [
    'the choices that both take',
    schema(z.enum(['a', 'b', 'c']), { readAs: str({ choices: ['a', 'b', 'x'] }) }),
    AB,
  ],
  [
    'no pattern whose flags are in doubt',
    schema(
      z
        .string()
        .regex(/^a/i)
        .refine(async () => true),
    ),
    { type: 'string' },
  ],
  [
    'no such pattern inside JSON',
    json({ schema: z.array(z.string().regex(/^a/i)) }),
    { type: 'array', items: { type: 'string' } },
  ],
  ['a pattern of ArkType', schema(type(/^a/)), { type: 'string', pattern: '^a' }],
  ['nothing that JSON Schema cannot say', schema(z.coerce.date()), {}],
  ['nothing of a library that offers none', schema(v.picklist(['a', 'b'])), {}],
])('a JSON Schema has %s', async (_, spec, expected) => {
  expect(await propertyOf(spec)).toEqual(expected)
})

test.each([
  ['json with choices', json({ choices: [1, 2] }), { enum: [1, 2] }],
  ['a validator called object', makeValidator(String, 'object')(), { type: 'string' }],
])('%s has no schema, and stays as version 1 wrote it', async (_, spec, expected) => {
  expect(await propertyOf(spec)).toEqual(expected)
})

test('that of JSON agrees with its schema, which may refer to itself', async () => {
  const tree = z.object({
    size: z.int().min(0),
    label: z.enum(['a', 'b']).nullable().optional(),
    get children() {
      return z.array(tree).optional()
    },
  })
  const validate = new Ajv().compile(await propertyOf(json({ schema: tree })))
  const samples = [
    { size: 1 },
    { size: -1 },
    {},
    [],
    { size: 0, label: null },
    { size: 0, label: 'c' },
    { size: 0, children: [{ size: 1 }] },
    { size: 0, children: 1 },
  ]
  expect(samples.map((one) => validate(one))).toEqual(
    samples.map((one) => tree.safeParse(one).success),
  )
})

test('the template and the docs have the same facts', async () => {
  const spec = {
    MODE: schema(z.enum(['a', 'b']).default('a').describe('How')),
    SITE: schema(z.url()),
  }
  expect(await render('example', spec)).toContain(
    '#: How\n#: str; one of a, b; default: a\nMODE=a\n\n#: url; required\nSITE=\n',
  )
  expect(await render('docs', spec)).toMatch(
    /`MODE` +\| str; one of `a`, `b` +\| no +\| `a` +\| How/,
  )
})

describe.each(['example', 'docs', 'json-schema'])('%s', (kind) => {
  test('has no secret of a schema', async () => {
    const spec = {
      API_KEY: schema(
        z
          .string()
          .default(SECRET)
          .meta({ examples: [SECRET] }),
      ),
      PIN: schema(z.literal(SECRET), { secret: true }),
      DB: schema(z.url().default(`postgres://app:${SECRET}@db`)),
      CONFIG: json({
        schema: z.object({ password: z.literal(SECRET), a: z.string().default(SECRET) }),
      }),
    }
    expectNoPartOf(SECRET, await render(kind, spec), /API_KEY.*CONFIG/s)
  })

  test('of version 1, which could not see into a schema, still passes --check', async () => {
    const { dir } = project()
    const opaque = { X: schema(v.optional(v.picklist(['a', 'b']), 'a')) }
    const spec = { X: schema(z.enum(['a', 'b']).default('a').describe('How')) }
    await generate(kind, { spec: opaque, cwd: dir })
    expect(await generate(kind, { spec, cwd: dir, check: true })).toMatchObject({ ok: true })
    expect(await generate(kind, { spec, cwd: dir })).toMatchObject({ changed: true })
    const other = { X: schema(z.enum(['a', 'c']).default('a').describe('How')) }
    expect(await generate(kind, { spec: other, cwd: dir, check: true })).toMatchObject({
      ok: false,
    })
  })
})

test('check gives a schema no text but the variable’s own', async () => {
  const seen = []
  const watching = (inner) =>
    schema(
      z.preprocess((text) => {
        seen.push(text)
        return text
      }, inner),
    )
  const spec = { A: watching(z.string().regex(/^a/)), B: watching(z.enum(['b'])) }
  const result = await check({ spec, cwd: project({ '.env': 'A=abc\nB=b' }).dir, pure: true })
  expect([result.ok, seen.filter((text) => text !== undefined)]).toEqual([true, ['abc', 'b']])
})

test('a default that a module has built from a secret is hidden', () => {
  const app = project({
    'env.cjs': `process.env.DB_PASSWORD = ['${SECRET.toLowerCase().slice(0, 9)}', 'horse'].join(' ')
      const { z } = require(${JSON.stringify(require.resolve('zod'))})
      exports.specs = { NOTE: require('envkeel').schema(z.string().default(process.env.DB_PASSWORD)) }`,
  })
  expectNoPartOf(SECRET, app.envkeel('generate docs -o -').stdout, /NOTE.*\*{8}/)
})
