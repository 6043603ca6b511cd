import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expectNoPartOf, SECRET } from '../support/outcome'
import { survivorsOf, withGrandchild } from '../support/processes'
import { project, start } from '../support/project'

/** Prints the file that `v://name` names, and notes that it was asked. */
const COMMAND = ['sh', '-c', 'echo "$1" >> asked; cat "vault/${1#v://}"', 'sh']
const FILES = {
  '.gitignore': 'vault\nasked\n.env',
  '.env': 'DB=v://db\nNOTE=v://note\nPORT=80',
  'vault/db': `postgres://app:${SECRET}@db/shop\n`,
  'vault/note': `${SECRET}\n`,
}
const SETTING = { 'package.json': { envkeel: { resolvers: { v: COMMAND } } } }
const IMPORTS = `import * as e from 'envkeel'
import { commandResolver, loadEnv, resolveSecrets } from 'envkeel/node'\n`
const SPECS = "{ DB: e.url({ protocols: ['postgres'] }), NOTE: e.str(), PORT: e.port() }"
const OWN_CALL = `await resolveSecrets(loadEnv(), { v: commandResolver(${JSON.stringify(COMMAND)}) })`

const FORMS = {
  'the setting and a data spec': { ...SETTING, '.env.schema': 'DB=url\nNOTE=string\nPORT=port' },
  'the setting and a module': {
    ...SETTING,
    'env.mjs': `${IMPORTS}e.cleanEnv(process.env, ${SPECS})`,
  },
  'a module’s own call': { 'env.mjs': `${IMPORTS}e.cleanEnv(${OWN_CALL}, ${SPECS})` },
}
const json = (app, command, env = {}) => JSON.parse(app.envkeel(`${command} --json`, env).stdout)
const askedIn = (app) =>
  existsSync(app.path('asked')) ? app.read('asked').trim().split('\n').sort() : []

describe.each(Object.entries(FORMS))('with %s', (_, files) => {
  test('check counts a reference as set and not judged, and says so', () => {
    const app = project({ ...FILES, ...files })
    expect(app.envkeel('check')).toMatchObject({
      status: 0,
      output: [
        'warning: .env:1: DB counts as set, and is not judged: its v:// reference was not resolved. check --resolve judges it',
        'warning: .env:2: NOTE counts as set, and is not judged: its v:// reference was not resolved. check --resolve judges it',
        'No problem was found, with 2 variables not judged.\n',
      ].join('\n'),
    })
    expect(json(app, 'check', { PORT: 'x' })).toMatchObject({
      issues: [{ name: 'PORT' }],
      unjudged: ['DB', 'NOTE'],
    })
    expect(askedIn(app)).toEqual([])
  })

  test('no other command runs a resolver, or finds fault with a reference', () => {
    const app = project({ ...FILES, ...files })
    app.git('init')
    expect(app.envkeel('explain DB').stdout).toBe('DB  unknown  .env:1\n')
    for (const command of [
      'generate example -o -',
      'generate docs -o -',
      'generate types -o -',
      'scan',
      'list',
      'init --dry-run',
    ]) {
      expect([command, app.envkeel(command).status]).toEqual([command, 0])
    }
    const { findings } = json(app, 'doctor --all')
    expect(findings.filter(({ rule }) => /invalid|secret|ignored/.test(rule))).toEqual([])
    expect(askedIn(app)).toEqual([])
  })

  test('check --resolve judges the secrets, and prints none', () => {
    const app = project({ ...FILES, ...files })
    expect(app.envkeel('check --resolve').output).toBe('The environment is valid.\n')
    expect(askedIn(app)).toEqual(['v://db', 'v://note'])
    const { status, output } = app.envkeel('check --resolve', { PORT: 'v://note', DB: 'v://gone' })
    expect(status).toBe(1)
    expectNoPartOf(
      SECRET,
      output,
      /^Invalid.*DB: Cannot resolve.*code 1.*nothing.*PORT: Invalid port/s,
    )
  })
})

test('a module that calls a command resolver by itself does not run it', () => {
  const app = project({
    ...FILES,
    'env.mjs': `${IMPORTS}await commandResolver(${JSON.stringify(COMMAND)})('v://db')
      e.cleanEnv(process.env, { PORT: e.port() })`,
  })
  const statuses = ['check', 'check --resolve'].map((command) => app.envkeel(command).status)
  expect([statuses, app.envkeel('doctor').stderr, askedIn(app)]).toEqual([[0, 0], '', []])
})

test('a reference without a resolver is judged as text', () => {
  const app = project({ ...SETTING, '.env.schema': 'A=url', '.env': 'A=op://a/b/c' })
  expect(json(app, 'check --resolve').issues).toMatchObject([{ name: 'A', code: 'invalid' }])
})

test('a rule that reads a reference is passed over, and the others hold', () => {
  const app = project({
    ...SETTING,
    '.env': 'A=v://a\nDB_PASS=v://b\nDB_PORT=x\nMAIL_KEY=v://c\nURL=http://${A}',
    'env.mjs': `${IMPORTS}e.cleanEnv(process.env, {
      A: e.int(), URL: e.url(), B: e.str({ requiredWhen: (env) => env.A > 1 }),
      db: e.group({ pass: e.int(), port: e.port() }),
      mail: e.transform(e.group({ key: e.int() }), ({ key }) => key.toFixed()),
    })
    e.cleanEnv(process.env, { A: e.int() }, { refine: (env) => !(env.A > 0) && { A: 'too low' } })`,
  })
  expect(json(app, 'check')).toMatchObject({
    issues: [{ name: 'DB_PORT' }],
    unjudged: ['A', 'URL', 'DB_PASS', 'MAIL_KEY'],
  })
})

test('a secret that one call has resolved is masked in another’s message', () => {
  const app = project({
    ...FILES,
    ...SETTING,
    'env.mjs': `${IMPORTS}let note
      e.cleanEnv(process.env, { NOTE: e.makeValidator((text) => (note = text))() })
      e.cleanEnv(process.env, { PORT: e.port() }, { refine: () => ({ PORT: 'beside ' + note }) })`,
  })
  expectNoPartOf(SECRET, app.envkeel('check --resolve').output, /PORT: beside \*+/)
})

test('init does not take a reference for a URL', () => {
  const app = project({ ...SETTING, '.env': 'NOTE=v://note\nSITE=https://shop.example' })
  expect(app.envkeel('init --dry-run').stdout).toMatch(/NOTE: str\(.*SITE: url\(/s)
})

test('several calls fetch a reference once', () => {
  const call = 'e.cleanEnv(process.env, { DB: e.url() })\n'
  const app = project({ ...FILES, ...SETTING, 'env.mjs': IMPORTS + call + call })
  expect([app.envkeel('check --resolve').status, askedIn(app)]).toEqual([0, ['v://db', 'v://note']])
})

describe('run', () => {
  const PRINT = ['node', '-p', '[process.env.NOTE, process.env.EXTRA].join()']

  test.each([{}, { '.env.schema': 'NOTE=string' }, FORMS['the setting and a module']])(
    'gives the program the secrets, of undeclared variables too, and can mask them: %#',
    (files) => {
      const app = project({ ...FILES, ...SETTING, ...files })
      const env = { EXTRA: 'v://note' }
      expect(app.envkeel(['run', '--', ...PRINT], env).stdout).toBe(`${SECRET},${SECRET}\n`)
      expect(app.envkeel(['run', '--redact', '--', ...PRINT], env).stdout).toBe(
        '********,********\n',
      )
    },
  )

  test('does not start the program if a resolver fails', () => {
    const app = project({ ...FILES, ...SETTING })
    expect(app.envkeel('run -- echo started', { EXTRA: 'v://gone' })).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(
        'EXTRA: Cannot resolve its v:// reference: sh exited with code 1',
      ),
    })
  })

  test('names a secret that is too long to be passed on', () => {
    const app = project({ ...FILES, ...SETTING, 'vault/note': 'x'.repeat(2 ** 22) })
    expect(app.envkeel('run -- echo started')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('too long for this system, and the longest is NOTE'),
    })
  })

  test('leaves a module’s own resolvers to the program', () => {
    const app = project({ ...FILES, ...FORMS['a module’s own call'] })
    expect([app.envkeel(['run', '--', ...PRINT]).output, askedIn(app)]).toEqual(['v://note,\n', []])
  })

  test('and with them a value that has such a reference inside; --redact says what it cannot mask', () => {
    const app = project({
      ...FILES,
      '.env': 'NOTE=v://note\nLINE=a ${NOTE} b',
      'env.mjs': `${IMPORTS}console.log(e.cleanEnv(${OWN_CALL}, { LINE: e.str() }).LINE)`,
    })
    expect(app.envkeel('run -- node env.mjs').output).toBe(`a ${SECRET} b\n`)
    expect(app.envkeel('run --redact -- true').stderr).toMatch(/--redact cannot mask LINE, which/)
  })

  test('runs a resolver in the project, with the variables of the process and not of the files', () => {
    const command = ['sh', '-c', 'echo "$(cat vault/note) $OF_PROCESS $PORT"']
    const app = project({
      ...FILES,
      'package.json': { envkeel: { resolvers: { v: command } } },
      'env.mjs': `${IMPORTS}e.cleanEnv(loadEnv(), {})`,
      'sub/.keep': '',
    })
    const script = 'cd sub && ../../node_modules/.bin/envkeel run --cwd .. -- printenv NOTE'
    expect(app.exec('sh', ['-c', script], { OF_PROCESS: 'yes' }).output).toBe(`${SECRET} yes \n`)
  })
})

test.each(['.env.schema', 'env.mjs'])(
  'a check of %s that is stopped leaves no resolver behind',
  async (spec) => {
    const app = project({
      '.env': 'A=v://a',
      [spec]: spec === 'env.mjs' ? `${IMPORTS}e.cleanEnv(process.env, {})` : 'A=string',
      'package.json': { envkeel: { resolvers: { v: withGrandchild('pids', 'wait') } } },
    })
    const { child } = start(app, 'check', '--resolve')
    while (!existsSync(app.path('pids'))) await sleep(10)
    child.kill('SIGTERM')
    await once(child, 'exit')
    expect(await survivorsOf(app.read('pids').trim().split(' '))).toEqual([])
  },
)

test('doctor and leaks do not take a committed reference for a secret', () => {
  const reference = 'pass://shop/prod/7hG4kq92LmZx81Tb'
  const app = project({
    'package.json': { envkeel: { resolvers: { pass: COMMAND } } },
    '.env': `JWT_SECRET=${reference}\nMAIL_PORT=pass://shop/port`,
    'index.js': 'console.log(process.env.JWT_SECRET, process.env.MAIL_PORT)',
    'dist/notes.txt': reference,
  })
  app.git('init')
  app.git('add', '.')
  const found = json(app, 'doctor --all').findings.map(({ rule }) => rule)
  expect(found.filter((rule) => /invalid|secret|ignored|tracked/.test(rule))).toEqual([])
  expect(json(app, 'leaks dist', { API_TOKEN: SECRET })).toMatchObject({ ok: true, leaks: [] })
})

test.each([{ op: 'op read' }, { op: [] }, { 'op://': ['op'] }, ['op']])(
  'the setting %j is refused',
  (resolvers) => {
    expect(project({ 'package.json': { envkeel: { resolvers } } }).envkeel('check')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(
        'envkeel.resolvers must be an object that maps schemes to commands',
      ),
    })
  },
)
