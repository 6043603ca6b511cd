import { type } from 'arktype'
import fc from 'fast-check'
import * as v from 'valibot'
import { z } from 'zod'
import {
  bool,
  cleanEnv,
  cleanEnvAsync,
  duration,
  group,
  int,
  json,
  list,
  makeValidator,
  num,
  omit,
  oneOf,
  optional,
  partial,
  pick,
  port,
  redact,
  refine,
  required,
  schema,
  str,
  testOnly,
  transform,
  url,
} from '../../../src'
import { failure, judge } from '../../support/outcome'

test.each([
  [list(port()), '80, 443', [80, 443]],
  [list(port()), '[80, "443"]', [80, 443]],
  [list(json()), '[{"a":1}]', [{ a: 1 }]],
  [list(), '[]', []],
  [list(), '[1234567890123456789, 1.10, "a,\\"]"]', ['1234567890123456789', '1.10', 'a,"]']],
  [list(json()), '["1", [2, 3]]', ['1', [2, 3]]],
  [list(int({ default: 1 }), { devDefault: [2] }), undefined, [1]],
  [oneOf([optional(int()), str({ default: 'x' })]), undefined, 'x'],
  [list(), '[::1]:80,[::2]:80', ['[::1]:80', '[::2]:80']],
  [list({ separator: ';' }), 'a,b;c', ['a,b', 'c']],
  [list(list(int()), { separator: ';' }), '1,2;3', [[1, 2], [3]]],
  [oneOf([bool(), port()]), '80', 80],
  [oneOf([str({ choices: ['auto'] }), int()], { default: 1 }), '', 1],
  [transform(str({ choices: ['a'] }), (text) => text.length), 'a', 1],
  [transform(str(), () => null), 'a', null],
  [transform(optional(str()), (text) => text.length), undefined, undefined],
  [refine(num({ default: 1 }), () => false), undefined, 1],
])('gives the value: %#', (spec, input, value) => {
  expect(judge(spec, input)).toEqual({ value })
})

test.each([
  [list(port()), '80,x', /X: Invalid list: item 2 \(port\): expected .*, got "x"/],
  [list(str({ choices: ['a'] })), 'a,b', /item 2 .*one of \[a\]/],
  [list(str(), { minItems: 1 }), ',', /at least 1 item,/],
  [list(), '["a", "b"', /valid JSON/],
  [list(), "['a']", /valid JSON/],
  [list(), '"a,b"', /quotes/],
  [list(), '"a","b"', /quotes/],
  [list(), '[1,2', /valid JSON/],
  [list(num()), '[9007199254740993]', /item 1/],
  [transform(schema(z.string().default('x')), BigInt), undefined, /Cannot convert x/],
  [schema(z.coerce.string().transform((text) => text.split(','))), undefined, /Not set/],
  [oneOf([bool(), port()]), 'x', /bool or port: expected true.*; or expected a whole/],
  [refine(num(), (n) => n > 1, 'must exceed 1'), '1', /must exceed 1/],
  [transform(str({ choices: ['a'] }), () => 'a'), 'b', /one of \[a\]/],
])('names the cause: %#', (spec, input, message) => {
  expect(judge(spec, input).report).toMatch(message)
})

describe('group', () => {
  const db = group({
    poolSize: int(),
    tls: group({ caURL: url({ default: undefined }) }),
    host: str({ from: 'PGHOST' }),
  })

  test('reads prefixed names into a frozen, strict object', () => {
    const env = cleanEnv(
      { A_DB_POOL_SIZE: '2', A_DB_TLS_CA_URL: 'a://b', PGHOST: 'h' },
      { db },
      { prefix: 'A_' },
    )
    expect(env).toEqual({ db: { poolSize: 2, tls: { caURL: 'a://b' }, host: 'h' } })
    expect(() => env.db.poolsize).toThrow('Did you mean poolSize?')
    expect(() => {
      env.db.host = ''
    }).toThrow(TypeError)
  })

  test('errors name the real variable', () => {
    const specs = {
      db: transform(db, ({ tls }) => tls.caURL.length),
      pg: group({ port: port() }, { prefix: 'PG' }),
    }
    expect(Object.keys(failure({ DB_POOL_SIZE: 'x' }, specs).errors)).toEqual([
      'DB_POOL_SIZE',
      'PGHOST',
      'PGPORT',
    ])
  })

  test('an optional one is all or nothing', () => {
    const specs = {
      smtp: optional(group({ host: str(), user: str(), port: port({ default: 25 }) })),
    }
    expect(cleanEnv({ SMTP_HOST: '', SMTP_USER: '' }, specs).smtp).toBeUndefined()
    expect(cleanEnv({}, specs, { allowMissing: true, clientPrefix: 'P_' }).smtp).toBeUndefined()
    expect(Object.keys(failure({ SMTP_HOST: 'h' }, specs).errors)).toEqual(['SMTP_USER'])
  })

  test('takes refine, and requiredWhen sees siblings', () => {
    const pool = refine(
      group({ min: int(), max: int({ requiredWhen: (env) => env.min > 1 }) }),
      ({ min, max }) => !(min > max),
      'min is above max',
    )
    expect(failure({ POOL_MIN: '2', POOL_MAX: '1' }, { pool }).report).toMatch(
      /POOL_MIN, POOL_MAX: .*min is above max/,
    )
    expect(Object.keys(failure({ POOL_MIN: '2' }, { pool }).errors)).toEqual(['POOL_MAX'])
  })
})

test('partial, pick and omit', () => {
  const specs = { A: num(), B: num({ default: 1 }) }
  expect(cleanEnv({}, partial(specs))).toStrictEqual({ A: undefined, B: 1 })
  expect([pick(specs, ['A']), omit(specs, ['A'])]).toEqual([{ A: specs.A }, { B: specs.B }])
})

describe('required', () => {
  test.each([
    ['optional()', optional(num())],
    ['a default of undefined', num({ default: undefined })],
    ['a default of null', json({ default: null })],
    ['a devDefault of undefined', num({ devDefault: undefined })],
    ['requiredWhen', num({ requiredWhen: () => false })],
    ['an optional schema', schema(z.coerce.number().optional())],
    ['partial()', partial({ X: num() }).X],
  ])('undoes %s', (_, spec) => {
    const source = { NODE_ENV: 'development' }
    expect(cleanEnv(source, { X: spec }).X ?? 'nothing').toBe('nothing')
    expect(failure(source, required({ X: spec })).issues).toMatchObject([
      { name: 'X', code: 'missing' },
    ])
    expect(cleanEnv({ X: '2' }, required({ X: spec }))).toEqual({ X: 2 })
  })

  test('undoes testOnly(undefined)', () => {
    process.env.NODE_ENV = 'development'
    const specs = required({ X: str({ devDefault: testOnly(undefined) }) })
    process.env.NODE_ENV = 'test'
    expect(Object.keys(failure({ NODE_ENV: 'test' }, specs).errors)).toEqual(['X'])
  })

  test('keeps a default that has a value', () => {
    const specs = { A: num({ default: 0 }), B: schema(z.string().default('b')) }
    expect(cleanEnv({}, required(specs))).toEqual({ A: 0, B: 'b' })
  })

  test('asks for the members of an optional group', () => {
    const specs = required({ db: optional(group({ host: str(), port: optional(port()) })) })
    expect(Object.keys(failure({}, specs).errors)).toEqual(['DB_HOST'])
  })
})

test.each([
  [() => required(str()), /required\(\): pass an object/],
  [() => list(port), /list\(\): call a validator/],
  [() => list(group({})), /a group is several variables/],
  [() => oneOf([]), /array of validators/],
  [() => transform(str()), /pass a function/],
  [() => pick({}, ['A']), /no key A/],
  [() => group({ a: 1 }), /a: call a validator/],
  [() => schema({}), /Standard Schema/],
])('a mistake is an error: %s', (make, message) => {
  expect(make).toThrow(message)
})

describe.each([
  [
    'Zod',
    z.coerce.number().min(2),
    z.string().default('d'),
    z.string().optional(),
    z.object({ a: z.array(z.number()) }),
  ],
  [
    'Valibot',
    v.pipe(v.string(), v.transform(Number), v.minValue(2)),
    v.optional(v.string(), 'd'),
    v.optional(v.string()),
    v.object({ a: v.array(v.number()) }),
  ],
  [
    'ArkType',
    type('string.numeric.parse').to('number >= 2'),
    type('string | undefined').pipe((text) => text ?? 'd'),
    type('string | undefined'),
    type({ a: 'number[]' }),
  ],
])('%s', (_, number, defaulted, maybe, object) => {
  test('through schema()', () => {
    expect(
      ['2', '1', '', undefined]
        .map((input) => judge(schema(number), input))
        .map(({ value, error }) => error ?? value),
    ).toEqual([2, 'invalid', 'missing', 'missing'])
    const specs = {
      A: schema(defaulted),
      B: schema(maybe),
      C: schema(number, { default: 9 }),
      D: optional(schema(number)),
      E: optional(schema(defaulted)),
    }
    expect(cleanEnv({}, specs)).toStrictEqual({ A: 'd', B: undefined, C: 9, D: undefined, E: 'd' })
  })

  test('through json()', () => {
    expect(judge(json({ schema: object }), '{"a":[1]}')).toEqual({ value: { a: [1] } })
    expect(judge(json({ schema: object }), '{"a":[1,"x"]}').report).toContain(
      'X: Invalid json: a.1: ',
    )
  })
})

describe('schema with readAs', () => {
  const count = schema(z.number().max(9).default(1), { readAs: num({ default: 5 }) })

  test.each([
    ['3', 3],
    [' 3 ', 3],
    ['', 1],
    [undefined, 1],
  ])('gives the schema what the validator reads from %j', (input, value) => {
    expect(judge(count, input)).toEqual({ value })
  })

  test.each([
    ['3px', /expected a.* number/],
    ['10', /Too big/],
  ])('names the step that refuses %j', (input, cause) => {
    expect(judge(count, input).report).toMatch(cause)
  })

  test('keeps the validator’s secrecy', () => {
    const { report } = judge(schema(z.number().max(9), { readAs: num({ secret: true }) }), '4821')
    expect(report).toContain('X: Invalid value')
    expect(report).not.toContain('4821')
  })

  test.each([
    [num, /readAs: call a validator/],
    [group({ a: num() }), /readAs: a group/],
  ])('refuses what is not the spec of one value: %#', (readAs, message) => {
    expect(() => schema(z.number(), { readAs })).toThrow(message)
  })
})

test('a schema cannot coerce an unset variable into a value, and may be async', async () => {
  expect(judge(schema(z.coerce.string()), undefined).error).toBe('missing')
  expect(
    await cleanEnvAsync({ A: 'a' }, { A: schema(z.string().refine(async () => true)) }),
  ).toEqual({ A: 'a' })
})

test('any stack of combinators keeps the value, the defaults, the secrecy and the metadata', () => {
  const same = (value) => value
  const never = makeValidator(() => {
    throw new Error('never')
  })
  const bases = [
    [str, 'a', 'a'],
    [port, '80', 80],
    [bool, 'no', false],
    [duration, '1s', 1000],
    [makeValidator((raw) => raw.length), 'abc', 3],
    [(options) => schema(z.string(), options), 'a', 'a'],
  ]
  const wrappers = [
    [optional, same],
    [(spec) => refine(spec, () => true), same],
    [(spec) => transform(spec, (inner) => ({ inner })), (inner) => ({ inner })],
    [(spec) => oneOf([never(), spec]), same],
    [(spec) => list(spec), (item) => [item]],
  ]
  const stack = fc.array(fc.constantFrom(...wrappers), { maxLength: 5 })
  const defaultKey = fc.constantFrom('default', 'devDefault', 'testDefault')
  fc.assert(
    fc.property(
      fc.constantFrom(...bases),
      stack,
      defaultKey,
      fc.boolean(),
      ([make, raw, value], layers, key, secret) => {
        const metadata = { desc: 'd', example: 'e', docs: 'https://d.example', from: 'REAL' }
        const spec = layers.reduce(
          (inner, [wrap]) => wrap(inner),
          make({ ...metadata, secret, [key]: value }),
        )
        const expected = layers.reduce((inner, [, map]) => map(inner), value)
        expect(spec).toMatchObject(metadata)
        for (const source of [{ REAL: raw }, { NODE_ENV: 'test' }]) {
          const env = cleanEnv(source, { a: spec, g: group({ b: spec }) }, { reporter: null })
          const shown = secret ? '********' : expected
          expect(env).toEqual({ a: expected, g: { b: expected } })
          expect(redact(env)).toEqual({ a: shown, g: { b: shown } })
        }
      },
    ),
    { seed: 1, numRuns: 400 },
  )
})
