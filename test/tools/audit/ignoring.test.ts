// Comments and settings that quiet a rule, or change its severity.
import { findings, repository } from '../../support/audit'

const [A, B] = ['A', 'B'].map((name) => `process.env.${name}.trim()`)

test.each([
  [`${A} // envkeel-ignore missing\n\n${B}`, ['missing B!']],
  [`// envkeel-ignore missing\n${A}\n${B}`, ['missing B!']],
  [`// envkeel-ignore missing\r\n${A}\r\n${B}`, ['missing B!']],
  [`/* envkeel-ignore unused, missing -- the host sets it */\n${A}`, []],
  [`/**\n * envkeel-ignore missing\n */ ${A}`, []],
  [`// envkeel-ignore unused -- not missing\n${A}`, ['missing A!']],
  [`// envkeel-ignore\n${A}`, ['missing A!']],
  [`// envkeel-ignore missing\n\n${A}`, ['missing A!']],
  [`// envkeel-ignore missing\n${A}\n${A}`, ['missing A!']],
  [`use('// envkeel-ignore missing')\n${A}`, ['missing A!']],
])('in code: %j', async (code, expected) => {
  expect(await findings(repository({ 'main.js': code }))).toEqual(expected)
})

test.each([
  ['# envkeel-ignore unused\nA=1\nB=1', ['unused B']],
  ['A=1 # envkeel-ignore unused\n\nB=1', ['unused B']],
  ['A="# envkeel-ignore unused"', ['unused A']],
])('in an env file: %j', async (text, expected) => {
  expect(await findings(repository({ '.env.example': text }))).toEqual(expected)
})

test('a comment on the first line covers a finding of the whole file', async () => {
  const judge = (text) => findings(repository({ '.env.local': text }))
  expect([await judge('# mine'), await judge('# envkeel-ignore not-ignored')]).toEqual([
    ['not-ignored .env.local'],
    [],
  ])
})

describe('severity', () => {
  const files = { '.env.example': 'OLD=1', 'main.js': A }
  const withSeverity = (severity, more = {}) =>
    repository({ ...files, 'package.json': { envkeel: { severity } }, ...more })

  test.each([
    [{}, ['missing A!', 'unused OLD'], 1],
    [{ missing: 'warning' }, ['missing A', 'unused OLD'], 0],
    [{ missing: 'off', unused: 'error' }, ['unused OLD!'], 1],
  ])('%j', async (severity, expected, status) => {
    const app = withSeverity(severity)
    expect([await findings(app), app.envkeel('doctor').status]).toEqual([expected, status])
  })

  test('holds for the packages inside, unless they have their own', async () => {
    const app = withSeverity(
      { missing: 'off', unused: 'off' },
      {
        'one/package.json': {},
        'one/main.js': A,
        'two/package.json': { envkeel: { severity: { missing: 'warning' } } },
        'two/main.js': B,
      },
    )
    expect(await findings(app)).toEqual(['missing B'])
  })

  test.each([
    [{ mising: 'off' }, 'Did you mean missing?'],
    [{ missing: 'warn' }, 'envkeel.severity'],
    [['missing'], 'envkeel.severity'],
  ])('refuses %j', (severity, message) => {
    expect(withSeverity(severity).envkeel('doctor')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    })
  })
})
