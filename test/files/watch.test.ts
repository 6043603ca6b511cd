import { renameSync, rmSync, symlinkSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { inspect } from 'node:util'
import { EnvValidationError, group, list, num, str } from '../../src'
import { EnvFileError, watchEnv } from '../../src/node'
import { expectNoPartOf, SECRET } from '../support/outcome'
import { project } from '../support/project'

const specs = {
  A: num(),
  TOKEN: str({ default: '' }),
  db: group({ hosts: list({ default: ['x'] }) }),
}
const watchers = []
afterEach(() => {
  for (const watcher of watchers.splice(0)) watcher.close()
})

function watch(app = project({ '.env': 'A=1' })) {
  const watcher = watchEnv(specs, { dir: app.dir, override: {}, interval: 10 })
  const events = []
  watcher.onChange((changes) => events.push(changes))
  watcher.onError((error) => events.push(error))
  watchers.push(watcher)
  const next = async () => {
    while (!events.length) await sleep(5)
    return events.shift()
  }
  return { app, watcher, events, next }
}

test('follows writes, renames, new files and removals, one event each', async () => {
  const { app, watcher, next } = watch()
  app.write('.env', 'A=2')
  expect(await next()).toEqual({ A: { old: 1, new: 2 } })
  app.write('tmp', 'A=3\nDB_HOSTS=y')
  renameSync(app.path('tmp'), app.path('.env'))
  expect(await next()).toEqual({
    A: { old: 2, new: 3 },
    db: { old: { hosts: ['x'] }, new: { hosts: ['y'] } },
  })
  app.write('.env.local', 'A=4')
  expect(await next()).toEqual({ A: { old: 3, new: 4 } })
  rmSync(app.path('.env.local'))
  expect(await next()).toEqual({ A: { old: 4, new: 3 } })
  expect(watcher.current.A).toBe(3)
})

test('follows Kubernetes’ swap of a link', async () => {
  const app = project({ 'v1/.env': 'A=1', 'v2/.env': 'A=2' })
  symlinkSync('v1', app.path('..data'))
  symlinkSync('..data/.env', app.path('.env'))
  const { next } = watch(app)
  symlinkSync('v2', app.path('..next'))
  renameSync(app.path('..next'), app.path('..data'))
  expect(await next()).toEqual({ A: { old: 1, new: 2 } })
})

test('a bad edit keeps the last good env, and a save that changes nothing is silent', async () => {
  const { app, watcher, next } = watch()
  app.write('.env', 'A=x')
  expect(await next()).toBeInstanceOf(EnvValidationError)
  app.write('.env', 'A=${B:?}')
  expect(await next()).toBeInstanceOf(EnvFileError)
  expect(watcher.current.A).toBe(1)
  app.write('.env', '# note\nA=1.0\nDB_HOSTS=x')
  await sleep(100)
  app.write('.env', 'A=2')
  expect(await next()).toEqual({ A: { old: 1, new: 2 } })
})

test('listeners choose names, unsubscribe, may throw, and log no secret', async () => {
  const { app, watcher, events, next } = watch()
  const [named, other, gone] = [jest.fn(), jest.fn(), jest.fn()]
  watcher.onChange(async () => {
    throw new Error('mine')
  })
  watcher.onChange(named, ['TOKEN'])
  watcher.onChange(other, ['DB_HOSTS'])
  watcher.onChange(gone)()
  app.write('.env', `A=2\nTOKEN=${SECRET}`)
  expectNoPartOf(SECRET, inspect(await next()), /A: .*TOKEN: .*\*{8}/s)
  expect(await next()).toEqual(new Error('mine'))
  expect(named.mock.calls).toEqual([[{ TOKEN: { old: '', new: SECRET } }, watcher.current]])
  expect([other.mock.calls, gone.mock.calls]).toEqual([[], []])
  watcher.close()
  app.write('.env', 'A=3')
  await sleep(100)
  expect(events).toEqual([])
})

describe('a listener names a dotted path', () => {
  const text = str({ default: '' })
  const nested = { db: group({ host: text, user: text, pool: group({ max: text }) }) }

  test.each([
    ['DB_HOST=a', ['db', 'db.host', 'DB_HOST']],
    ['DB_USER=a', ['db']],
    ['DB_POOL_MAX=1', ['db', 'db.pool', 'db.pool.max']],
  ])('%s is heard under %j', async (line, heard) => {
    const app = project()
    const watcher = watchEnv(nested, { dir: app.dir, override: {}, interval: 10 })
    watchers.push(watcher)
    const [inArrays, alone] = [[], []]
    for (const name of ['db', 'db.host', 'DB_HOST', 'db.pool', 'db.pool.max']) {
      watcher.onChange(() => inArrays.push(name), [name])
      watcher.onChange(() => alone.push(name), name)
    }
    app.write('.env', line)
    await new Promise((resolve) => watcher.onChange(resolve))
    expect([inArrays, alone]).toEqual([heard, heard])
  })

  test('and one that can never fire gets a warning', () => {
    const onWarning = jest.fn()
    const watcher = watchEnv(nested, { dir: project().dir, override: {}, onWarning })
    watchers.push(watcher)
    watcher.onChange(() => {}, ['db.host', 'db.hots'])
    expect(onWarning.mock.calls).toMatchObject([
      [{ name: 'db.hots', message: expect.stringContaining('Did you mean db.host?') }],
    ])
  })
})

test('does not keep the process alive', () => {
  const app = project({ 'main.mjs': `import { watchEnv } from 'envkeel/node'; watchEnv({})` })
  expect(app.node('main.mjs')).toMatchObject({ status: 0, output: '' })
})
