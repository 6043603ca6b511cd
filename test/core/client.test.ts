import { cleanEnv, group, num, secret, str, throwingReporter, url } from '../../src'

const specs = { PUB_A: num(), DB: url() }
const source = { PUB_A: '1', DB: 'postgres://db/app' }
const guarded = { clientPrefix: 'PUB_', reporter: throwingReporter }
const inBrowser = { ...guarded, isServer: false }

const JSDOM = { navigator: { userAgent: 'Mozilla/5.0 (linux) jsdom/26.1.0' } }
const ANY_DOM = { document: { createElement() {} } }

afterEach(() => {
  delete globalThis.window
  delete process.versions.electron
})

describe('where the code runs', () => {
  test.each([
    ['Node', undefined, {}],
    ['jsdom', JSDOM, {}],
    ['a simulated DOM with another user agent', ANY_DOM, {}],
    ['a page that isServer overrules', {}, { isServer: true }],
    ['a page without a guard', {}, { clientPrefix: undefined, isServer: false }],
  ])('%s reads a server variable', (_, window, options) => {
    globalThis.window = window
    expect(cleanEnv(source, specs, { ...guarded, ...options }).DB).toBe(source.DB)
  })

  test.each([
    ['a page', {}, {}],
    ['a page of Electron', ANY_DOM, {}, '40.0.0'],
    ['Node that isServer overrules', undefined, { isServer: false }],
    ['jsdom that isServer overrules', JSDOM, { isServer: false }],
    ['a page that only shared guards', {}, { clientPrefix: undefined, shared: ['PUB_A'] }],
  ])('%s does not', (...[, window, options, electron]) => {
    globalThis.window = window
    process.versions.electron = electron
    const env = cleanEnv(source, specs, { ...guarded, ...options })
    expect(env).toEqual({ PUB_A: 1 })
    expect(() => env.DB).toThrow('DB is server-only')
  })

  test('the server needs every variable', () => {
    expect(() => cleanEnv({ PUB_A: '1' }, specs, guarded)).toThrow('DB: Not set')
  })

  test('a simulated DOM needs only the browser’s', () => {
    globalThis.window = JSDOM
    const env = cleanEnv({ PUB_A: '1' }, { ...specs, NODE_ENV: str() }, guarded)
    expect(env).toEqual({ PUB_A: 1 })
    expect(() => env.DB).toThrow('DB is not set')
    expect(() => cleanEnv({ DB: source.DB }, specs, guarded)).toThrow('PUB_A: Not set')
  })
})

describe('shared', () => {
  const wider = {
    STAGE: str(),
    release: str({ from: 'COMMIT' }),
    api: group({ url: str(), token: str() }),
  }
  const values = { STAGE: 'a', COMMIT: 'b', API_URL: 'c', API_TOKEN: 'd' }

  test.each([
    [[], { api: {} }],
    [['STAGE'], { STAGE: 'a', api: {} }],
    [['COMMIT'], { release: 'b', api: {} }],
    [['release'], { release: 'b', api: {} }],
    [['API_URL'], { api: { url: 'c' } }],
    [['api.url'], { api: { url: 'c' } }],
    [['api'], { api: { url: 'c', token: 'd' } }],
    [['ap', 'STAG'], { api: {} }],
  ])('%j lets a browser have %j', (shared, expected) => {
    expect(cleanEnv(values, wider, { ...inBrowser, shared })).toEqual(expected)
  })

  test('a browser validates what is shared', () => {
    expect(() => cleanEnv({}, { STAGE: str() }, { ...inBrowser, shared: ['STAGE'] })).toThrow(
      'STAGE: Not set',
    )
  })

  test.each([
    [{ KEY: secret() }, ['KEY'], 'Bad spec for KEY: a secret must not be shared'],
    [{ A: str() }, 'A', 'Bad spec: shared must be an array of names'],
  ])('%j with %j is a mistake on the server too', (own, shared, message) => {
    expect(() => cleanEnv({}, own, { shared })).toThrow(message)
  })
})

describe('a declared NODE_ENV', () => {
  const own = { NODE_ENV: str({ default: 'development' }), PUB_A: num({ devDefault: 2 }) }

  test('is shared without being listed', () => {
    globalThis.window = {}
    const env = cleanEnv({ NODE_ENV: 'test' }, own, guarded)
    expect([env.NODE_ENV, env.isTest, env.PUB_A]).toEqual(['test', true, 2])
  })

  test('takes no default in a bundle that may have lost it', () => {
    globalThis.window = {}
    const env = cleanEnv({ PUB_A: '1' }, own, guarded)
    expect(env.isProd).toBe(true)
    expect(() => env.NODE_ENV).toThrow('NODE_ENV is not set')
    expect(cleanEnv({ PUB_A: '1' }, own, { ...guarded, shared: [] }).isDev).toBe(true)
  })
})

test('a server variable that falls back on NODE_ENV stays the server’s', () => {
  const stage = str({ from: ['APP_ENV', 'NODE_ENV'], choices: ['live'] })
  const env = cleanEnv({ ...source, NODE_ENV: 'production' }, { ...specs, stage }, inBrowser)
  expect(env.PUB_A).toBe(1)
  expect(() => env.stage).toThrow('server-only')
})
