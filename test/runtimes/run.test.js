// The packed library on every runtime and compiler that the README names. `npm run test:runtimes`.
import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { after, describe, test } from 'node:test'
import { chromium } from 'playwright-core'
import { build, preview } from 'vite'
import { HERE, install, tool } from './install.js'

const { dir, run, write } = install()
after(() => rmSync(dir, { recursive: true }))

const PIN = randomUUID()
write('.env', `PORT=80\nVITE_PORT=80\nPIN=${PIN}\nDB=postgres://app:\${PIN}@db/app`)
write('utf16.env', Buffer.from('\ufeffHOST=bücher.example\r\n', 'utf16le'))

const pick = ({ status, stdout, stderr }) => [status, stdout, stderr]

const NODES = { 'Node 20': [tool('node20/bin/node')], 'the newest Node': [tool('node/bin/node')] }
const SERVERS = {
  ...NODES,
  Bun: [tool('.bin/bun')],
  Deno: [tool('.bin/deno'), 'run', '--allow-env', '--allow-read'],
}

for (const [name, [command, ...flags]] of Object.entries(SERVERS)) {
  test(`${name} loads a valid env, and logs no secret`, () => {
    const { status, stdout, stderr } = run(command, [...flags, 'server.js'])
    assert.deepEqual([status, stderr], [0, ''])
    assert.match(stdout, /bücher\.example.*\*{8}.*next port 81/s)
    assert.ok(!stdout.includes(PIN))
  })

  test(`${name} reports an invalid one, and exits with 1`, () => {
    const { status, stdout, stderr } = run(command, [...flags, 'server.js'], { PORT: 'x' })
    assert.deepEqual([status, stdout], [1, ''])
    assert.match(stderr, /^Invalid environment variables:\n +PORT: Invalid port.*\n$/)
  })
}

test('Deno needs the permission to read only the variables that are declared', () => {
  const flags = ['run', '--no-prompt', '--allow-read', '--allow-env=A,NODE_ENV']
  const deno = (env) => run(tool('.bin/deno'), [...flags, '../permissions.js'], env, 'deno')
  mkdirSync(join(dir, 'deno'))
  write('deno/a.env', 'A=1\nB=${A}0')
  assert.deepEqual(pick(deno({ A: '2' })), [0, '2 2 2 20\n', ''])
  assert.match(deno({ A: 'x' }).stderr, /^Invalid environment variables:\n +A: Invalid port.*\n$/)
  assert.match(deno({}).stderr, /^Missing environment variables:\n +A: Not set.*\n$/)
})

describe('what Bun has preloaded', () => {
  mkdirSync(join(dir, 'bun'))
  const files = {
    '.env': "A=base\nB=base\nC='pa$word'",
    '.env.development': 'A=development\nD=development',
    '.env.staging': 'A=staging',
    'extra.env': 'A=extra',
  }
  for (const [name, text] of Object.entries(files)) write(`bun/${name}`, text)
  const bun = (args, env) => pick(run(tool('.bin/bun'), args, env, 'bun'))

  for (const [options, env, expected] of [
    [{}, {}, 'development base pa$word development'],
    [{}, { NODE_ENV: 'staging' }, 'staging base pa$word undefined'],
    [{ profile: 'staging' }, {}, 'staging base pa$word undefined'],
    [{ files: ['extra.env'] }, {}, 'extra base pa$word development'],
    [{ profile: 'staging' }, { A: 'development' }, 'development base pa$word undefined'],
  ]) {
    test(`gives way to ${JSON.stringify(options)} under ${JSON.stringify(env)}`, () => {
      assert.deepEqual(bun(['../preload.js', JSON.stringify(options)], env), [
        0,
        `${expected}\n`,
        '',
      ])
    })
  }

  test('gives way to a profile although a file sets NODE_ENV', () => {
    write('bun/.env.local', 'NODE_ENV=production')
    const printed = bun(['../preload.js', '{ "profile": "staging" }'])
    rmSync(join(dir, 'bun/.env.local'))
    assert.deepEqual(printed, [0, 'staging base pa$word undefined\n', ''])
  })

  test('gives way to a save', () => {
    assert.deepEqual(bun(['../watch.js']), [0, 'base saved\n', ''])
  })
})

for (const [name, [command]] of Object.entries(NODES)) {
  test(`${name} leaves a program's --env-file alone after --, and takes it otherwise`, () => {
    const start = ['../node_modules/envkeel/dist/cli.cjs', '--quiet', 'run']
    const program = ['echo', '--env-file', 'absent']
    mkdirSync(join(dir, 'empty'), { recursive: true })
    assert.deepEqual(pick(run(command, [...start, '--', ...program], {}, 'empty')), [
      0,
      '--env-file absent\n',
      '',
    ])
    assert.match(run(command, [...start, ...program], {}, 'empty').stderr, /absent: not found/)
  })

  test(`${name} runs the command on a spec module`, () => {
    write('inner.js', "import { cleanEnv, port } from 'envalid'\ncleanEnv({}, { PIN: port() })")
    write('env.ts', "import './inner.js'")
    const { status, stdout, stderr } = run(command, ['node_modules/envkeel/dist/cli.cjs', 'check'])
    assert.deepEqual([status, stderr], [1, ''])
    assert.match(stdout, /PIN: Invalid port.*\.env:3/)
  })
}

for (const flags of ['["no_nodejs_compat", "no_nodejs_compat_v2"]', '[]']) {
  test(`workerd with the flags ${flags} validates its bindings, and throws on a failure`, () => {
    write(
      'worker.capnp',
      `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        compatibilityDate = "2026-12-01", compatibilityFlags = ${flags},
        modules = [(name = "main", esModule = embed "worker.js"), (name = "envkeel", esModule = embed "node_modules/envkeel/dist/index.mjs")],
        bindings = [(name = "PORT", text = "80"), (name = "DATA", json = "{\\"step\\":1}"), (name = "PIN", text = "${PIN}")],
      ))]);`,
    )
    const { status, stdout, stderr } = run(tool('.bin/workerd'), ['test', 'worker.capnp'])
    assert.equal(status, 0, stderr)
    assert.match(stdout, /next port 81.*thrown true/s)
    assert.ok(!(stdout + stderr).includes(PIN))
  })
}

test('Chromium runs a Vite build, in which a server variable throws and no secret stands', async () => {
  await build({ root: dir, logLevel: 'error' })
  for (const name of readdirSync(join(dir, 'dist/assets')))
    assert.ok(!readFileSync(join(dir, 'dist/assets', name), 'utf8').includes(PIN))

  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, 'chromium'))
      .find(existsSync)
  assert.ok(executablePath, 'Install Chromium, or name it in CHROMIUM')
  const browser = await chromium.launch({ executablePath })
  const server = await preview({
    root: dir,
    logLevel: 'error',
    preview: { host: '127.0.0.1', port: 0 },
  })
  try {
    const page = await browser.newPage()
    await page.goto(server.resolvedUrls.local[0])
    const [value, serverRead, failure, stored] = JSON.parse(await page.textContent('body'))
    assert.equal(value, 81)
    assert.match(serverRead, /^EnvMissingError: PIN is server-only/)
    assert.match(failure, /^EnvValidationError: .*VITE_PORT: Invalid port/s)
    assert.deepEqual(stored, { key: 8080, length: 9 })
  } finally {
    await browser.close()
    await server.close()
  }
})

const consumer = `${readFileSync(join(HERE, '../types/inference.ts'), 'utf8')}
import envkeel from 'envkeel'
import { file, loadEnv, watchEnv } from 'envkeel/node'
import { doctor, envMatrix } from 'envkeel/tools'
is<string>()(envkeel.cleanEnv(loadEnv({ profile: undefined }), { A: file() }).A)
watchEnv(specs).onChange(({ flag }) => is<boolean | undefined>()(flag?.new))
doctor().then(({ ok }) => is<boolean>()(ok))
envMatrix(specs)`

for (const compiler of ['ts54', 'ts6', 'ts7']) {
  for (const [module, moduleResolution, files] of [
    ['nodenext', 'nodenext', ['use.mts', 'use.cts']],
    ['esnext', 'bundler', ['use.ts']],
  ]) {
    test(`${compiler} compiles a consumer with ${moduleResolution} resolution`, () => {
      for (const file of files) write(file, consumer)
      for (const exactOptionalPropertyTypes of [true, false]) {
        const compilerOptions = {
          strict: true,
          noEmit: true,
          target: 'es2020',
          types: [],
          module,
          moduleResolution,
          exactOptionalPropertyTypes,
        }
        write('tsconfig.json', JSON.stringify({ compilerOptions, files }))
        const { status, stdout, stderr } = run(process.execPath, [tool(`${compiler}/bin/tsc`)])
        assert.deepEqual([status, stdout + stderr], [0, ''])
      }
    })
  }
}
