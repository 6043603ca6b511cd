// The commands in projects whose files a framework loads. test/conventions runs the real ones.
import { chmodSync } from 'node:fs'
import { SECRET } from '../support/outcome'
import { project } from '../support/project'

const NEXT = { dependencies: { next: '16' } }
const FILES = {
  'package.json': NEXT,
  '.env.schema': 'API=url',
  '.env.local': 'API=broken',
  '.env.production': 'API=https://api.example',
}

const json = (app, args, env = {}) => JSON.parse(app.envkeel(`${args} --json`, env).stdout)
const specModule = (source) =>
  `import { cleanEnv, url } from 'envkeel'\nimport { loadEnv } from 'envkeel/node'\ncleanEnv(${source}, { API: url() })`

test.each(['check', 'explain', 'doctor'])(
  '%s judges what Next.js loads, and says so',
  (command) => {
    const { status, stdout } = project(FILES).envkeel(`${command} --profile production`)
    expect(status).toBe(1)
    expect(stdout).toMatch(/loaded as Next\.js does \(convention next/)
    expect(stdout).toMatch(/\.env\.local:1/)
  },
)

test.each([
  [{ 'package.json': { devDependencies: { vite: '8' } } }, 'vite'],
  [{ 'package.json': { dependencies: { astro: '6' } } }, 'vite'],
  [{ 'next.config.mjs': '' }, 'next'],
  [{ 'package.json': { dependencies: { next: '16', vite: '8' } }, 'bun.lock': '' }, 'next'],
  [{ 'package.json': { dependencies: { expo: '57' } } }, 'expo'],
  [{ 'package.json': { dependencies: { 'react-scripts': '5' } } }, 'cra'],
  [{ 'package.json': { dependencies: { nuxt: '4' } } }, 'nuxt'],
  [{ 'package.json': { dependencies: { 'dotenv-flow': '4', vite: '8' } } }, 'dotenv-flow'],
  [{ 'package.json': { scripts: { dev: 'bun --watch src/index.ts' } } }, 'bun'],
  [{ 'bun.lock': '' }, 'bun'],
  [{ 'bun.lock': '', 'package.json': { scripts: { start: 'node server.js' } } }, undefined],
  [
    { 'package.json': { devDependencies: { vite: '8' }, scripts: { start: 'node a.js' } } },
    undefined,
  ],
  [
    {
      'package.json': NEXT,
      'env.mjs': "import 'envkeel/config'\nimport { cleanEnv } from 'envkeel'\ncleanEnv({}, {})",
    },
    undefined,
  ],
  [{ 'compose.yaml': '' }, undefined],
  [{ 'package.json': { ...NEXT, envkeel: { convention: 'compose' } } }, 'compose'],
  [{ 'package.json': { ...NEXT, envkeel: { convention: 'default' } } }, undefined],
])('the convention of %j is %s', (files, convention) => {
  const result = json(project({ '.env.schema': 'A?=string', ...files }), 'check')
  expect([result.ok, result.convention]).toEqual([true, convention])
})

describe.each(['check', 'doctor'])('for %s', (command) => {
  const files = { ...FILES, 'package.json': { ...NEXT, envkeel: { spec: 'env.mjs' } } }
  const status = (source, flags = '') =>
    project({ ...files, 'env.mjs': specModule(source) }).envkeel(
      `${command} --profile production ${flags}`.trim(),
    ).status

  test('a module’s own loadEnv call comes before the project, and a flag before both', () => {
    expect(status('process.env')).toBe(1)
    expect(status('loadEnv()')).toBe(0)
    expect(status("loadEnv({ convention: 'expo' })")).toBe(1)
    expect(status('loadEnv()', '--convention next')).toBe(1)
    expect(status('process.env', '--convention default')).toBe(0)
  })

  test('a plain loadEnv() gets a warning where the framework gives another value', () => {
    const output = (local) =>
      project({ ...files, '.env.local': local, 'env.mjs': specModule('loadEnv()') }).envkeel(
        `${command} --profile production`,
      ).output
    expect(output('API=broken')).toMatch(/\.env\.local:1.*Next\.js gives API another value/s)
    expect(output('')).toMatch(/^(?!.*another value).*(is valid|No findings|0 errors)/s)
  })

  test('an unknown convention is an error that lists the known ones', () => {
    const { status, stderr } = project(FILES).envkeel(`${command} --convention nextjs`)
    expect([status, stderr]).toEqual([2, expect.stringMatching(/one of default, next, vite/)])
  })

  test('a $ that the tool eats gets a warning, without the value', () => {
    const app = project({ 'package.json': NEXT, '.env.schema': 'A=string', '.env': "A='pa$word'" })
    const { status, output } = app.envkeel(command)
    expect([status, output]).toEqual([0, expect.stringMatching(/A has a \$ that Next\.js/)])
    expect(output).not.toContain('word')
  })
})

test('a framework’s profile is also the NODE_ENV that picks the defaults', () => {
  const spec = "import { str } from 'envkeel'\nexport default { A: str({ devDefault: 'a' }) }"
  const app = project({ 'package.json': NEXT, 'env.mjs': spec })
  expect(json(app, 'check --profile development').ok).toBe(true)
  expect(json(app, 'check --profile development', { NODE_ENV: 'production' }).ok).toBe(false)
  expect(json(app, 'check')).toMatchObject({ ok: false, profile: 'production' })
})

test('doctor follows each package’s convention, and only warns of what a deployment may mend', () => {
  const result = json(
    project({
      'web/package.json': NEXT,
      'web/.env.production': 'API_URL=${API_URL}',
      'api/package.json': {},
      'api/.env': "A='pa$word'",
    }),
    'doctor',
  )
  expect(result).toMatchObject({ ok: true, conventions: [{ dir: 'web', convention: 'next' }] })
  expect(result.findings.filter(({ rule }) => rule === 'syntax')).toMatchObject([
    { severity: 'warning', file: 'web/.env.production', message: expect.stringMatching(/itself/) },
  ])
})

test('check says that it cannot follow Vite’s envDir', () => {
  const app = project({
    '.env.schema': 'A?=url',
    'vite.config.ts': "export default { envDir: '..' }",
  })
  expect(json(app, 'check').warnings).toMatchObject([{ code: 'env-dir', file: 'vite.config.ts' }])
})

describe('run', () => {
  const SPEC = `import { str } from 'envkeel'
    export default { A: str({ default: 'default' }), B: str({ default: 'default', devDefault: 'dev' }) }`

  /** A project whose frameworks are scripts that print what they are given. */
  function appWith(files) {
    const names = [
      'next',
      'vite',
      'nuxt',
      'expo',
      'react-scripts',
      'npx',
      'npm',
      'pnpm',
      'bun',
      'other',
    ]
    const script = '#!/bin/sh\necho "${A-unset} ${B-unset} ${NODE_ENV-unset}"'
    const app = project({ 'package.json': NEXT, 'env.mjs': SPEC, ...files })
    for (const name of names) {
      app.write(`bin/${name}`, script)
      chmodSync(app.path(`bin/${name}`), 0o755)
    }
    const PATH = `${app.path('bin')}:${process.env.PATH}`
    return (args, env = {}) => app.envkeel(`run ${args}`, { PATH, ...env })
  }

  const run = appWith({
    '.env.production': 'A=production',
    '.env.staging': 'B=staging',
    'web/.env': 'B=web',
  })

  test.each([
    ['-- next build', 'unset default unset'],
    ['-- next dev -p 4000', 'default dev unset'],
    ['-- next', 'default dev unset'],
    ['-- next build web', 'default unset unset'],
    ['-- next build --turbopack web', 'default unset unset'],
    ['-- vite build --outDir web', 'unset default unset'],
    ['-- bun run next build', 'unset default unset'],
    ['-- pnpm --silent next build', 'unset default unset'],
    ['-- pnpm --filter=web exec next build', 'default default unset'],
    ['-- bin/next start', 'unset default unset'],
    ['-- npx -y next@latest build', 'unset default unset'],
    ['-- pnpm exec vite build', 'unset default unset'],
    ['-- npx vite --mode staging', 'default unset unset'],
    ['-- vite build --mode=development', 'default default unset'],
    ['-- vite -m production', 'unset dev unset'],
    ['-- nuxt build --dotenv .env.staging', 'default unset unset'],
    ['-- expo start --no-dev', 'unset default unset'],
    ['-- react-scripts test', 'default dev unset'],
    ['-e .env.staging -- next build', 'unset staging unset'],
    ['--profile staging -- next build', 'unset staging unset'],
    ['-- next lint', 'default default unset'],
    ['-- pnpm build', 'default default unset'],
    ['-- other', 'default default unset'],
    ['--convention next -- other', 'production default unset'],
    ['--convention default --profile production -- next build', 'production default unset'],
  ])('%s gives the program %s', (args, printed) => {
    expect(run(args)).toMatchObject({ status: 0, output: `${printed}\n` })
  })

  test('leaves the process’s values, and takes them away under --pure', () => {
    const env = { A: 'process', NODE_ENV: 'production' }
    expect(run('-- next build', env).output).toBe('process default production\n')
    expect(run('--pure -- next build', env).output).toBe('unset default production\n')
  })

  test('validates the command’s mode, and does not start it if that fails', () => {
    const spec = "import { url } from 'envkeel'\nexport default { A: url() }"
    const files = { 'env.mjs': spec, '.env': 'A=https://a.example', '.env.production': 'A=broken' }
    expect(appWith(files)('-- next dev')).toMatchObject({
      status: 0,
      stdout: 'unset unset unset\n',
    })
    expect(appWith(files)('-- next build')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/profile production.*A: Invalid url.*\.env\.production:1/s),
    })
  })

  test('counts the files that the module loads itself, below the framework’s', () => {
    const spec = `import { cleanEnv, url } from 'envkeel'
      import { loadEnv } from 'envkeel/node'
      cleanEnv(loadEnv({ files: ['own.env'] }), { A: url(), B: url() })`
    const own = 'A=https://a.example\nB=broken'
    const files = { 'env.mjs': spec, 'own.env': own, '.env': 'B=https://b.example' }
    expect(appWith(files)('-- next build')).toMatchObject({
      status: 0,
      stdout: 'unset unset unset\n',
    })
  })

  describe('with a package’s script', () => {
    const scripts = {
      build: 'next build',
      stage: 'vite build',
      both: 'prisma generate && next build',
      seed: 'node seed.js',
    }
    const manifest = { ...NEXT, scripts, envkeel: { convention: 'next' } }
    const files = {
      '.env': 'A=base',
      '.env.production': 'A=production',
      '.env.staging': 'B=staging',
    }

    test('follows one that is only a framework’s command', () => {
      const run = appWith({ ...files, 'package.json': { scripts } })
      expect(run('-- npm run build').output).toBe('unset default unset\n')
      expect(run('-- npm run stage -- --mode staging').output).toBe('unset unset unset\n')
    })

    test('gives any other every value, and warns if a framework is part of it', () => {
      const run = appWith({ ...files, 'package.json': manifest })
      expect(run('-- pnpm seed').output).toBe('base default unset\n')
      expect(run('-- npm run both').output).toMatch(
        /^base default unset\nwarning: The script both gets/,
      )
    })
  })

  test('works without a spec, and says that it validates nothing', () => {
    const app = project({ '.env': 'A=1' })
    expect(app.envkeel('run -- printenv A')).toMatchObject({
      status: 0,
      stdout: '1\n',
      stderr: 'warning: No spec was found, so nothing is validated\n',
    })
    expect(app.envkeel('run --strict -- printenv A')).toMatchObject({ status: 2, stdout: '' })
  })

  test('passes --env-file on to the program', () => {
    const { status, stdout } = project().envkeel('run -- echo --env-file absent.env')
    expect([status, stdout]).toEqual([0, '--env-file absent.env\n'])
  })
})

describe('generate example', () => {
  const SPEC =
    "import { str } from 'envkeel'\nexport default { FORMAT: str({ default: '$level: $msg' }) }"
  const lastLine = (app) => app.read('.env.example').trimEnd().split('\n').at(-1)

  test.each([
    ['default', "FORMAT='$level: $msg'"],
    ['next', 'FORMAT="\\$level: \\$msg"'],
    ['vite', 'FORMAT="\\$level: \\$msg"'],
    ['compose', "FORMAT='$level: $msg'"],
    ['docker', 'FORMAT=$level: $msg'],
  ])('writes a dollar sign for %s as %s', (convention, line) => {
    const app = project({ 'env.mjs': SPEC, 'package.json': { envkeel: { convention } } })
    app.envkeel('generate example')
    expect(lastLine(app)).toBe(line)
    expect(app.envkeel('generate example --check').status).toBe(0)
  })

  test('mends a line of its own that the framework would garble, but not a person’s', () => {
    const app = project({ 'env.mjs': SPEC })
    app.envkeel('generate example')
    const before = app.read('.env.example')
    app.write('package.json', NEXT)
    expect(app.envkeel('generate example --check').status).toBe(1)
    app.envkeel('generate example')
    expect(lastLine(app)).toBe('FORMAT="\\$level: \\$msg"')
    app.write('.env.example', before.replace("='$level", "='$mine"))
    expect(app.envkeel('generate example --check').status).toBe(0)
  })
})

test('init --plain writes a module that loads as the framework does', () => {
  const app = project({ 'package.json': NEXT, '.env': 'A=1' })
  app.envkeel('init --plain')
  expect(app.read('env.ts')).toContain(
    "loadEnv({ convention: 'next', profile: process.env.NODE_ENV ?? 'development' })",
  )
  expect(json(app, 'check')).toMatchObject({ ok: true, convention: 'next', profile: 'development' })
})

test.each(['leaks dist', 'init'])(
  '%s works on files that only the framework cannot load',
  (command) => {
    const app = project({
      'package.json': NEXT,
      '.env': `API_TOKEN=${SECRET}`,
      '.env.production': 'A=${A}',
      'dist/a.js': '',
    })
    expect(app.envkeel(command)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/No leaks|Wrote/),
    })
  },
)
