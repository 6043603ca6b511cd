import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { symlinkSync } from 'node:fs'
import fc from 'fast-check'
import { redactor } from '../../../src'
import { StreamRedactor, StreamSearch } from '../../../src/tools/run/stream-redactor'
import { BIN, project, start } from '../../support/project'
import { lineFor, ROWS, randomText } from '../../support/secret-rows'

const MASK = '********'
const TOKEN = `t${randomText(23, 'run')}`
const KEY = ROWS.find(({ name }) => name === 'DEPLOY')

const app = project({
  '.env': `API_TOKEN=${TOKEN}\n${lineFor(KEY)}\nPIN=plum-tree\nOPEN_KEY=for-everyone\nA_PASS=mot-de-passé`,
  'env.schema.json': {
    API_TOKEN: { type: 'string' },
    PIN: { type: 'string', secret: true },
    OPEN_KEY: { type: 'string', secret: false },
  },
})
const inNode = (code) => ['run', '--redact', '--', 'node', '-e', code]
const inShell = (code) => ['run', '--redact', '--', 'sh', '-c', code]

test('it masks the secrets of the spec, the files and the process, in both outputs', () => {
  const print = 'echo "$API_TOKEN $PIN $A_PASS $CI_TOKEN $OPEN_KEY $RUN"'
  const ambient = { CI_TOKEN: randomText(12, 'ci'), RUN: randomText(24, 'id') }
  const expected = `${MASK} ${MASK} ${MASK} ${MASK} for-everyone ${ambient.RUN}\n`
  const result = app.envkeel(inShell(`${print}; ${print} >&2`), ambient)
  expect(result).toMatchObject({ status: 0, stdout: expected, stderr: expected })
  expect(app.envkeel('run -- printenv API_TOKEN').stdout).toBe(`${TOKEN}\n`)
})

test('it masks what a spec module derives from its secrets', () => {
  const own = project({
    '.env': `API_TOKEN=${TOKEN}`,
    'env.mjs': `import { cleanEnv, str } from 'envkeel'
      const derive = (env) => ({ signingKey: [...env.API_TOKEN].reverse().join('') })
      console.log(JSON.stringify(cleanEnv(process.env, { API_TOKEN: str() }, { derive })))`,
  })
  const { stdout } = own.envkeel('run --redact node env.mjs')
  expect(JSON.parse(stdout)).toEqual({ API_TOKEN: MASK, signingKey: MASK })
})

test('it masks a secret that is written a byte at a time, and a key of several lines', () => {
  const code = `const { API_TOKEN, DEPLOY } = process.env
    const bytes = [...Buffer.from('<' + API_TOKEN + '>' + DEPLOY + '\\n')]
    const timer = setInterval(() => bytes.length ? process.stdout.write(Buffer.from([bytes.shift()])) : clearInterval(timer), 1)
    for (const line of DEPLOY.split('\\n')) console.error('key:', line)`
  const { stdout, stderr } = app.envkeel(inNode(code))
  expect(stdout).toBe(`<${MASK}>${MASK}\n`)
  expect(stderr).toMatch(/^key: -----BEGIN.*\nkey: \*{8}\nkey: \*{8}\nkey: -----END.*\n$/)
})

test('however a text is cut into chunks, it comes out as a redactor gives it', () => {
  const long = randomText(1200, 'long')
  const secrets = { A_KEY: 'abababab', B_KEY: 'ababcdcd', C_KEY: 'ababcdcdef', D_KEY: long }
  const hide = redactor(secrets)
  const search = new StreamSearch(Object.values(secrets))
  const pieces = fc.constantFrom(
    'ab',
    'abab',
    'cd',
    'cdcd',
    'ef',
    ' ',
    '\n',
    long,
    long.slice(0, 700),
  )
  const sizes = fc.array(fc.constantFrom(1, 2, 5, 9, 511, 512, 600), { minLength: 1 })
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 12 }), sizes, (parts, chunkSizes) => {
      const text = parts.join('')
      const stream = new StreamRedactor(search)
      let output = ''
      let at = 0
      for (const size of [...chunkSizes, text.length]) {
        output += stream.push(text.slice(at, at + size))
        at += size
      }
      expect(output + stream.flush()).toBe(hide(text))
    }),
    { seed: 5, numRuns: 600 },
  )
})

test('other bytes pass unchanged, also to a slow reader and at the very end', () => {
  const bytes = Buffer.from(Array.from({ length: 3e6 }, (_, at) => (at * at + (at >> 8)) % 256))
  const written = Buffer.concat([bytes, Buffer.from(TOKEN.slice(0, 12))])
  app.write('bytes', written)
  const { stdout } = spawnSync('sh', ['-c', '"$0" run --redact cat bytes | (sleep 2; cat)', BIN], {
    cwd: app.dir,
    maxBuffer: 2 ** 23,
  })
  expect(stdout.equals(written)).toBe(true)
})

test('a prompt that ends as a secret starts is not held back, and the rest of a secret still is', async () => {
  const { child, printed } = start(app, ...inShell('printf "Go on? t"; read -r rest; echo "$rest"'))
  await printed('Go on? t')
  child.stdin.end(`${TOKEN.slice(1)}\n`)
  expect(await printed('\n')).toBe(`Go on? t${MASK}\n`)
})

test('a secret that trickles out shows no more than its first 7 characters', () => {
  const pieces = [TOKEN.slice(0, 2), TOKEN.slice(2, 8), TOKEN.slice(8, 10), TOKEN.slice(10)]
  const { stdout } = app.envkeel(
    inShell(pieces.map((one) => `printf ${one}`).join('; sleep 0.7; ')),
  )
  expect([MASK, TOKEN.slice(0, 2) + MASK]).toContain(stdout)
})

test('it masks what the command base64 makes of a secret', () => {
  const B_KEY = randomText(150, 'wrapped')
  expect(app.envkeel(inShell('printf %s $B_KEY | base64'), { B_KEY }).stdout).toBe(`${MASK}\n`)
})

test('a script may write to /dev/stderr', () => {
  const result = app.envkeel(inShell('echo $API_TOKEN > /dev/stderr'))
  expect(result).toMatchObject({ status: 0, stderr: `${MASK}\n` })
})

test('it works where there is no mkfifo', () => {
  app.write('bin/.keep', '')
  symlinkSync(process.execPath, app.path('bin/node'))
  const { stdout } = app.envkeel(inNode('console.log(process.env.PIN)'), { PATH: app.path('bin') })
  expect(stdout).toBe(`${MASK}\n`)
})

test.each([
  ['its exit code', 'echo last; exit 7', 7],
  ['its exit code, though a process stays behind', '(sleep 110 &) ; echo last; exit 3', 3],
])('the program keeps %s', (_, script, status) => {
  expect(app.envkeel(inShell(script))).toMatchObject({ status, stdout: 'last\n' })
})

test('a program that cannot start is named', () => {
  expect(app.envkeel('run --redact nothing')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Cannot start nothing'),
  })
})

test('a reader that goes away ends the program as it would without us', () => {
  const script = '("$0" run --redact yes; echo "ended $?" >&2) | head -n 1'
  expect(app.exec('sh', ['-c', script, BIN])).toMatchObject({
    stdout: 'y\n',
    stderr: 'ended 141\n',
  })
})

test.each([
  [
    "process.on('SIGTERM', () => { console.log(process.env.PIN); process.exit(5) })",
    [5, null],
    `up\n${MASK}\n`,
  ],
  ['', [null, 'SIGTERM'], 'up\n'],
])('a signal is passed on, and the last words come out: %#', async (handler, ending, output) => {
  const code = `${handler}; console.log('up'); setInterval(() => {}, 99)`
  const { child, printed } = start(app, ...inNode(code))
  await printed('up')
  child.kill('SIGTERM')
  expect(await once(child, 'close')).toEqual(ending)
  expect(await printed('')).toBe(output)
})
