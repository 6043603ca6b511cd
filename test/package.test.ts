import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'
import { expectNoPartOf, SECRET } from './support/outcome'
import { INSTALLED, project, ROOT } from './support/project'

const USE = "console.log(cleanEnv({ A: '1' }, { A: port() }).A + 1)"

test.each([
  ['a.cjs', `const { cleanEnv, port } = require('envkeel'); ${USE}`],
  ['a.mjs', `import { cleanEnv, port } from 'envkeel'; ${USE}`],
  ['a.mjs', `import envkeel from 'envkeel'; const { cleanEnv, port } = envkeel; ${USE}`],
  [
    'a.cjs',
    `require('envkeel/tools').check({ spec: { A: require('envkeel/node').dir() } }).then(({ issues }) => console.log(issues.length + 1))`,
  ],
  [
    'a.mjs',
    `import { envMatrix } from 'envkeel/tools'; import { bool } from 'envkeel'; console.log(envMatrix({ A: bool() }).length)`,
  ],
])('works as %s: %s', (file, code) => {
  expect(project({ [file]: code }).node(file).output).toBe('2\n')
})

test('one copy recognises the errors, specs and results of another', () => {
  const code = `import { createRequire } from 'node:module'
    import * as esm from 'envkeel'
    import * as node from 'envkeel/node'
    const require = createRequire(import.meta.url)
    const cjs = require('envkeel')
    const env = cjs.cleanEnv({ G_A: 'x' }, { g: esm.group({ a: cjs.str({ secret: true }) }) })
    console.log(cjs.EnvError !== esm.EnvError, new cjs.EnvError() instanceof esm.EnvError, new cjs.EnvMissingError() instanceof esm.EnvError,
      new cjs.EnvValidationError({}) instanceof esm.EnvValidationError, new (require('envkeel/node').EnvFileError)('') instanceof node.EnvFileError, esm.redact(env).g.a)`
  expect(project({ 'a.mjs': code }).node('a.mjs').output).toBe(
    'true true false true true ********\n',
  )
})

test('each entry of the library is one file, and --help loads no command', () => {
  const loaded = (code) =>
    project().exec('node', [
      '-e',
      `process.on('exit', () => console.error(Object.keys(require.cache).map((file) => path.basename(file)).join())); ${code}`,
    ]).stderr
  expect(loaded("require('envkeel'); require('envkeel/node')")).toBe('index.cjs,node.cjs\n')
  expect(
    loaded(
      `process.argv.push('--help'); require(${JSON.stringify(join(INSTALLED, 'dist/cli.cjs'))})`,
    ),
  ).toBe('cli.cjs,package.json\n')
})

test('the installed package is under 3 MB, with tslib its only dependency', () => {
  const modules = join(INSTALLED, '..')
  const files = readdirSync(modules, { recursive: true })
    .map((name) => statSync(join(modules, name)))
    .filter((stats) => stats.isFile())
  expect(files.reduce((sum, { size }) => sum + size, 0)).toBeLessThan(3_000_000)
  expect(readdirSync(modules).filter((name) => !name.startsWith('.'))).toEqual(['envkeel', 'tslib'])
  expect(readFileSync(join(INSTALLED, 'dist/LICENSES.md'), 'utf8')).toMatch(
    /@babel\/parser.*commander.*ignore.*jiti/s,
  )
})

describe('a browser bundle', () => {
  const bundle = (contents, format) =>
    buildSync({
      stdin: { contents, resolveDir: project().dir },
      bundle: true,
      minify: true,
      write: false,
      format,
    }).outputFiles[0].text

  test('of cleanEnv and the eight validators holds no others', () => {
    const code = bundle(
      "export { cleanEnv, str, num, bool, url, port, email, json, host } from 'envkeel'",
      'esm',
    )
    expect(code).toContain('true or false')
    expect(code).not.toMatch(/duration|semver|uuid|base64|PEM|oneOf|"list"|"group"|transform/)
  })

  test('needs no global, throws the report, and shows no secret', () => {
    const code = `import { cleanEnv, makeValidator, num } from 'envkeel'
      const quoting = makeValidator((raw) => { throw new Error('bad ' + raw) })
      cleanEnv({ TOKEN: '${SECRET}', DB: 'a://u:${SECRET}@h', OWN: 'x' }, { TOKEN: quoting(), DB: quoting(), OWN: quoting(), N: num() })`
    const error = jest.fn()
    expect(() => runInNewContext(bundle(code, 'iife'), { console: { error } })).toThrow(
      /TOKEN.*DB.*OWN: bad x.*N: Not set/s,
    )
    expectNoPartOf(SECRET, error.mock.calls[0][0], /TOKEN: .*DB: /s)
  })
})

test('installs from a git URL, under the alias envalid', () => {
  const repository = project()
  for (const name of ['src', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json'])
    cpSync(join(ROOT, name), repository.path(name), { recursive: true })
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'm']]) repository.git(...args)
  const app = project({ 'a.js': `const { cleanEnv, port } = require('envalid'); ${USE}` })
  expect(
    app.exec(
      'npm',
      ['install', '--prefer-offline', `envalid@git+file://${repository.dir}`],
      process.env,
    ).status,
  ).toBe(0)
  expect(app.node('a.js').output).toBe('2\n')
})
