import { lstatSync, readFileSync, symlinkSync } from 'node:fs'
import { audit, findings, repository, TOKEN } from '../../support/audit'
import { project } from '../../support/project'

const CODE = "process.env.NEEDED.trim(); use(process.env.TITLE, process.env.SORT ?? 'new')"
const withTemplate = (text) => repository({ '.env.example': text, 'main.js': CODE })

test.each([
  ['TITLE=a\n', 'TITLE=a\nNEEDED=\n# SORT=\n'],
  ['TITLE=a', 'TITLE=a\nNEEDED=\n# SORT=\n'],
  ['\ufeff# mine\r\nTITLE=a\r\n', '\ufeff# mine\r\nTITLE=a\r\nNEEDED=\r\n# SORT=\r\n'],
])('adds names to the template %j, and nothing the next time', (before, after) => {
  const app = withTemplate(before)
  expect(audit(app, '--fix')).toMatchObject({
    ok: true,
    findings: [],
    fixes: [{ text: 'NEEDED=' }, { text: '# SORT=' }],
  })
  expect(audit(app, '--fix').fixes).toEqual([])
  expect(app.read('.env.example')).toBe(after)
})

test('copies no value from a local file, and changes none', async () => {
  const local = `PAY=${TOKEN}`
  const app = repository({
    '.gitignore': '.env',
    '.env': local,
    '.env.example': '',
    'a.js': 'pay(process.env.PAY)',
  })
  expect(await findings(app, { fix: true })).toEqual([])
  expect([app.read('.env.example'), app.read('.env')]).toEqual(['PAY=\n', local])
})

test('says what it would do, and what it did', () => {
  const app = withTemplate('TITLE=a')
  expect(app.envkeel('doctor').stdout).toContain(
    '--fix can mend 2 findings, by adding lines to a template or to .gitignore.',
  )
  expect(app.read('.env.example')).toBe('TITLE=a')
  expect(app.envkeel('doctor --fix').stdout).toBe('Added 2 lines to .env.example.\nNo findings.\n')
})

test.each([
  ['a file', 'TITLE=a\n'],
  ['no file', undefined],
])('does not write through a link to %s outside', (_, text) => {
  const app = repository({ 'app/package.json': {}, ...(text && { outside: text }) })
  app.write('app/.env.local', '')
  symlinkSync('../outside', app.path('app/.gitignore'))
  const { fixes, warnings } = audit(app, '--fix --cwd app')
  expect(fixes).toEqual([])
  expect(warnings).toContainEqual(expect.objectContaining({ code: 'unfixed', file: '.gitignore' }))
})

test('writes through a link', () => {
  const app = project({ 'shared/template': 'TITLE=a\n', 'main.js': CODE })
  symlinkSync('shared/template', app.path('.env.example'))
  audit(app, '--fix')
  expect(lstatSync(app.path('.env.example')).isSymbolicLink()).toBe(true)
  expect(app.read('shared/template')).toContain('NEEDED=')
})

test.each([
  ['its syntax must be mended first', 'TITLE="open'],
  ['it has sections', 'TITLE=a\n[production]\n'],
  ['it is in UTF-16', Buffer.from('\ufeffTITLE=a\n', 'utf16le')],
])('leaves a template alone, as %s', (reason, content) => {
  const app = withTemplate(content)
  expect(audit(app, '--fix')).toMatchObject({
    fixes: [],
    warnings: [{ code: 'unfixed', file: '.env.example', message: expect.stringContaining(reason) }],
  })
  expect(readFileSync(app.path('.env.example'))).toEqual(Buffer.from(content))
})

test('a generated template still passes its check', () => {
  const spec = (names) => `import { str } from 'envkeel'\nexport default { ${names} }`
  const app = repository({
    '.gitignore': '.env',
    'env.ts': spec('A: str()'),
    '.env': 'A=1\nB=1',
    'a.js': 'use(process.env.B)',
  })
  app.envkeel('generate example')
  expect(audit(app, '--fix')).toMatchObject({ fixes: [], warnings: [{ code: 'unfixed' }] })
  expect(app.envkeel('generate example --check').status).toBe(0)
})

describe('.gitignore', () => {
  test.each([
    [{}, '.env.local', '.gitignore', '/.env.local\n'],
    [{ '.gitignore': '/.env\n!.env\n' }, '.env', '.gitignore', '/.env\n!.env\n/.env\n'],
    [{ '.gitignore': 'dist' }, 'api/.env.local', '.gitignore', 'dist\n/api/.env.local\n'],
    [{ 'api/.gitignore': '!.env*\n' }, 'api/.env.local', 'api/.gitignore', '!.env*\n/.env.local\n'],
    [{}, '[id]/.env.local', '.gitignore', '/\\[id\\]/.env.local\n'],
  ])('beside %j gains %s', async (files, envFile, gitignore, expected) => {
    const app = repository(files)
    app.write(envFile, '')
    expect(await findings(app)).toEqual([`not-ignored ${envFile}`])
    expect(await findings(app, { fix: true })).toEqual([])
    expect(app.read(gitignore)).toBe(expected)
  })

  test('a file that git tracks stays tracked, and stays a finding', async () => {
    const app = repository({ '.env.local': '' })
    expect(await findings(app, { fix: true })).toEqual(['not-ignored .env.local'])
    expect(app.git('ls-files').stdout).toContain('.env.local')
    expect(audit(app, '--fix').fixes).toEqual([])
  })
})
