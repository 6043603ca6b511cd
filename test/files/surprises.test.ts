import { cleanEnv, explain, str } from '../../src'
import { loadEnv } from '../../src/node'
import { expectNoPartOf, SECRET } from '../support/outcome'
import { project } from '../support/project'

function load(files, options = {}) {
  const warnings = []
  const onWarning = (warning) => warnings.push(warning)
  const values = loadEnv({ dir: project(files).dir, override: {}, onWarning, ...options })
  return { values, warnings, codes: warnings.map(({ code }) => code) }
}

test.each([
  ['A="corp\\\\nobody"', 'corp\\\nobody', ['doubled-backslash']],
  ['A="C:\\\\temp"', 'C:\\\\temp', ['doubled-backslash']],
  ["A='corp\\\\nobody'", 'corp\\\\nobody', []],
  ['A="say \\"hi\\""', 'say \\"hi\\"', ['escaped-quote']],
  ["A='it\\'s'", "it\\'s", ['escaped-quote']],
  ['A=\'{"a":"\\""}\'', '{"a":"\\""}', []],
  ['A=5$$ and 6$$', '5$$ and 6$$', ['double-dollar']],
  ["A='5$$'", '5$$', []],
  ['A=\\$\\$', '$$', []],
  ['A=http://$API_HOST/x', 'http://$API_HOST/x', ['kept-reference']],
  ['A=pa$word$2b$Ab', 'pa$word$2b$Ab', []],
  ["A='$API_HOST'", '$API_HOST', []],
  ['A=# a comment', '', []],
  ['A=#', '', []],
  ['A=#your key goes here', '', []],
  ['A=#DEPRECATED, use B instead', '', []],
  ['A=#fff', '', ['cut-at-hash']],
  ['A=#fff for the header', '', ['cut-at-hash']],
  ['A=#general # the channel', '', ['cut-at-hash']],
  ['A=x# a comment', 'x', ['cut-at-hash']],
])('%s stays %j, with the warnings %j', (text, value, codes) => {
  const loaded = load({ '.env': text })
  expect([loaded.values.A, loaded.codes]).toEqual([value, codes])
})

test('an unset reference is named, unless it may be a piece of a secret', () => {
  const piece = SECRET.toUpperCase()
  const text = `A=http://$API_HOST\nDB_PASSWORD=$${piece}\nDB=db://app:a$${piece}@host\nBLEND=horse$${piece}-$${piece}`
  const { warnings } = load({ '.env': text })
  expect(warnings.map(({ line }) => line)).toEqual([1, 2, 3, 4])
  expectNoPartOf(piece, JSON.stringify(warnings), /A refers to API_HOST/)
})

describe('.env.local under test', () => {
  const files = { '.env.local': 'A=1\nB=1\nC=1', '.env.test': 'A=2' }
  const override = { NODE_ENV: 'test' }

  test('counts, with one warning', () => {
    const { values, warnings } = load(files, { override })
    expect(values).toMatchObject({ A: '2', B: '1' })
    expect(warnings).toMatchObject([
      { file: '.env.local', line: 2, message: expect.stringMatching(/sets B and 1 more/) },
    ])
  })

  test.each([
    { override: { ...override, B: '3', C: '3' } },
    { override, files: ['.env.local'] },
    { override, convention: 'vite' },
    { override: { NODE_ENV: 'development' } },
  ])('gets none under %j', (options) => {
    const { values, codes } = load(files, options)
    expect([typeof values.B, codes]).toEqual(['string', []])
  })
})

test('.env.defaults is ignored with a warning, unless it is named', () => {
  const files = { '.env.defaults': 'A=1' }
  expect(load(files)).toMatchObject({ values: {}, codes: ['ignored-file'] })
  expect(load(files, { files: ['.env.defaults'] })).toMatchObject({ values: { A: '1' }, codes: [] })
})

test('the system’s own variable wins, with a warning that shows neither value', () => {
  const override = { USERNAME: 'login', HOME: '/same', PORT: '2' }
  const { values, warnings } = load({ '.env': 'USERNAME=shop\nHOME=/same\nPORT=1' }, { override })
  expect(values).toEqual(override)
  expect(warnings).toMatchObject([{ code: 'system-wins', name: 'USERNAME', line: 1 }])
  expect(warnings[0].message).not.toMatch(/login|shop/)
})

test('dotenv’s path, and a file as dir, load nothing and name the mend', () => {
  const path = project({ 'a.env': 'A=1' }).path('a.env')
  for (const options of [{ path }, { dir: path }]) {
    const { values, warnings } = load({}, options)
    expect(values).toEqual({})
    expect(warnings).toMatchObject([{ message: expect.stringContaining('{ files: [path] }') }])
  }
})

describe('on Windows, by simulation', () => {
  const files = { '.env': 'PATH=file\nA=${SYSTEMROOT}\nlower=1' }
  const variables = { Path: 'process', SystemRoot: 'root', Other: 'o' }
  const specs = { PATH: str(), A: str(), OTHER: str(), LOWER: str() }
  const expected = { PATH: 'process', A: 'root', OTHER: 'o', LOWER: '1' }

  test('names have no letter case', () => {
    const { platform } = process
    Object.defineProperty(process, 'platform', { value: 'win32' })
    try {
      const env = cleanEnv(load(files, { override: variables }).values, specs)
      expect({ ...env }).toEqual(expected)
      expect(explain(env)[0].shadowed).toMatchObject([{ file: '.env', line: 1 }])
    } finally {
      Object.defineProperty(process, 'platform', { value: platform })
    }
  })

  test('nor have they where a stand-in for the process ignores it', () => {
    const spelt = (name) =>
      Object.keys(variables).find((key) => key.toUpperCase() === name.toUpperCase())
    const override = new Proxy(variables, { get: (_, name) => variables[spelt(name)] })
    const { values } = load(files, { override })
    expect({ ...cleanEnv(values, specs) }).toEqual(expected)
    expect(structuredClone(values).PATH).toBe('process')
  })

  test('elsewhere they have', () => {
    const { values } = load(files, { override: variables })
    expect([values.PATH, values.OTHER]).toEqual(['file', undefined])
  })
})
