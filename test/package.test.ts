import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'
import { expectNoPartOf, SECRET } from './support/outcome'
import { INSTALLED, project } from './support/project'

const USE = "console.log(cleanEnv({ A: '1' }, { A: port() }).A + 1)"

test.each([
  ['a.cjs', `const { cleanEnv, port } = require('envkeel'); ${USE}`],
  ['a.mjs', `import { cleanEnv, port } from 'envkeel'; ${USE}`],
  [
    'a.cjs',
    `const { cleanEnv } = require('envkeel/dist'), { port } = require('envkeel/dist/validators'); ${USE}`,
  ],
  [
    'a.mjs',
    `import { cleanEnv } from 'envkeel/dist/envalid.js'; import { port } from 'envkeel/dist/validators'; ${USE}`,
  ],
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

test.each(['dist/node', 'dist/cli.cjs'])(
  'envkeel/%s is not taken for a path of envalid',
  (path) => {
    expect(project({ 'a.cjs': `require('envkeel/${path}')` }).node('a.cjs').stderr).toContain(
      'ERR_PACKAGE_PATH_NOT_EXPORTED',
    )
  },
)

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

test('a valid start runs no part of the verdict on secrets, and a log of the env does', () => {
  const { stdout } = project({
    'main.js': `const session = new (require('node:inspector').Session)()
      session.connect()
      session.post('Profiler.enable')
      session.post('Profiler.startPreciseCoverage', { callCount: true })
      const printCalls = () => session.post('Profiler.takePreciseCoverage', (_, { result }) => {
        const called = result.flatMap((script) => script.functions).filter((one) => one.ranges[0].count)
        console.log(['verdictOn', 'isSecretName'].filter((name) => called.some((one) => one.functionName === name)))
      })
      const { cleanEnv, redactor, str } = require('envkeel')
      const env = cleanEnv({ API_TOKEN: 'a' }, { API_TOKEN: str() })
      redactor(env)
      printCalls()
      require('node:util').inspect(env)
      printCalls()`,
  }).node('main.js')
  expect(stdout).toBe("[]\n[ 'verdictOn', 'isSecretName' ]\n")
})

test('tslib is the only dependency, and the bundled libraries have their licences', () => {
  const modules = join(INSTALLED, '..')
  expect(readdirSync(modules).filter((name) => !name.startsWith('.'))).toEqual(['envkeel', 'tslib'])
  expect(readFileSync(join(INSTALLED, 'dist/LICENSES.md'), 'utf8')).toMatch(
    /@babel\/parser.*regexpp.*commander.*cross-spawn.*ignore.*jiti/s,
  )
})

describe.each([
  [
    'a.cjs',
    "const { cleanEnv, port } = require('envkeel'); const { loadEnv } = require('envkeel/node')",
  ],
  ['a.mjs', "import { cleanEnv, port } from 'envkeel'; import { loadEnv } from 'envkeel/node'"],
])('an uncaught error in %s', (file, imports) => {
  test.each([
    ['cleanEnv({}, { A: port() }, { reporter: null })', 'EnvMissingError', 'cleanEnv'],
    ['cleanEnv({}, {}).A', 'ReferenceError', 'refuseRead'],
    ["loadEnv({ files: ['absent.env'] })", 'EnvFileError', 'loadEnv'],
  ])('from %s has a named class and frames, under a short line', (call, errorClass, frame) => {
    const { stderr } = project({ [file]: `${imports}\n${call}` }).node(file)
    expect(stderr).toMatch(new RegExp(`^${errorClass}: .*^ +at ${frame} \\(`, 'ms'))
    expect(stderr).not.toMatch(/^ +at (new )?[\w$]{1,2} \(/m)
    expect(stderr.split('\n').filter((line) => line.length > 200)).toEqual([])
  })
})

test.each([
  ['envkeel', 'cleanEnv'],
  ['envkeel/node', 'loadEnv'],
  ['envkeel/tools', 'doctor'],
])('jest.spyOn replaces an export of %s', (entry, name) => {
  const exported = createRequire(project().path('a.js'))(entry)
  const spy = jest.spyOn(exported, name).mockReturnValue('mocked')
  expect(exported[name]()).toBe('mocked')
  spy.mockRestore()
  expect(exported[name].name).toBe(name)
})

test.each([
  ['import', ['browser'], 'browser.mjs'],
  ['import', ['react-native'], 'browser.mjs'],
  ['import', ['browser', 'worker'], 'index.mjs'],
  ['require', ['browser', 'module'], 'browser.mjs'],
  ['require', ['react-native', 'module'], 'browser.mjs'],
  ['require', ['browser'], 'index.cjs'],
  ['require', ['react-native'], 'index.cjs'],
])('%s under the conditions %j gets %s', (kind, conditions, file) => {
  const contents = kind === 'import' ? "export * from 'envkeel'" : "require('envkeel')"
  const { metafile } = buildSync({
    stdin: { contents, resolveDir: project().dir },
    bundle: true,
    write: false,
    metafile: true,
    platform: 'neutral',
    conditions,
  })
  expect(Object.keys(metafile.inputs).map((path) => basename(path))).toEqual([file, '<stdin>'])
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
    expect(code).not.toMatch(/duration|semver|uuid|base64|PEM|oneOf|"list"|"group"|transform\b/)
  })

  const run = (code) => {
    const log = jest.fn()
    const imports =
      "import { EnvError, cleanEnv, group, makeValidator, port, redact, safeCleanEnv, str } from 'envkeel'"
    runInNewContext(bundle(`${imports}\nconsole.log(JSON.stringify(${code}))`, 'iife'), {
      console: { log },
    })
    return JSON.parse(log.mock.calls[0][0])
  }

  test('has the server’s verdict on secrets, in groups too', () => {
    const source = "{ A: 'a', API_KEY: 'k', DB_PIN: 'p', DB_HOST: 'h' }"
    const specs =
      '{ A: str(), API_KEY: str(), db: group({ pin: str({ secret: true }), host: str() }) }'
    expect(run(`redact(cleanEnv(${source}, ${specs}))`)).toEqual({
      A: 'a',
      API_KEY: '********',
      db: { pin: '********', host: 'h' },
    })
  })

  test('quotes no value, and shows a validator’s hint unless its variable is secret', () => {
    const own = "makeValidator((raw) => { throw new EnvError('no', { hint: 'Not ' + raw }) })()"
    const call = `safeCleanEnv({ P: 'x', A: 'a', TOKEN: 't' }, { P: port(), A: ${own}, TOKEN: ${own} })`
    expect(run(`${call}.issues`).map(({ message, hint }) => [message, hint])).toEqual([
      ['Invalid port: expected a whole number from 1 to 65535', undefined],
      ['no', 'Not a'],
      ['(hidden)', '(hidden)'],
    ])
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
