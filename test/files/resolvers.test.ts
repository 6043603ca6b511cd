import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { inspect } from 'node:util'
import { cleanEnv, EnvValidationError, explain, mergeSources, str } from '../../src'
import { commandResolver, loadEnv, resolveSecrets } from '../../src/node'
import { expectNoPartOf, SECRET } from '../support/outcome'
import { survivorsOf, withGrandchild } from '../support/processes'
import { project } from '../support/project'

const upper = { v: (reference) => reference.slice('v://'.length).toUpperCase() }
const shell = (script) => commandResolver(['sh', '-c', script, 'sh'])
const load = (text, options = {}) =>
  loadEnv({ dir: project({ '.env': text }).dir, pure: true, ...options })

/** The error of a call that must fail, and all that anyone could print of it. */
async function failureOf(source, resolvers, options = {}) {
  const error = await resolveSecrets(source, resolvers, options).then(
    () => undefined,
    (thrown) => thrown,
  )
  expect(error).toBeInstanceOf(EnvValidationError)
  return { issues: error.issues, dump: inspect(error, { depth: 9, showHidden: true }) }
}

describe('resolveSecrets', () => {
  test('replaces the whole values whose scheme has a resolver, and leaves the source alone', async () => {
    const source = Object.freeze({
      A: 'v://a',
      PADDED: ' v://b c\r',
      OTHER: 'https://a.example',
      INSIDE: 'see v://a',
      LONGER: 'vv://a',
      INHERITED: 'constructor://a',
      NUMBER: 1,
    })
    expect({ ...(await resolveSecrets(source, upper)) }).toEqual({
      ...source,
      A: 'A',
      PADDED: 'B C',
    })
  })

  test('takes a Map, keeps a merged function, and does not resolve what it has fetched', async () => {
    const again = { v: () => 'v://again' }
    expect((await resolveSecrets(new Map([['A', 'v://a']]), again)).A).toBe('v://again')
    const merged = mergeSources((name) => (name === 'B' ? 'b' : undefined), { A: 'v://a' })
    const { A, B } = await resolveSecrets(merged, upper)
    expect([A, B]).toEqual(['A', 'b'])
  })

  test('a result is secret, and keeps its origin and what it shadowed', async () => {
    const { dir } = project({ '.env': 'NOTE=old', '.env.local': '\nNOTE=v://a' })
    const source = await resolveSecrets(loadEnv({ dir, pure: true, profile: '' }), {
      v: () => 'plain words',
    })
    const env = cleanEnv(source, { NOTE: str() })
    expect([env.NOTE, inspect(env).includes('plain')]).toEqual(['plain words', false])
    expect(explain(env)).toMatchObject([
      { value: '********', file: '.env.local', line: 2, shadowed: [{ file: '.env', line: 1 }] },
    ])
    const ofProcess = cleanEnv(await resolveSecrets({ NOTE: 'v://a' }, upper), { NOTE: str() })
    expect(explain(ofProcess)).toMatchObject([{ value: '********', origin: 'process' }])
  })

  test.each(['default', 'next', 'vite', 'compose'])(
    'a reference that the %s convention expands into another value is resolved there',
    async (convention) => {
      const text = [
        'PASS=v://pass',
        'PASSWORD=v://password',
        'BOTH=db://${PASS}:${PASSWORD}@h',
        'FURTHER=${BOTH}/x',
        'STARTS=${PASS}/path',
        'ITEM=ss',
        'BUILT=v://pa${ITEM}phrase',
      ].join('\n')
      expect({ ...(await resolveSecrets(load(text, { convention }), upper)) }).toMatchObject({
        BOTH: 'db://PASS:PASSWORD@h',
        FURTHER: 'db://PASS:PASSWORD@h/x',
        STARTS: 'PASS/path',
        BUILT: 'PASSPHRASE',
      })
    },
  )

  test('a secret stays text, whatever is in it', async () => {
    const secret = "$& ${A} $' v://b\n"
    const source = await resolveSecrets(load('A=v://a\nB=<${A}>'), { v: () => secret })
    expect([source.A, source.B]).toEqual([secret, `<${secret}>`])
  })

  test('equal references are fetched once, eight at a time', async () => {
    const asked = []
    let open = 0
    let most = 0
    async function v(reference) {
      asked.push(reference)
      most = Math.max(most, ++open)
      await sleep(1)
      open--
      return reference
    }
    const entries = Array.from({ length: 60 }, (_, at) => [`A${at}`, `v://${at % 20}`])
    await resolveSecrets(Object.fromEntries(entries), { v })
    expect([asked.length, new Set(asked).size, most]).toEqual([20, 20, 8])
  })

  test('all failures come in one error, by variable, and with none of a resolver’s words', async () => {
    const { issues, dump } = await failureOf(load('A=v://a\nB=v://a\nC=ok://c\nD=n://d\nE=t://e'), {
      v() {
        throw new Error(`403 for ${SECRET}`, { cause: SECRET })
      },
      ok: () => SECRET,
      n: () => ({ SECRET }),
      t: () => Promise.reject(SECRET),
    })
    expect(issues.map(({ name, line }) => `${name} ${line}`)).toEqual(['A 1', 'B 2', 'D 4', 'E 5'])
    expectNoPartOf(SECRET, dump, /A: Cannot resolve its v:.*signed in.*D: .*gave no string/s)
  })

  test('after a timeout the resolver is told to stop, and no further one starts', async () => {
    const signals = []
    const v = (_, { signal }) => new Promise(() => signals.push(signal))
    const source = Object.fromEntries(Array.from({ length: 9 }, (_, at) => [`A${at}`, `v://${at}`]))
    const { issues } = await failureOf(source, { v }, { timeout: 20 })
    expect(signals.map(({ aborted }) => aborted)).toEqual(Array(8).fill(true))
    expect(issues.map(({ message }) => message)).toEqual([
      ...Array(8).fill(expect.stringContaining('timed out after 0.02 s')),
      expect.stringContaining('was not asked for'),
    ])
  })

  test.each([
    [[() => 'a', upper], /must list its names/],
    [[Promise.resolve({}), upper], /must list its names/],
    [[{}], /a function for each scheme/],
    [[{}, { op: ['op', 'read'] }], /a function for each scheme/],
    [[{}, { 'op://': upper.v }], /a function for each scheme/],
    [[{}, { '--flag': upper.v }], /a function for each scheme/],
    [[{}, new Map([['v', upper.v]])], /a function for each scheme/],
    [[{}, upper, { timeout: '5s' }], /timeout must be a number/],
    [[{}, upper, { timeout: Infinity }], /timeout must be a number/],
  ])('refuses a wrong call: %#', async (args, message) => {
    await expect(resolveSecrets(...args)).rejects.toThrow(message)
  })
})

describe('a resolver that asks an HTTP server', () => {
  let hasHungUp: Promise<unknown>
  const server = createServer((request, response) => {
    if (request.url === '/hang') hasHungUp = once(response, 'close')
    else response.writeHead(request.url === '/ok' ? 200 : 404).end(SECRET)
  })
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'))
  afterAll(() => server.close().closeAllConnections())

  async function kv(reference, { signal }) {
    const url = `http://127.0.0.1:${server.address().port}/${reference.slice('kv://'.length)}`
    const response = await fetch(url, { signal })
    const text = await response.text()
    if (!response.ok) throw new Error(`${response.status}: ${text}`)
    return text
  }

  test('gives the secret', async () => {
    expect((await resolveSecrets({ A: 'kv://ok' }, { kv })).A).toBe(SECRET)
  })

  test('fails or hangs with one report, and hangs up', async () => {
    const source = { A: 'kv://ok', B: 'kv://gone', C: 'kv://hang' }
    const { dump } = await failureOf(source, { kv }, { timeout: 2000 })
    expectNoPartOf(SECRET, dump, /B: .*found nothing.*C: .*timed out/s)
    await hasHungUp
  })
})

describe('commandResolver', () => {
  test.each([
    ['a\\n', 'a'],
    ['a\\r\\n', 'a'],
    [' a\\nb \\n\\n', ' a\nb \n'],
    ['\\303\\244', 'ä'],
    ['', ''],
  ])('takes what is printed, less one line break: %j', async (printed, value) => {
    expect(await shell(`echo noise >&2; printf '${printed}'`)('v://a')).toBe(value)
  })

  test('the reference is one last argument, and no shell reads it', async () => {
    const app = project()
    const reference = `v://a b; touch ${app.path('x')} $(touch ${app.path('x')}) --help 'q" *`
    expect(await commandResolver(['printf', '%s|', 'first'])(reference)).toBe(`first|${reference}|`)
    expect(existsSync(app.path('x'))).toBe(false)
    await expect(commandResolver(['echo'])('--version')).rejects.toThrow('take it for a flag')
  })

  test.each([
    [
      shell(`echo ${SECRET}; echo "bad ${SECRET}" >&2; exit 3`),
      /sh exited with code 3.*Run it yourself/s,
    ],
    [shell(`echo "You are not signed in ${SECRET}" >&2; exit 1`), /seems not to be signed in/],
    [shell(`echo ${SECRET}; kill -9 $$`), /sh was ended by SIGKILL/],
    [shell(`printf '${SECRET}\\377'`), /sh printed no UTF-8 text/],
    [shell(`printf '${SECRET}\\0'`), /sh printed no UTF-8 text/],
    [commandResolver(['yes', SECRET]), /yes printed over 8 MiB/],
    [commandResolver(['op read', SECRET]), /op read cannot be started: there is no such program/],
  ])('a program that fails gives the cause and no secret: %#', async (v, cause) => {
    expectNoPartOf(SECRET, (await failureOf({ A: `v://${SECRET}` }, { v })).dump, cause)
  })

  test('a program that asks for input gets none, and does not hang', async () => {
    expect(await shell('cat; echo done')('v://a')).toBe('done')
  })

  test.each([
    ['succeeds', 'echo a', true],
    ['succeeds while its child has its output open', 'sleep 600 & echo a', true],
    ['fails', 'exit 1', false],
    ['hangs', 'wait', false],
  ])('a program that %s leaves no child behind', async (_, rest, succeeds) => {
    const app = project()
    const v = commandResolver(withGrandchild(app.path('pids'), rest))
    const [{ status }] = await Promise.allSettled([
      resolveSecrets({ A: 'v://a' }, { v }, { timeout: 3000 }),
    ])
    expect(status === 'fulfilled').toBe(succeeds)
    expect(await survivorsOf(app.read('pids').trim().split(' '))).toEqual([])
  })

  test.each([
    ['SIGINT', '', [null, 'SIGINT']],
    ['SIGTERM', '', [null, 'SIGTERM']],
    ['SIGUSR2', "process.on('SIGUSR2', () => process.exit(4))", [4, null]],
  ])('nor does one whose caller gets %s', async (signal, handler, ending) => {
    const app = project()
    const command = JSON.stringify(withGrandchild(app.path('pids'), 'wait'))
    app.write(
      'main.mjs',
      `import { commandResolver, resolveSecrets } from 'envkeel/node'\n${handler}
      await resolveSecrets({ A: 'v://a' }, { v: commandResolver(${command}) })`,
    )
    const child = spawn(process.execPath, [app.path('main.mjs')])
    while (!existsSync(app.path('pids'))) await sleep(10)
    child.kill(signal)
    expect(await once(child, 'exit')).toEqual(ending)
    expect(await survivorsOf(app.read('pids').trim().split(' '))).toEqual([])
  })

  test.each([['op read'], [[]], [['']], [['op', 1]]])('refuses %j for a command', (command) => {
    expect(() => commandResolver(command)).toThrow('takes a program and its arguments')
  })
})
