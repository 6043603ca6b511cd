import { existsSync } from 'node:fs'
import { runInNewContext } from 'node:vm'
import { expectNoPartOf, SECRET } from '../../support/outcome'
import { project } from '../../support/project'

const SPEC = `import { cleanEnv, int, secret, str, url } from 'envkeel'
export const env = cleanEnv(process.env, {
  VITE_URL: url(), VITE_N: int({ default: 1 }), STAGE: str({ default: 'local' }),
  API_KEY: secret(), POOL: int({ default: 2 }),
}, { clientPrefix: 'VITE_', shared: ['STAGE'] })`
const GOOD = { VITE_URL: 'https://a.example' }

function valuesIn(script) {
  const page = {}
  runInNewContext(script, page)
  return { ...page.__ENV__ }
}

test('it writes the raw public values, needs no server variable, and writes none', () => {
  const app = project({ 'env.ts': SPEC, '.env': 'VITE_N=007' })
  const values = { ...GOOD, STAGE: '</script>' }
  for (const more of [{}, { API_KEY: SECRET, VITE_UNDECLARED: 'a' }]) {
    expect(app.envkeel('generate public-env', { ...values, ...more }).status).toBe(0)
    expect(valuesIn(app.read('public-env.js'))).toEqual({ ...values, VITE_N: '007' })
  }
  expect(app.read('public-env.js')).not.toContain('<')
})

test.each([
  [{}, /VITE_URL: Not set/],
  [{ VITE_URL: 'nope' }, /VITE_URL: Invalid url/],
  [{ ...GOOD, POOL: 'x' }, /POOL: Invalid int/],
])('with %j it reports, and writes nothing', (values, report) => {
  const app = project({ 'env.ts': SPEC })
  const { status, output } = app.envkeel('generate public-env', values)
  expect([status, output]).toEqual([1, expect.stringMatching(report)])
  expect(existsSync(app.path('public-env.js'))).toBe(false)
})

test.each([
  ['next', {}, 'public/public-env.js'],
  ['vite', {}, 'dist/public-env.js'],
  ['vite', { 'dist/client/index.html': '' }, 'dist/client/public-env.js'],
  ['react-scripts', {}, 'build/public-env.js'],
])('in %s with %j, the file is %s', (name, files, file) => {
  const app = project({
    'env.ts': SPEC,
    'package.json': { dependencies: { [name]: '*' } },
    ...files,
  })
  app.envkeel('generate public-env', GOOD)
  expect(valuesIn(app.read(file))).toMatchObject(GOOD)
})

test('a public value that holds a secret is refused, and not printed', () => {
  const app = project({ 'env.ts': SPEC, '.env': `API_KEY=${SECRET}\nSTAGE=a-\${API_KEY}` })
  const { status, output } = app.envkeel('generate public-env -o -', GOOD)
  expect(status).toBe(1)
  expectNoPartOf(SECRET, output, /STAGE: .*holds the value of the secret API_KEY/)
})

test('what derive throws in a browser’s validation shows no secret of the server’s', () => {
  const derive = 'derive: () => { throw new Error(`bad ${process.env.API_KEY}`) }, shared'
  const app = project({
    'env.ts': SPEC.replace('shared', derive).replace('POOL', 'LACKING: str(), POOL'),
  })
  const { status, output } = app.envkeel('generate public-env', { ...GOOD, API_KEY: SECRET })
  expect(status).toBe(1)
  expectNoPartOf(SECRET, output, /derive: /)
})

test('--check compares, and another’s file is replaced only by force', () => {
  const app = project({ 'env.ts': SPEC, 'public-env.js': 'mine()' })
  expect(app.envkeel('generate public-env', GOOD).status).toBe(2)
  expect(app.envkeel('generate public-env --check', GOOD).status).toBe(1)
  expect(app.read('public-env.js')).toBe('mine()')
  expect(app.envkeel('generate public-env --force', GOOD).status).toBe(0)
  expect(app.envkeel('generate public-env --check', GOOD).status).toBe(0)
})

test('a spec with no public variable is an error', () => {
  const app = project({ '.env.schema': 'PORT=port:default=80' })
  expect(app.envkeel('generate public-env')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no public variable'),
  })
})
