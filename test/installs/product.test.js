// Every entry and command, installed from the tarball and from a git URL. `npm run test:installs`.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, before, describe, test } from 'node:test'
import { fileURLToPath } from 'node:url'
import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const ROOT = here('../..')
const work = mkdtempSync(join(tmpdir(), 'envkeel-product-'))
after(() => rmSync(work, { recursive: true }))

const exec = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' })

function tarball() {
  return join(
    work,
    exec(ROOT, 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', work).trim(),
  )
}

/** A repository of the sources as they are now, which npm has to build. */
function gitUrl() {
  const dir = join(work, 'repository')
  for (const name of ['src', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json']) {
    cpSync(join(ROOT, name), join(dir, name), { recursive: true })
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com']
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'm']])
    exec(dir, 'git', ...identity, ...args)
  return `git+file://${dir}`
}

const FILES = {
  'package.json': '{ "private": true }',
  '.gitignore': 'node_modules\n.env\ndist\n',
  '.env': `PORT=8080\nAPI_TOKEN=${['zq7', 'Xv9', 'kW4', 'pJ2'].join('')}\nVITE_TITLE=Shop\n`,
  'main.js': 'console.log(process.env.PORT, process.env.API_TOKEN, process.env.VITE_TITLE)\n',
  'public.cjs': `const { cleanEnv, str } = require('envkeel')
    cleanEnv(process.env, { VITE_TITLE: str({ pattern: /^[a-z]{4}$/i }) }, { clientPrefix: 'VITE_' })`,
  'compose.yaml': 'services: { app: { build: ., env_file: .env } }\n',
  'dist/page.js': 'show()\n',
}

/** Each entry, an expression that uses it as `it`, and what that gives. */
const ENTRIES = [
  ['envkeel', "it.cleanEnv({ A: '1' }, { A: it.port() }).A + 1", '2'],
  ['envkeel/node', 'it.loadEnv().PORT', '8080'],
  ['envkeel/config', 'process.env.PORT', '8080'],
  ['envkeel/presets', "'VERCEL_ENV' in it.vercel()", 'true'],
  ['envkeel/tools', 'it.scan().then(({ variables }) => variables.length)', '3'],
  ['envkeel/vite', '[it.envkeel()].flat()[0].name', 'envkeel'],
  ['envkeel/next', 'typeof it.withEnvkeel({})', 'function'],
]
const LIBRARY = ['envkeel', 'envkeel/node', 'envkeel/config', 'envkeel/presets']

/** In this order, each with something that it prints. */
const COMMANDS = [
  ['init -o .env.schema', /Wrote \.env\.schema with 3 variables/],
  ['init -o env.ts', /Wrote env\.ts with 3 variables/],
  ['check', /is valid/],
  ['check --deploy compose.yaml', /service app.*is valid/s],
  ['run --redact -- node main.js', /^8080 \*{8} Shop$/m],
  ['explain PORT', /8080 +\.env:1/],
  ['list', /API_TOKEN +str +required .* yes +\.env:2 +main\.js:1/],
  ['generate example', /Wrote \.env\.example/],
  ['generate docs --spec public.cjs -o -', /4 letters/],
  ['generate json-schema -o -', /"maximum": 65535/],
  ['generate types -o -', /readonly VITE_TITLE: string/],
  ['generate public-env --spec public.cjs -o -', /"VITE_TITLE":"Shop"/],
  ['diff .env .env', /the same 3 variables/],
  ['scan', /3 variables/],
  ['doctor', /0 errors|No findings/],
  ['leaks dist', /No /],
  ['hook install', /pre-commit/],
  ['hook uninstall', /pre-commit/],
]

for (const [source, specifier] of Object.entries({ 'the tarball': tarball, 'a git URL': gitUrl })) {
  describe(`installed from ${source}`, () => {
    const dir = mkdtempSync(join(work, 'app-'))
    const bin = join(dir, 'node_modules/.bin/envkeel')
    const node = (...args) => exec(dir, process.execPath, ...args).trim()

    before(() => {
      mkdirSync(join(dir, 'dist'))
      for (const [name, text] of Object.entries(FILES)) writeFileSync(join(dir, name), text)
      exec(dir, 'git', 'init')
      exec(
        dir,
        'npm',
        'install',
        '--prefer-offline',
        '--no-audit',
        '--no-update-notifier',
        specifier(),
      )
    })

    test('tslib is the only dependency', () => {
      const installed = readdirSync(join(dir, 'node_modules')).filter(
        (name) => !name.startsWith('.'),
      )
      assert.deepEqual(installed, ['envkeel', 'tslib'])
    })

    test('each entry works with require and with import', () => {
      const { exports } = JSON.parse(
        readFileSync(join(dir, 'node_modules/envkeel/package.json'), 'utf8'),
      )
      const entries = Object.keys(exports).filter((path) => /^\.(\/(?!dist)\w+)?$/.test(path))
      assert.deepEqual(
        ENTRIES.map(([id]) => id).sort(),
        entries.map((path) => `envkeel${path.slice(1)}`).sort(),
      )
      for (const [id, use, result] of ENTRIES) {
        const print = `Promise.resolve(${use}).then(String).then(console.log)`
        assert.equal(node('-e', `const it = require('${id}'); ${print}`), result)
        assert.equal(
          node('--input-type=module', '-e', `import * as it from '${id}'; ${print}`),
          result,
        )
      }
    })

    test('the library’s entries load none of the tools', () => {
      for (const [load, extension] of [
        ['require', 'cjs'],
        ['import', 'mjs'],
      ]) {
        const script = `const session = new (require('node:inspector').Session)()
          session.connect()
          session.on('Debugger.scriptParsed', ({ params }) => console.log(params.url))
          Promise.all(${JSON.stringify(LIBRARY)}.map((id) => ${load}(id))).then(() => session.post('Debugger.enable'))`
        const loaded = node('-e', script)
          .match(/(?<=node_modules\/).*/g)
          .sort()
        assert.deepEqual(
          loaded,
          ['config', 'index', 'node', 'presets'].map((name) => `envkeel/dist/${name}.${extension}`),
        )
      }
    })

    test('each command works', () => {
      const offered = exec(dir, bin, '--help')
        .split('Commands:')[1]
        .match(/(?<=^ {2})(?!help|envkeel|mcp)\w+/gm)
      assert.deepEqual(new Set(COMMANDS.map(([line]) => line.split(' ')[0])), new Set(offered))
      for (const [line, printed] of COMMANDS)
        assert.match(exec(dir, bin, ...line.split(' ')), printed)
    })

    test('mcp works with version 1 of the SDK', async () => {
      symlinkSync(
        here('node_modules/@modelcontextprotocol'),
        join(dir, 'node_modules/@modelcontextprotocol'),
      )
      const client = new Client({ name: 'test', version: '1' })
      await client.connect(new StdioClientTransport({ command: bin, args: ['mcp'], cwd: dir }))
      try {
        assert.equal((await client.listTools()).tools.length, 5)
        const { content } = await client.callTool({
          name: 'explain',
          arguments: { name: 'API_TOKEN' },
        })
        assert.equal(JSON.parse(content[0].text).variables[0].value, '********')
      } finally {
        await client.close()
      }
    })
  })
}
