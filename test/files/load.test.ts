import { spawn } from 'node:child_process'
import { mkdirSync, symlinkSync } from 'node:fs'
import { cleanEnv, explain, group, mergeSources, num, port, str } from '../../src'
import { dir, EnvFileError, file, loadEnv, populateEnv } from '../../src/node'
import rows from '../cases/env-files.json'
import { expectNoPartOf, failure, judge, SECRET } from '../support/outcome'
import { project } from '../support/project'

function load(files, options = {}) {
  const warnings = []
  const values = loadEnv({
    dir: project(files).dir,
    override: {},
    onWarning: (warning) => warnings.push(warning),
    ...options,
  })
  return { values, warnings }
}

const siblings = [
  { text: 'A=k9$_', process: { _: 'sh' }, values: { A: 'k9$_', _: 'sh' } },
  { text: 'my-var=1\nA=${my-var}', values: { 'my-var': '1', A: '1' } },
  { text: 'A=1\nB=${A:+x}${NO:+y}${A+z}', values: { A: '1', B: 'xz' } },
  { text: 'A=${B:-{"a":1}}\nC=${A:-{}}', values: { A: '{"a":1}', C: '{"a":1}' } },
  { text: 'A=1\nB=${A:-${NO:?unused}}', values: { A: '1', B: '1' } },
  { text: 'A=$A\nB=pa$$word$', values: { A: '$A', B: 'pa$$word$' }, warnsAtLines: [2] },
  { text: "A='${B}'\nC=${A}", values: { A: '${B}', C: '${B}' } },
  { text: 'A=${B\nC=${D/x/y}', values: { A: '${B', C: '${D/x/y}' }, warnsAtLines: [1, 2] },
  { text: 'A=${NO:?unused}', process: { A: '' }, values: { A: '' } },
  { text: 'A=$toString${constructor:-x}', values: { A: '$toStringx' } },
  { text: `A=${'${N:-'.repeat(64)}x${'}'.repeat(64)}`, values: { A: 'x' } },
  { text: `A=${'${N:-'.repeat(65)}x${'}'.repeat(65)}`, errorMatches: '.env:1: .*nested' },
  { text: 'X=${A}\nA=$B\nB=${C}\nC=${A}', errorMatches: '.env:2: .*: A -> B -> C -> A$' },
]

test.each([...rows, ...siblings])(
  'reads $text',
  ({ text, process = {}, values, warnsAtLines = [], errorMatches }) => {
    const run = () => load({ '.env': text }, { override: process })
    if (errorMatches) {
      expect(run).toThrow(EnvFileError)
      expect(run).toThrow(new RegExp(errorMatches, 'i'))
    } else {
      const loaded = run()
      expect(loaded.values).toStrictEqual(values)
      expect(loaded.warnings.map(({ line }) => line)).toEqual(warnsAtLines)
    }
  },
)

describe('layers', () => {
  const names = ['.env', '.env.local', '.env.ci', '.env.ci.local', 'extra']
  const files = Object.fromEntries(
    names.map((name, at) => [name, `A=\${A:-}${at}\nB=\${C}\nC=${at}`]),
  )

  test('the later wins, and a variable can build on the layer below', () => {
    expect(load(files, { profile: 'ci', files: ['extra'] }).values).toEqual({
      A: '01234',
      B: '4',
      C: '4',
    })
  })

  test('the process wins and picks the profile; pure takes no values from it', () => {
    const override = { NODE_ENV: 'ci ', C: 'p' }
    expect(load(files, { override }).values).toEqual({ ...override, A: '0123', B: 'p' })
    expect(load(files, { override, pure: true, expand: false }).values).toEqual({
      A: '${A:-}3',
      B: '${C}',
      C: '3',
    })
  })

  test('a default file may be absent or a folder; a named one may not', () => {
    expect(load({ '.env/bin/python': '' })).toEqual({ values: {}, warnings: [] })
    expect(() => load({}, { files: ['gone.env'] })).toThrow('gone.env: There is no such file')
    expect(() => load({ 'a/b': '' }, { files: ['a'] })).toThrow('a: This is a directory')
    const app = project()
    symlinkSync('.env', app.path('.env'))
    expect(() => loadEnv({ dir: app.dir })).toThrow('.env: The file cannot be read (ELOOP)')
  })

  test.each(['../x', 'a/../../x', 'a\\b'])('the profile %s cannot leave the folder', (profile) => {
    expect(() => load({}, { profile })).toThrow(EnvFileError)
  })

  test.each(['.env', { files: '.env' }, { override: true }, { secretFiles: true }])(
    'the options %j are an error',
    (options) => {
      expect(() => loadEnv(options)).toThrow(/^loadEnv: /)
    },
  )

  test('a named pipe is read', () => {
    const app = project()
    app.exec('mkfifo', ['.env'])
    spawn('sh', ['-c', 'echo A=1 > .env'], { cwd: app.dir, stdio: 'ignore' })
    expect(loadEnv({ dir: app.dir, pure: true })).toEqual({ A: '1' })
  })

  test('__proto__ is an ordinary name', () => {
    expect(Object.entries(load({ '.env': '__proto__=1\nA=${__proto__}' }).values)).toEqual([
      ['__proto__', '1'],
      ['A', '1'],
    ])
  })

  test('sections prefix names until they end', () => {
    const files = { '.env': '[SERVER]\nPORT=1\n[DB] # note\nPORT=2\n[/DB]\nPORT=3' }
    expect(load(files, { sections: true })).toEqual({
      values: { SERVER_PORT: '1', DB_PORT: '2', PORT: '3' },
      warnings: [],
    })
  })

  test('only populateEnv touches process.env', () => {
    const { values } = load({ '.env': 'ENVKEEL_PROBE=1' })
    expect(process.env.ENVKEEL_PROBE).toBeUndefined()
    populateEnv(values)
    expect(process.env.ENVKEEL_PROBE).toBe('1')
  })
})

describe('secret files', () => {
  const files = {
    '.env': 'D=s\nDB_PIN_FILE=${D}/a\nCOPY=x${DB_PIN}',
    's/a': `${SECRET}$D\n\n`,
    's/..data/x': '',
    's/sub/b': '',
  }
  const specs = { db: group({ pin: str() }), D: str(), COPY: num() }

  test('X comes from X_FILE, less one newline, and stays secret where it is expanded', () => {
    const { values } = load(files, { secretFiles: specs })
    expect(values.DB_PIN).toBe(`${SECRET}$D\n`)
    const { dump, errors } = failure(values, specs, { strict: true })
    expect(Object.keys(errors)).toEqual(['COPY'])
    expectNoPartOf(SECRET, dump, 'COPY: Invalid num')
  })

  test('both set, or a missing file, is an error', () => {
    expect(() => load(files, { secretFiles: ['DB_PIN'], override: { DB_PIN: 'x' } })).toThrow(
      'Both DB_PIN and DB_PIN_FILE',
    )
    expect(() => load({}, { secretFiles: ['A'], override: { A_FILE: 'gone' } })).toThrow(
      'A_FILE: gone: There is no such file',
    )
  })

  test('secretsDir has a variable for each file', () => {
    expect(load({ ...files, '.env': 'a=1' }, { secretsDir: 's' }).values).toEqual({
      a: `${SECRET}$D\n`,
    })
    expect(load({}, { secretsDir: 'gone' }).warnings).toMatchObject([{ file: 'gone' }])
  })
})

describe('origins', () => {
  const { values } = load(
    { '.env': 'USERNAME=file\nPORT=1\nPROT=1', '.env.local': '\nPORT=x' },
    { override: { USERNAME: 'os', HOME: '/' } },
  )

  test('a report names the file and line, also through a merge', () => {
    const { report } = failure(
      mergeSources({}, values),
      { PORT: port(), USERNAME: str() },
      { strict: true },
    )
    expect(report).toMatch(
      /PORT: .*\(\.env\.local:2\)\n +PROT: .*\(\.env:3\)\n +Did you mean PORT\?$/,
    )
  })

  test('explain shows what was shadowed', () => {
    expect(explain(cleanEnv(values, { USERNAME: str() }))).toEqual([
      {
        name: 'USERNAME',
        value: 'os',
        origin: 'process',
        shadowed: [{ value: 'file', origin: 'file', file: '.env', line: 1 }],
      },
    ])
  })
})

test('file and dir want a path of their kind', () => {
  const app = project({ a: '' })
  mkdirSync(app.path('d'))
  const verdicts = (spec) => ['a', 'd', 'gone'].map((name) => judge(spec, app.path(name)).error)
  expect(verdicts(file())).toEqual([undefined, 'invalid', 'invalid'])
  expect(verdicts(dir())).toEqual(['invalid', undefined, 'invalid'])
})

describe('under a heap of 256 MB', () => {
  const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n')
  test.each([
    ['a file over the limit', `A=${'x'.repeat(2 ** 23)}`, /EnvFileError .*8 MiB/],
    [
      'a doubling chain',
      `A0=xx\n${lines(60, (at) => `A${at + 1}=\${A${at}}\${A${at}}`)}`,
      /EnvFileError .*8 MiB/,
    ],
    ['a long chain', `${lines(100_000, (at) => `A${at}=\${A${at + 1}}`)}\nA100000=x`, /^100001/],
    [
      'a long cycle',
      lines(50_000, (at) => `A${at}=\${A${(at + 1) % 50_000}}`),
      /^.{0,200}cycle.{0,200}\n$/,
    ],
    ['unclosed quotes', lines(200_000, (at) => `A${at}="x\\"y`), /^200000/],
    ['junk', 'x\n'.repeat(4e6), /^0/],
    ['one name, over and over', 'A=\n'.repeat(2.5e6), /^1/],
    ['references', `A=${'$B'.repeat(4e6)}\nB=`, /^2/],
  ])('%s', (_, text, outcome) => {
    const script = `try { console.log(Object.keys(require('envkeel/node').loadEnv({ pure: true, onWarning() {} })).length) }
      catch (error) { console.log(error.name, error.message) }`
    expect(
      project({ '.env': text }).exec('node', ['--max-old-space-size=256', '-e', script]).output,
    ).toMatch(outcome)
  })
})
