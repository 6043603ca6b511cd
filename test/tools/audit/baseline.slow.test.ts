import { doctor } from '../../../src/tools'
import { audit, findings, repository, TOKEN } from '../../support/audit'

const FILE = 'envkeel-baseline.json'
const files = {
  '.env.example': `PAY=${TOKEN}\nOLD=1`,
  'main.js': 'use(process.env.PAY)\nprocess.env.LOST.trim()',
}

function adopted() {
  const app = repository(files)
  expect(app.envkeel('doctor').status).toBe(1)
  expect(app.envkeel('doctor --update-baseline').status).toBe(0)
  return app
}

test('records rules, names and files, and no line or value', () => {
  expect(JSON.parse(adopted().read(FILE))).toEqual({
    version: 1,
    findings: [
      { rule: 'committed-secret', name: 'PAY', file: '.env.example', proven: true },
      { rule: 'unused', name: 'OLD', file: '.env.example' },
      { rule: 'missing', name: 'LOST', file: 'main.js', proven: true },
    ],
  })
})

test('hides what it knows, wherever the lines have moved', () => {
  const app = adopted()
  app.write('main.js', `\n\n${files['main.js']}`)
  app.git('add', '.')
  expect(app.envkeel('doctor --fail-on warning')).toMatchObject({
    status: 0,
    stdout: `${FILE} hides 3 known findings.\nNo findings.\n`,
  })
})

test('fails for a new name, and for a known one in a new file', async () => {
  const app = adopted()
  app.write('main.js', `${files['main.js']}\nprocess.env.NEW.trim()`)
  app.write('.env.sample', `PAY=${TOKEN}`)
  expect(await findings(app)).toEqual(['committed-secret PAY!', 'missing NEW!'])
})

test('a variable stays known when another file becomes the first to read it', () => {
  const app = adopted()
  app.write('app.js', 'process.env.LOST.trim()')
  expect(audit(app)).toMatchObject({ findings: [], baseline: { hidden: 3, gone: 0 } })
})

test('one that is recorded beside a local .env holds in a fresh clone', () => {
  const app = repository({ ...files, '.gitignore': '.env', '.env': 'PAY=1\nOLD=1' })
  app.envkeel('doctor --update-baseline')
  app.exec('rm', ['.env'])
  expect(audit(app)).toMatchObject({ findings: [], baseline: { hidden: 3 } })
})

test('a guess that it knows does not hide the proof', async () => {
  const app = repository({ 'main.js': 'use(process.env.LOST)' })
  expect(await findings(app, { updateBaseline: true })).toEqual([])
  app.write('main.js', 'process.env.LOST.trim()')
  expect(await findings(app)).toEqual(['missing LOST!'])
})

test('tells of what is mended, and drops it when asked', () => {
  const app = adopted()
  app.write('main.js', 'use(process.env.PAY)')
  expect(app.envkeel('doctor').stdout).toContain('1 finding that --update-baseline would drop')
  expect(audit(app, '--update-baseline').baseline).toEqual({ file: FILE, hidden: 2, gone: 0 })
})

test('is the same file when it is written again', () => {
  const app = adopted()
  const first = app.read(FILE)
  app.envkeel('doctor --update-baseline')
  expect(app.read(FILE)).toBe(first)
})

test('a stored file of version 1 opens, with a rule that this release does not know', () => {
  const findings = [
    { rule: 'missing', name: 'LOST', file: 'main.js', proven: true },
    { rule: 'of-a-later-release' },
  ]
  const app = repository({ 'main.js': 'process.env.LOST.trim()', [FILE]: { version: 1, findings } })
  expect(audit(app)).toMatchObject({ findings: [], baseline: { hidden: 1, gone: 1 } })
})

test('is read with a byte-order mark and Windows line ends', () => {
  const app = adopted()
  app.write(FILE, `\ufeff${app.read(FILE).replaceAll('\n', '\r\n')}`)
  expect(audit(app)).toMatchObject({ ok: true, baseline: { hidden: 3 } })
})

test.each([
  ['{ "version": 2, "entries": {} }', 'which a later envkeel wrote'],
  ['{ "version": 1, "findings": [{ "name": "A" }] }', 'is not a baseline'],
  ['[]', 'is not a baseline'],
  ['<<<<<<< HEAD', FILE],
])('refuses %s, and leaves it as it is', (text, message) => {
  const app = repository({ ...files, [FILE]: text })
  for (const command of ['doctor', 'doctor --update-baseline']) {
    expect(app.envkeel(command)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    })
  }
  expect(app.read(FILE)).toBe(text)
})

test('works from a program', async () => {
  const cwd = repository(files).dir
  await doctor({ cwd, updateBaseline: true })
  expect(await doctor({ cwd })).toMatchObject({ ok: true, findings: [], baseline: { hidden: 3 } })
})
