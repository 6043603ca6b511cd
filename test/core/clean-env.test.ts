import {
  bool,
  cleanEnv,
  cleanEnvAsync,
  customCleanEnv,
  EnvError,
  EnvMissingError,
  explain,
  group,
  lazyEnv,
  makeValidator,
  mergeSources,
  num,
  partial,
  port,
  refine,
  safeCleanEnv,
  str,
  testOnly,
  throwingReporter,
  transform,
  url,
} from '../../src'
import { failure } from '../support/outcome'

const quiet = { reporter: throwingReporter }

describe('defaults', () => {
  test.each([
    [undefined, 'any'],
    ['', 'any'],
    ['production', 'any'],
    ['production ', 'any'],
    ['staging', 'dev'],
    ['test', 'test'],
    [' test\r', 'test'],
  ])('NODE_ENV %j picks %s', (NODE_ENV, expected) => {
    expect(
      cleanEnv({ NODE_ENV }, { A: str({ default: 'any', devDefault: 'dev', testDefault: 'test' }) })
        .A,
    ).toBe(expected)
  })

  test('are output values, never parsed', () => {
    expect(cleanEnv({}, { A: port({ default: 0 }) }).A).toBe(0)
  })

  test('testOnly holds under test alone', () => {
    const underJest = testOnly('x')
    jest.replaceProperty(process, 'env', { NODE_ENV: 'development' })
    const specs = { A: str({ devDefault: testOnly('x') }) }
    jest.restoreAllMocks()
    expect(cleanEnv({ NODE_ENV: 'development' }, partial(specs)).A).toBeUndefined()
    expect(underJest).toBe('x')
    expect(cleanEnv({ NODE_ENV: 'test' }, specs).A).toBe('x')
    expect(failure({ NODE_ENV: 'development' }, specs).issues[0].code).toBe('missing')
  })

  test('emptyAsUnset holds per call, and a variable can opt out', () => {
    const specs = { A: str({ default: 'd' }), B: str({ default: 'd', emptyAsUnset: false }) }
    expect(cleanEnv({ A: ' ', B: '' }, specs, { emptyAsUnset: true })).toEqual({ A: 'd', B: '' })
  })
})

describe('requiredWhen', () => {
  const specs = { CERT: str({ requiredWhen: (env) => env.TLS }), TLS: bool() }

  test('needs no default beside it, and sees later variables', () => {
    expect(cleanEnv({ TLS: 'no' }, specs).CERT).toBeUndefined()
    expect(failure({ TLS: 'yes' }, specs).issues).toMatchObject([{ name: 'CERT', code: 'missing' }])
  })

  test('does not hide the failure that made it throw', () => {
    const A = str({ requiredWhen: (env) => env.URL.startsWith('https') })
    expect(Object.keys(failure({ URL: 'x' }, { A, URL: url() }).errors)).toEqual(['URL'])
  })
})

/** As in a browser, the methods are enumerable. */
const storage = (items) => ({
  length: Object.keys(items).length,
  key: (index) => Object.keys(items)[index] ?? null,
  getItem: (name) => items[name] ?? null,
})

describe('sources', () => {
  test.each([
    ['a frozen object', Object.freeze({ A: '1' })],
    ['an heir', Object.create({ A: '1' })],
    ['a proxy', new Proxy({}, { get: (_, name) => (name === 'A' ? '1' : undefined) })],
    ['a function', (name) => (name === 'A' ? '1' : null)],
    ['a Map', new Map([['A', 1]])],
    ['a Storage', storage({ A: '1' })],
    ['a merged Storage', mergeSources({ A: '0' }, storage({ A: '1' }))],
    ['an object with a variable called getItem', { A: '1', getItem: 'x' }],
    ['a merge', mergeSources({ A: '0' }, (name) => (name === 'A' ? '1' : null), { A: undefined })],
  ])('%s', (_, source) => {
    expect(cleanEnv(source, { A: num(), B: num({ default: 2 }) })).toEqual({ A: 1, B: 2 })
  })

  test('the members of a Storage are no variables, and its items are listed', () => {
    const { issues } = failure(storage({ PROT: '1' }), { PORT: port(), length: num() })
    expect(issues).toMatchObject([
      { name: 'PORT', code: 'missing', hint: expect.stringContaining('PROT is set') },
      { name: 'length', code: 'missing' },
    ])
  })

  test('a member of Object.prototype is no variable, unless it is set', () => {
    const specs = Object.fromEntries(['toString', '__proto__'].map((key) => [key, str()]))
    expect(Object.keys(failure({}, specs).errors)).toEqual(['toString', '__proto__'])
    const source = JSON.parse('{"toString":"a","__proto__":"b"}')
    expect(Object.entries(cleanEnv(source, specs))).toEqual(Object.entries(source))
  })

  test('explain tells origins, and what was shadowed', () => {
    const source = mergeSources({ A: '1', API_KEY: 'old' }, { A: '2', API_KEY: 'new' })
    expect(explain(cleanEnv(source, { A: num(), API_KEY: str(), B: num({ default: 3 }) }))).toEqual(
      [
        { name: 'A', value: 2, origin: 'process', shadowed: [{ value: '1', origin: 'process' }] },
        {
          name: 'API_KEY',
          value: '********',
          origin: 'process',
          shadowed: [{ value: '********', origin: 'process' }],
        },
        { name: 'B', value: 3, origin: 'default', shadowed: [] },
      ],
    )
  })
})

test.each([
  [() => cleanEnv(undefined, {}), /source .* process\.env/],
  [() => cleanEnv({}), /specs must be an object/],
  [() => cleanEnv({}, { A: 'x' }), /A: call a validator/],
  [() => cleanEnv({}, { A: str }), /A: call a validator, as in str\(\)/],
  [() => cleanEnv({}, { A: str({ choices: 'ab' }) }), /A: choices must be an array/],
  [() => cleanEnv({}, { A: str({ from: [] }) }), /A: from must be/],
  [() => customCleanEnv({}, {}, {}), /middleware function/],
  [() => lazyEnv({}, {}), /function that returns the source/],
  [() => cleanEnv({ A: '' }, { A: refine(str(), async () => false) }), /A: .*cleanEnvAsync/],
  [
    () => cleanEnv({}, { PUB_A: str({ secret: true }) }, { clientPrefix: 'PUB_' }),
    /PUB_A: a secret/,
  ],
  [
    () => cleanEnv({ A: '' }, { A: str() }, { derive: () => ({ A: 1 }) }),
    /A: it is both declared and derived/,
  ],
])('bad use names the key and the mend: %s', (call, message) => {
  expect(call).toThrow(message)
})

describe('custom validators', () => {
  const throwing = (thrown) =>
    makeValidator(() => {
      throw thrown
    })()

  test('keep their own error', () => {
    const error = new RangeError('too far')
    const { errors, report } = failure({ A: '', B: '' }, { A: throwing(error), B: throwing(error) })
    expect(errors.A).toBe(error)
    expect(report).toMatch(/A: too far\n +B: too far/)
  })

  test.each([
    'a string',
    undefined,
    null,
    0,
    { message: 'an object' },
    Object.freeze(new Error('frozen')),
  ])('fail by throwing %p', (thrown) => {
    expect(failure({ A: 'x' }, { A: throwing(thrown) }).report).toContain(
      `A: ${thrown?.message ?? thrown}`,
    )
  })

  test('may call a variable missing', () => {
    expect(failure({ A: '' }, { A: throwing(new EnvMissingError('x')) }).report).toMatch(/^Missing/)
  })

  test('get the raw value alone, and may replace a parser', () => {
    const specs = {
      A: makeValidator(Number.parseInt)(),
      B: { ...str({ choices: [1] }), _parse: Number },
    }
    expect(cleanEnv({ A: '10', B: '1' }, specs)).toEqual({ A: 10, B: 1 })
  })

  test('a subclass of EnvError keeps its name, and the usual instanceof', () => {
    class Special extends EnvError {}
    expect([
      new Special().name,
      new Special() instanceof EnvError,
      new EnvError() instanceof Special,
    ]).toEqual(['Special', true, false])
  })
})

describe('options', () => {
  test('prefix and from choose the variable, and errors name it', () => {
    const specs = { PORT: port(), URL: url({ from: ['NEW_URL', 'OLD_URL'] }) }
    const source = { APP_PORT: '1', NEW_URL: '', OLD_URL: 'a://b' }
    expect(cleanEnv(source, specs, { prefix: 'APP_' })).toEqual({ PORT: 1, URL: 'a://b' })
    expect(Object.keys(failure({ OLD_URL: 'x' }, specs, { prefix: 'APP_' }).errors)).toEqual([
      'APP_PORT',
      'OLD_URL',
    ])
  })

  test('strict refuses only what is under the prefix', () => {
    const { issues } = failure(
      { APP_PORT: '1', APP_PROT: '2', HOME: '/' },
      { PORT: port() },
      { prefix: 'APP_', strict: true },
    )
    expect(issues).toMatchObject([
      { name: 'APP_PROT', code: 'undeclared', hint: 'Did you mean APP_PORT?' },
    ])
    expect(safeCleanEnv({ HOME: '/' }, {}, { strict: true }).ok).toBe(true)
  })

  test.each([
    ['an object', { PORT: '1', HOME: '/', NODE_ENV: 'test', UNSET: undefined }],
    ['a Map', new Map(Object.entries({ PORT: '1', HOME: '/' }))],
    ['a Storage', storage({ PORT: '1', HOME: '/' })],
  ])('strict: all refuses any undeclared key of %s', (_, source) => {
    expect(failure(source, { PORT: port() }, { strict: 'all' }).issues).toEqual([
      { name: 'HOME', code: 'undeclared', message: 'Not declared' },
    ])
  })

  test('strict: warn only warns of what strict refuses', () => {
    const onWarning = jest.fn()
    const env = cleanEnv(
      { APP_PORT: '1', APP_PROT: '2', HOME: '/' },
      { PORT: port() },
      { ...quiet, prefix: 'APP_', strict: 'warn', onWarning, derive: () => ({ isDerived: true }) },
    )
    expect(env).toEqual({ PORT: 1, isDerived: true })
    const message = 'APP_PROT is not declared. Did you mean APP_PORT?'
    expect(onWarning.mock.calls).toEqual([[{ code: 'undeclared', message, name: 'APP_PROT' }]])
  })

  test('allowMissing defers a missing variable to its read, and still parses', () => {
    const specs = {
      A: num(),
      B: num(),
      db: group({ url: url() }),
      C: str({ requiredWhen: () => true }),
    }
    const env = cleanEnv({ B: '1' }, specs, { allowMissing: true, derive: ({ A }) => ({ D: A }) })
    expect(env).toEqual({ B: 1, db: {} })
    expect(() => env.A).toThrow(EnvMissingError)
    expect(() => env.C).toThrow('C is not set')
    expect(() => env.db.url).toThrow('DB_URL is not set')
    expect(Object.keys(failure({ B: 'x' }, specs, { allowMissing: true }).errors)).toEqual(['B'])
  })

  test('refine reports by key, path or name, and runs only on valid values', () => {
    const specs = { MIN: num(), db: group({ max: num() }) }
    const rule = jest.fn(
      (env) =>
        env.isProd &&
        env.MIN > env.db.max && { MIN: 'too high', 'db.max': 'too low', X: undefined },
    )
    const options = { prefix: 'A_', refine: rule }
    failure({ A_MIN: 'x' }, specs, options)
    expect(rule).not.toHaveBeenCalled()
    expect(failure({ A_MIN: '2', A_DB_MAX: '1' }, specs, options).report).toMatch(
      /A_MIN: too high\n +A_DB_MAX: too low$/,
    )
    expect(safeCleanEnv({ A_MIN: '1', A_DB_MAX: '1' }, specs, options).ok).toBe(true)
  })

  test('derive adds immutable fields', () => {
    const env = cleanEnv({ A: '2' }, { A: num() }, { derive: ({ A }) => ({ double: A * 2 }) })
    expect(env).toEqual({ A: 2, double: 4 })
    expect(() => {
      env.double = 1
    }).toThrow(TypeError)
  })

  test('deprecated warns when the variable is set, but safeCleanEnv prints nothing', () => {
    const specs = { A: str({ deprecated: 'use B' }), C: str({ deprecated: true, default: '' }) }
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {})
    const onWarning = jest.fn()
    safeCleanEnv({ A: '' }, specs)
    cleanEnv({ A: '' }, specs, { onWarning })
    cleanEnv({ A: '' }, specs)
    expect(onWarning.mock.calls).toEqual([
      [{ code: 'deprecated', name: 'A', message: 'A is deprecated: use B' }],
    ])
    expect(warn.mock.calls).toEqual([['envkeel: A is deprecated: use B']])
    warn.mockRestore()
  })
})

describe('cleanEnvAsync', () => {
  test('awaits its parsers together', async () => {
    let release = () => {}
    const gate = new Promise((resolve) => {
      release = resolve
    })
    const specs = {
      A: transform(str(), (a) => gate.then(() => a)),
      g: group({
        b: transform(num(), async (b) => {
          release()
          return b
        }),
      }),
    }
    const env = await cleanEnvAsync({ A: 'a', G_B: '1' }, specs, { derive: async () => ({ C: 1 }) })
    expect(env).toEqual({ A: 'a', g: { b: 1 }, C: 1 })
  })

  test('reports rejections in the order declared', async () => {
    const specs = { A: refine(str(), async () => false, 'taken'), B: num() }
    await expect(cleanEnvAsync({ A: '', B: 'x' }, specs, quiet)).rejects.toThrow(
      /A: .*taken.*\n +B: /,
    )
  })
})

describe('lazyEnv', () => {
  test('validates once, at the first read', async () => {
    const source = jest.fn(() => ({ A: '1' }))
    const env = await lazyEnv(source, { A: num() })
    expect(source).not.toHaveBeenCalled()
    expect([env.A, env.isProd, { ...env }, 'A' in env, Object.isFrozen(env)]).toEqual([
      1,
      true,
      { A: 1 },
      true,
      true,
    ])
    expect(explain(env)).toHaveLength(1)
    expect(source).toHaveBeenCalledTimes(1)
    expect(() => env.B).toThrow(ReferenceError)
    expect(() => {
      env.A = 2
    }).toThrow(TypeError)
  })

  test('a derived field may be read first, whatever its name', () => {
    expect(lazyEnv(() => ({}), {}, { derive: () => ({ name: 'app' }) }).name).toBe('app')
  })

  test('throws at every read while it is invalid', () => {
    const env = lazyEnv(() => ({}), { A: num() }, quiet)
    expect(() => env.A).toThrow('A: Not set')
    expect(() => Object.keys(env)).toThrow('A: Not set')
  })
})
