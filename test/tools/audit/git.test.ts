import { mkdirSync, rmSync, symlinkSync } from 'node:fs'
import { audit, findings, repository, TOKEN } from '../../support/audit'
import { BIN, project } from '../../support/project'

const THROWS = "if (!process.env.NEEDED) throw new Error('unset')"
const leaking = { '.env.example': `PAY=${TOKEN}`, 'a.js': 'use(process.env.PAY)' }

const withoutGit = (app, ...args) =>
  app.exec(process.execPath, [BIN, ...args], { PATH: '/nowhere' })

describe('where git cannot answer', () => {
  test('doctor stops if git is not installed', () => {
    expect(withoutGit(repository(leaking), 'doctor')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('git is not installed'),
    })
  })

  test.each([
    ['doctor', '.'],
    ['doctor', 'below'],
    ['hook install', '.'],
  ])('%s in %s gives git’s reason for a dubious owner', (command, dir) => {
    const app = repository({ ...leaking, 'below/a.js': '' })
    const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' }
    expect(app.envkeel(`${command} --cwd ${dir}`, env)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/dubious ownership.*safe\.directory/),
    })
  })

  test('doctor stops at a broken index, and at a worktree whose repository is gone', () => {
    const broken = repository(leaking)
    broken.write('.git/index', 'rubbish')
    const orphan = project({ ...leaking, '.git': 'gitdir: /nowhere' })
    expect([broken, orphan].map((app) => app.envkeel('doctor').status)).toEqual([2, 2])
  })

  test('scan does without git, and so does doctor outside a repository', () => {
    expect(withoutGit(repository(leaking), 'scan').stdout).toContain('PAY')
    expect(withoutGit(project(leaking), 'doctor').stdout).toContain('committed-secret')
  })
})

test('info/exclude and the user’s own excludes count', async () => {
  const app = repository({})
  app.write('.git/info/exclude', 'scratch/\n.env')
  app.write('.git/mine', 'notes.js')
  app.git('config', 'core.excludesFile', '.git/mine')
  app.write('.env', `PAY=${TOKEN}`)
  for (const file of ['scratch/a.js', 'notes.js']) app.write(file, THROWS)
  expect(await findings(app)).toEqual(['unused PAY'])
})

test('code that is tracked is read, whatever .gitignore says, and deleted code is not', () => {
  const app = repository({ 'lib/a.js': THROWS, 'gone.js': 'process.env.GONE.trim()' })
  app.write('.gitignore', 'lib/')
  rmSync(app.path('gone.js'))
  expect(audit(app)).toMatchObject({ findings: [{ name: 'NEEDED' }], warnings: [] })
})

test('a project in a directory that its repository ignores is walked', async () => {
  const app = repository({ '.gitignore': 'out/', 'out/copy/a.js': THROWS })
  expect(await findings(app, { cwd: 'out/copy' })).toEqual(['missing NEEDED!'])
})

test('Yarn’s generated loader is not the project’s code', async () => {
  const app = repository({ '.pnp.cjs': THROWS, '.pnp.loader.mjs': THROWS, '.env.example': 'A=1' })
  expect(await findings(app)).toEqual(['unused A'])
})

test('a repository inside another is asked about its own files', async () => {
  const app = repository({})
  app.write('inner/.env', `PAY=${TOKEN}`)
  app.git('-C', 'inner', 'init')
  app.git('-C', 'inner', 'add', '.')
  expect(await findings(app)).toContain('committed-secret PAY!')
})

test('a tracked link to an ignored file commits nothing, and no line is judged twice', async () => {
  const app = project({
    '.gitignore': '/.env',
    '.env': `NEEDED=${TOKEN}\nOLD=1`,
    'web/package.json': {},
    'web/a.js': `${THROWS}; process.env.LOST.trim()`,
  })
  symlinkSync('../.env', app.path('web/.env'))
  symlinkSync('a.js', app.path('web/b.js'))
  symlinkSync('nowhere', app.path('web/c.js'))
  symlinkSync('..', app.path('web/loop'))
  app.git('init')
  app.git('add', '.')
  expect(await findings(app)).toEqual(['missing LOST!', 'unused OLD'])
  expect(audit(app).warnings).toEqual([])
})

test('a directory that is named like an env file is none', async () => {
  const app = repository({ 'a.js': THROWS })
  mkdirSync(app.path('.env'))
  expect(await findings(app)).toEqual(['missing NEEDED!'])
})

test('a value behind a link is judged once', async () => {
  const app = repository({
    '.gitignore': '.env',
    '.env': 'PORT=x',
    'web/package.json': {},
    'web/a.js': 'use(process.env.PORT)',
  })
  symlinkSync('../.env', app.path('web/.env'))
  expect(await findings(app)).toEqual(['invalid PORT'])
})
