import { check, init } from '../../../src/tools'
import { project } from '../../support/project'

/** The env of the module that `init` writes, as its program gets it. */
async function initialised(envFile, settings, files = {}) {
  const app = project({ 'package.json': { envkeel: settings }, '.env': envFile, ...files })
  const { content, warnings } = await init({ cwd: app.dir, spec: 'env.cjs' })
  const { stdout } = app.exec('node', ['-p', "JSON.stringify(require('./env.cjs').env)"])
  return { env: JSON.parse(stdout), content, warnings }
}

const SECTIONS =
  'NAME=a\n[DB]\nHOST=db\nPOOL_SIZE=5\n[/DB]\nDEBUG=true\n[WEB_SERVER]\nPORT=80\nPORT_2=81'

test('each section becomes a group', async () => {
  const { env, content, warnings } = await initialised(SECTIONS, { sections: true })
  expect(env).toEqual({
    NAME: 'a',
    db: { host: 'db', poolSize: 5 },
    DEBUG: true,
    webServer: { port: 80, port_2: 81 },
  })
  expect(content).toContain('  db: group({\n    host: host(),\n    poolSize: int(),\n  }),\n')
  expect(warnings).toEqual([])
})

test.each([
  ['[db]\nHOST=a\nuser=b', { db: { host: 'a', user: 'b' } }],
  ['[my-app.cache]\nSIZE=1', { myAppCache: { size: 1 } }],
  ['[A]\nX=1\n[B]\nX=2\n[A]\nY=3', { a: { x: 1, y: 3 }, b: { x: 2 } }],
  ['db=1\n[DB]\nHOST=a', { db: 1, DB_HOST: 'a' }],
  ['[DB]\nHOST=a\nhost=b', { DB_HOST: 'a', DB_host: 'b' }],
  ['[DB]\nX=1\n[db]\nX=2', { db: { x: 1 }, db_X: 2 }],
])('%j loses no variable', async (envFile, env) => {
  expect((await initialised(envFile, { sections: true })).env).toEqual(env)
})

test('without the setting, the groups read the names as they are written', async () => {
  const { env, warnings } = await initialised('[DB]\nDB_HOST=a\n[MAIL]\nSMTP_PORT=25', {})
  expect(env).toEqual({ db: { host: 'a' }, mail: { smtpPort: 25 } })
  expect(warnings).toMatchObject([{ code: 'sections', file: '.env' }])
})

test.each([
  ['env.schema.json', '"poolSize": { "type": "int" }'],
  ['.env.schema', 'DB_POOL_SIZE=int'],
])('%s reads the sections too', async (spec, text) => {
  const cwd = project({ 'package.json': { envkeel: { sections: true } }, '.env': SECTIONS }).dir
  expect((await init({ cwd, spec })).content).toContain(text)
  expect(await check({ cwd, strict: true })).toMatchObject({ ok: true, warnings: [] })
})

test('the module loads the files by the settings, as the command does', async () => {
  const settings = { encoding: 'windows-1252', secretsDir: 'run', secretFiles: true }
  const files = { 'run/PIN': '7', 'a.js': 'use(process.env.PIN)' }
  const { env, content } = await initialised(Buffer.from('CITY=Köln', 'latin1'), settings, files)
  expect(env).toEqual({ CITY: 'Köln', PIN: '7' })
  expect(content).toContain('secretFiles: specs')
})
