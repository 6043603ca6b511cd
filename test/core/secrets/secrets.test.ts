import { format, inspect } from 'node:util'
import { type } from 'arktype'
import * as v from 'valibot'
import {
  cleanEnv,
  customCleanEnv,
  explain,
  group,
  host,
  json,
  lazyEnv,
  list,
  makeValidator,
  num,
  oneOf,
  redact,
  redactor,
  refine,
  schema,
  secret,
  str,
  transform,
  url,
} from '../../../src'
import { expectNoPartOf, failure, SECRET } from '../../support/outcome'

const MASK = '********'
const quoting = (quote, options = {}) =>
  makeValidator((raw) => {
    throw Object.assign(new Error(`refused ${quote(raw)}`, { cause: raw }), { input: raw })
  })(options)

test.each([
  ...[
    'API_KEY',
    'apiKey',
    'APIKEY',
    'JWT_SECRET',
    'PGPASSWORD',
    'DB_PASS',
    'MYSQL_PWD',
    'AUTH_TOKEN_2',
    'CREDENTIALS',
    'API_KEYS',
    'SECRETKEY',
    'DBPASS',
    'SSHKey',
    'PW',
  ].map((name) => [name, true]),
  ...['MONKEY', 'KEYCLOAK_URL', 'TOKENIZER', 'BYPASS', 'PASSPORT_URL', 'SECRETARY', 'PWD'].map(
    (name) => [name, false],
  ),
])('%s is secret by its name: %s', (name, isSecret) => {
  expect(redact(cleanEnv({ [name]: 'v' }, { [name]: str() }))[name]).toBe(isSecret ? MASK : 'v')
})

test.each([
  ['a typed validator', num()],
  ['choices', str({ choices: ['a'] })],
  ['a whole quote', quoting((raw) => raw)],
  ['a part', quoting((raw) => `at${raw.slice(5, 11)}x`)],
  ['another case', quoting((raw) => raw.toUpperCase())],
  ['JSON.parse', makeValidator(JSON.parse)()],
  ['new URL', makeValidator((raw) => new URL(raw))()],
  [
    'a thrown string',
    makeValidator((raw) => {
      throw raw
    })(),
  ],
  ['a list', list(quoting((raw) => raw))],
  ['oneOf', oneOf([num(), quoting((raw) => raw)])],
  ['a transform', transform(str(), BigInt)],
  ['Valibot', schema(v.pipe(v.string(), v.email()))],
  ['ArkType', schema(type('string.email'))],
])('a secret does not show through %s', (_, spec) => {
  expectNoPartOf(
    SECRET,
    failure({ API_KEY: SECRET }, { API_KEY: spec }).dump,
    /variables:\n +API_KEY: \S/,
  )
  expectNoPartOf(
    SECRET,
    failure({ G_A: SECRET }, { g: group({ a: spec }, { secret: true }) }).dump,
    /variables:\n +G_A: \S/,
  )
})

test('nor encoded, decoded, or by its first letters', () => {
  const encoded = btoa(SECRET)
  expectNoPartOf(
    encoded,
    failure({ TOKEN: SECRET }, { TOKEN: quoting(btoa) }).dump,
    'TOKEN: refused',
  )
  const { report } = failure(
    { TOKEN: SECRET },
    { TOKEN: quoting((raw) => `${raw.slice(0, 3)}...`) },
  )
  expect(report).toContain('TOKEN: refused')
  expect(report).not.toContain(SECRET.slice(0, 3))
  const TOKEN = refine(transform(str(), atob), (decoded) => BigInt(decoded) > 0)
  expectNoPartOf(SECRET, failure({ TOKEN: encoded }, { TOKEN }).dump, 'TOKEN: Invalid')
})

test('a missing variable that the secrets option lists does not show its choices', () => {
  const { report } = failure({}, { A: str({ choices: ['1234'] }) }, { secrets: ['A'] })
  expect(report).toContain('A: Not set: expected one of its choices')
})

test('a message that quotes nothing is kept, and secret: false shows the value', () => {
  expect(
    failure({ TOKEN: SECRET }, { TOKEN: quoting(() => 'as it must start with sk_') }).report,
  ).toContain('refused as it must start with sk_')
  expect(failure({ CACHE_KEY: 'abc' }, { CACHE_KEY: num({ secret: false }) }).report).toContain(
    'got "abc"',
  )
})

test.each([
  [`postgres://app:${SECRET}@db/app`, host()],
  [`app:a/b#${SECRET}@db`, num()],
  [`postgres://app:${SECRET}`, url()],
  [`redis://:a,${SECRET}@db`, list(num())],
  [`Server=db;Password=${SECRET};`, quoting((raw) => raw)],
  [`https://a.example/?token=${SECRET}`, url({ protocols: ['ftp'] })],
  [`{"a":"${SECRET}",}`, makeValidator(JSON.parse)()],
  [`{"a":"${SECRET}"}`, json({ schema: v.object({ a: v.number() }) })],
  [`["${SECRET}"]`, list(num())],
])('a password or JSON text does not show under a plain name: %#', (raw, spec) => {
  expectNoPartOf(SECRET, failure({ A: raw }, { A: spec }).dump, /^ +A: (Invalid|refused|Expected)/m)
})

test.each([
  [{ refine: (env) => ({ B: `B must differ from ${env.A}` }) }],
  [{ refine: (env) => BigInt(env.A) }],
  [{ derive: (env) => new URL(env.A) }],
])('nor through a rule across variables: %#', (options) => {
  expectNoPartOf(
    SECRET,
    failure({ A: SECRET, B: '' }, { A: secret(), B: str() }, options).dump,
    'Invalid environment variables',
  )
})

test('nor where a parser decodes it, a condition throws it, or another key reads it', () => {
  const decoding = makeValidator((raw) => JSON.parse(atob(raw)))()
  expectNoPartOf(
    SECRET,
    failure({ TOKEN: btoa(`{"a":${SECRET}}`) }, { TOKEN: decoding }).dump,
    'TOKEN: it is not valid JSON',
  )
  const B = str({ requiredWhen: (env) => BigInt(env.TOKEN) })
  expectNoPartOf(
    SECRET,
    failure({ TOKEN: SECRET }, { TOKEN: str(), B }).dump,
    /B: .*Cannot convert/,
  )
  expectNoPartOf(
    SECRET,
    failure({ X: SECRET }, { a: secret({ from: 'X' }), X: num() }).dump,
    'X: Invalid num',
  )
})

test.each([
  [`Server=a;Password = my ${SECRET};`, str()],
  [`Password={a;${SECRET}}`, str()],
  [`postgres://h/db?passwd=${SECRET}`, url()],
  [`redis://u:${SECRET},x@h`, list()],
  [
    `postgres://u:${SECRET}@h/d`,
    makeValidator((raw) => ({ auth: `u:${new URL(raw).password}` }))(),
  ],
  [SECRET, list(secret(), { secret: undefined })],
])('a log shows no password, whatever is made of it: %#', (A, spec) => {
  expectNoPartOf(SECRET, inspect(cleanEnv({ A }, { A: spec })), /A: .*\*{8}/s)
  expectNoPartOf(
    SECRET,
    inspect(customCleanEnv({ A }, { A: spec }, (env) => Object.freeze({ ...env }))),
    /A: .*\*{8}/s,
  )
})

test.each(['https://registry.example:4873/@scope/a', 'mailto:a@b.example'])(
  '%s has no password',
  (A) => {
    expect(redact(cleanEnv({ A }, { A: url() }))).toEqual({ A })
  },
)

describe('logging', () => {
  const source = {
    A: SECRET,
    DB: `postgres://app:${SECRET}@db/app`,
    G_B: SECRET,
    DATA: `{"password":"${SECRET}","n":1}`,
    PORT: '1',
  }
  const specs = {
    A: secret(),
    DB: url(),
    link: transform(url({ from: 'DB' }), (text) => new URL(text)),
    g: group({ b: secret() }),
    DATA: json(),
    PORT: num(),
  }
  const options = {
    derive: ({ A }) => ({ header: `Bearer ${A}`, digest: [...A].reverse().join('') }),
    secrets: ['digest'],
  }
  const env = cleanEnv(source, specs, options)

  test('redact masks what is secret, and no more', () => {
    expect(redact(env)).toEqual({
      A: MASK,
      DB: `postgres://app:${MASK}@db/app`,
      link: MASK,
      g: { b: MASK },
      DATA: { password: MASK, n: 1 },
      PORT: 1,
      header: MASK,
      digest: MASK,
    })
  })

  test('console.log and explain show no secret', () => {
    const renamed = customCleanEnv(source, specs, ({ A }) => ({ other: A }))
    const lazy = lazyEnv(() => source, specs, options)
    const text = format('%o %o %o %o', env, env.g, renamed, explain(env)) + inspect(lazy)
    expectNoPartOf(SECRET, text, /PORT: 1.*other: '\*{8}'.*PORT: 1/s)
    expect(inspect(env)).toContain('PORT: 1')
  })

  test('reads, spreads and JSON give real values', () => {
    expect([env.A, { ...env }.A, JSON.parse(JSON.stringify(env)).g.b]).toEqual([
      SECRET,
      SECRET,
      SECRET,
    ])
  })
})

test('a key that is itself a secret is masked, and its neighbours are left', () => {
  expect(redact({ [SECRET + SECRET]: 'shop', PORT: 1 })).toEqual({
    [`${MASK} (1)`]: 'shop',
    PORT: 1,
  })
})

// Work that grew with the square of the size would not end before the test's time is up.
test.each([
  ['', ' '],
  ['', 'aB1'],
  ['', 'a://u:p@'],
  ['', 'a.'],
  ['', 'eyJaaaaaaaa-'],
  ['', '-----BEGIN '],
  ['', ',a: '],
  ['a/', '@a'],
  ['https://', 'a:'],
  ['{"', '\\'],
  ['', '['],
])('a secret is still found after %j and a megabyte of %j', (head, unit) => {
  const A = `${head}${unit.repeat(1e6 / unit.length)} ghp_${SECRET}${SECRET}`
  expect(redact(cleanEnv({ A }, { A: str() }))).toEqual({ A: MASK })
  expect(failure({ A }, { A: quoting((raw) => raw.slice(-40)) }).report).toMatch(/ \*{8}$/)
})

test('an object under the name of a switch is hidden, and a list of amounts is not', () => {
  const specs = { ALLOW_API_KEYS: json({ default: { a: 'plum' } }), TOKEN_TTLS: list(num()) }
  expect(redact(cleanEnv({ TOKEN_TTLS: '1,2' }, specs))).toEqual({
    ALLOW_API_KEYS: MASK,
    TOKEN_TTLS: [1, 2],
  })
})

test('cycles, getters that throw and odd JSON break neither a report, a log nor a redactor', () => {
  const withCycles = (object) => Object.assign(object, { a: object, b: object, c: object })
  const pool = withCycles({ size: 1 })
  const closed = {
    get state() {
      throw new Error('closed')
    },
  }
  const giving = (value) => makeValidator(() => value)()
  const specs = {
    POOL: giving(pool),
    A_KEY: giving(withCycles({ closed })),
    B: giving(closed),
    C: str(),
  }
  const source = { POOL: 'x', A_KEY: SECRET, B: 'x', C: '{"href":"x","toString":1}', N: 'x' }
  expect(failure(source, { ...specs, N: num() }).report).toContain('N: Invalid num')

  const env = cleanEnv(source, specs)
  pool.env = env
  expect(redact(env)).toEqual({
    POOL: { size: 1, a: MASK, b: MASK, c: MASK, env: MASK },
    A_KEY: MASK,
    B: MASK,
    C: source.C,
  })
  expect(redactor(env)(SECRET)).toBe(MASK)
})
