import { join } from 'node:path'
import {
  cleanEnv,
  defaultReporter,
  EnvError,
  EnvMissingError,
  EnvValidationError,
  envalidErrorFormatter,
  num,
  port,
  str,
  throwingReporter,
} from '../../../src'
import { failure } from '../../support/outcome'
import { project, ROOT } from '../../support/project'

test('the report has every problem, with what was expected and the spec’s own words', () => {
  const specs = {
    PORT: port(),
    NAME: str({ desc: 'The name', example: 'ada', docs: 'https://d.example' }),
  }
  expect(failure({ PORT: 'x' }, specs).report).toBe(
    [
      'Invalid environment variables:',
      '    PORT: Invalid port: expected a whole number from 1 to 65535, got "x"',
      'Missing environment variables:',
      '    NAME: Not set: expected str (The name); example: ada; see https://d.example',
    ].join('\n'),
  )
})

test.each([
  [{ DATABSE_URL: '' }, 'DATABASE_URL', {}, /DATABSE_URL is set/],
  [{ database_url: '' }, 'DATABASE_URL', {}, /database_url is set/],
  [{ X: '' }, 'PORT', { devDefault: 1 }, /NODE_ENV is not set/],
  [{}, 'NEXT_PUBLIC_A', {}, /bundler/],
  [{ A: 'undefined' }, 'A', {}, /bundler/],
  [{ A: "'1'" }, 'A', {}, /docker/],
  [{ A: '$OTHER' }, 'A', {}, /expanded/],
  [{ HOST: '' }, 'PORT', {}, /^none$/],
])('%j gives %s a hint', (source, name, options, hint) => {
  expect(failure(source, { [name]: num(options) }).issues[0].hint ?? 'none').toMatch(hint)
})

test('control characters are spelt out, wherever they come from', () => {
  const { report } = failure({ A: '1\x1b[2J\n2\u202e' }, { A: num({ desc: 'a\nB: b' }) })
  expect(report.split('\n')).toHaveLength(2)
  expect(report).toContain('"1\\u001b[2J\\n2\\u202e" (a\\nB: b)')
})

test('a custom reporter is always called, and decides what happens', () => {
  const reporter = jest.fn()
  cleanEnv({ A: '1' }, { A: num() }, { reporter })
  expect(cleanEnv({ A: '1' }, { A: num(), B: num() }, { reporter }).A).toBe(1)
  expect(reporter.mock.calls).toEqual([
    [{ errors: {}, env: { A: 1 } }],
    [{ errors: { B: expect.any(EnvMissingError) }, env: { A: 1 } }],
  ])
})

test('reporter: null throws the first error, with its name', () => {
  const run = () => cleanEnv({ A: 'x' }, { A: num(), B: num() }, { reporter: null })
  expect(run).toThrow(EnvError)
  expect(run).toThrow(/^A: Invalid num/)
})

test('throwingReporter throws the errors and the issues', () => {
  const run = () => cleanEnv({}, { A: num() }, { reporter: throwingReporter })
  expect(run).toThrow(EnvValidationError)
  expect(run).toThrow(
    expect.objectContaining({
      errors: { A: expect.any(ReferenceError) },
      issues: [{ name: 'A', code: 'missing', message: 'Not set: expected num' }],
    }),
  )
})

test('defaultReporter and the formatter take a logger, and errors made by hand', () => {
  const errors = { A: new EnvError('bad'), B: new EnvMissingError('gone') }
  const [logger, onError] = [jest.fn(), jest.fn()]
  defaultReporter({ errors: {}, env: {} }, { logger, onError })
  defaultReporter({ errors, env: {} }, { logger, onError })
  envalidErrorFormatter(errors, logger)
  const report = [expect.stringMatching(/Invalid.*A.*: bad.*Missing.*B.*: gone/s)]
  expect(logger.mock.calls).toEqual([report, report])
  expect(onError.mock.calls).toEqual([[errors]])
})

describe('in a real process', () => {
  const app = project({
    'fail.js': `const { cleanEnv, str } = require('envkeel'); cleanEnv({}, { LOST_NAME: str() }); console.log('on')`,
    'json.js': `const { cleanEnv, str, jsonReporter: reporter } = require('envkeel'); cleanEnv({}, { A: str() }, { reporter })`,
    'long.js': `const { cleanEnv, str } = require('envkeel')
      cleanEnv({}, Object.fromEntries(Array.from({ length: 5000 }, (_, i) => ['V' + i, str({ desc: 'x'.repeat(99) })])))`,
    'a.test.js': `test('a', () => require('./fail'))`,
    'b.test.js': `require('./fail'); test('b', () => {})`,
  })

  test.each([
    [{}, false],
    [{ FORCE_COLOR: '1' }, true],
    [{ FORCE_COLOR: '0' }, false],
    [{ FORCE_COLOR: '1', NO_COLOR: '1' }, false],
  ])('it prints to stderr and exits 1; with %j colour is %j', (env, isColored) => {
    const { status, stdout, stderr } = app.node('fail.js', env)
    expect([status, stdout, stderr.includes('\x1b[')]).toEqual([1, '', isColored])
    expect(stderr).toContain('LOST_NAME')
  })

  test('jsonReporter writes one line', () => {
    const { status, stderr } = app.node('json.js')
    expect([status, stderr.trim().split('\n').length]).toEqual([1, 1])
    expect(JSON.parse(stderr).issues).toMatchObject([{ name: 'A', code: 'missing' }])
  })

  test('a long report reaches a slow pipe whole', () => {
    expect(app.exec('sh', ['-c', 'node long.js 2>&1 | (sleep 1; cat)']).stdout).toContain('V4999: ')
  })

  test.each(['--runInBand', '--maxWorkers=2'])('stock Jest with %s shows the names', (flag) => {
    const { status, output } = app.exec(join(ROOT, 'node_modules/.bin/jest'), [flag, '--no-cache'])
    expect([status, output]).toEqual([1, expect.stringContaining('LOST_NAME: Not set')])
  })
})

test.each([
  ['x', '"x"'],
  ['"3000"', `'"3000"'`],
  ["'3000'", `"'3000'"`],
  [`"it's"`, `"\\"it's\\""`],
])('the report shows %s as %s', (A, shown) => {
  expect(failure({ A }, { A: port() }).issues[0].message.split(', got ')[1]).toBe(shown)
})
