import { existsSync } from 'node:fs'
import { project } from '../../support/project'

const manifest = (name, scripts = {}) => JSON.stringify({ dependencies: { [name]: '*' }, scripts })
const appOf = (name, prefix, files = {}) =>
  project({
    'package.json': manifest(name),
    '.env': `${prefix}API_URL=https://a.example\nPORT=80\n`,
    'src/main.ts': '',
    ...files,
  })
const namesIn = (app) =>
  JSON.parse(app.envkeel('explain --json').stdout)
    .variables.map(({ name }) => name)
    .sort()

test('Next.js gets a module for each side, and advice on the plugin', () => {
  const app = appOf('next', 'NEXT_PUBLIC_', { 'next.config.mjs': 'export default {}' })
  expect(app.envkeel('init --dry-run').stdout).toMatch(
    /^\/\/ src\/env\.ts\n.*\n\/\/ src\/env\.client\.ts\n/s,
  )
  expect(existsSync(app.path('src/env.client.ts'))).toBe(false)

  const { stdout, stderr } = app.envkeel('init')
  expect(stdout).toContain('Wrote src/env.ts and src/env.client.ts with 2 variables')
  expect(stderr).toMatch(/next\.config\.mjs.*withEnvkeel/)
  expect(app.read('src/env.ts')).toBe(`import 'server-only'
import { cleanEnv, port } from 'envkeel'

export { clientEnv } from './env.client'

export const specs = {
  PORT: port(),
}

export const env = cleanEnv(process.env, specs)
`)
  expect(app.read('src/env.client.ts')).toBe(`import { cleanEnv, url } from 'envkeel'

export const clientSpecs = {
  NEXT_PUBLIC_API_URL: url(),
}

// The bundler inlines only a name that is written in full.
const source = {
  NODE_ENV: process.env.NODE_ENV,
  NEXT_PUBLIC_API_URL: process.env.NEXT_PUBLIC_API_URL,
}

export const clientEnv = cleanEnv(source, clientSpecs, { clientPrefix: 'NEXT_PUBLIC_' })
`)
  expect(app.envkeel('check --strict').status).toBe(0)
  expect(namesIn(app)).toEqual(['NEXT_PUBLIC_API_URL', 'PORT'])
})

test.each([
  ['next', 'NEXT_PUBLIC_', { 'src/pages/index.tsx': '' }],
  ['expo', 'EXPO_PUBLIC_', {}],
  ['react-scripts', 'REACT_APP_', {}],
])('%s gets two modules, and no server-only where it would fail', (name, prefix, files) => {
  const app = appOf(name, prefix, files)
  app.envkeel('init')
  expect(app.read('src/env.ts')).toMatch(/\nimport '\.\/env\.client'\n.*\{ shared: \[\] \}/s)
  expect(app.read('src/env.ts')).not.toMatch(/server-only|clientEnv/)
  expect(namesIn(app)).toEqual([`${prefix}API_URL`, 'PORT'].sort())
  expect(app.read('src/env.client.ts')).toContain(`process.env.${prefix}API_URL`)
  expect(app.envkeel('check --strict').status).toBe(0)
})

test.each([
  ['vite', 'VITE_', 'src/env.ts', {}],
  ['vite', 'VITE_', 'src/env.ts', { start: 'node server.js', build: 'vite build --ssr a.ts' }],
  ['vite', 'VITE_', 'src/env.ts', { start: 'node .output/index.mjs', dev: 'vite dev' }],
  ['astro', 'PUBLIC_', 'src/env.ts', {}],
  ['@sveltejs/kit', 'PUBLIC_', 'src/config/env.ts', {}],
])(
  '%s gets one module for the plugin, with %s in %s and the scripts %j',
  (name, prefix, file, scripts) => {
    const app = appOf(name, prefix, { 'package.json': manifest(name, scripts) })
    expect(app.envkeel('init').stderr).toContain('envkeel/vite')
    expect(app.read(file)).toContain(
      `cleanEnv(import.meta.env, specs, { clientPrefix: '${prefix}' })`,
    )
    expect(app.read(file)).not.toContain('envkeel/node')
    expect(app.envkeel('check --strict').status).toBe(0)
  },
)

test('a module leaves its prefix to a config that has envPrefix', () => {
  const app = appOf('vite', 'APP_', { 'vite.config.ts': "export default { envPrefix: 'APP_' }" })
  app.envkeel('init')
  expect(app.read('src/env.ts')).toContain('cleanEnv(import.meta.env, specs)')
})

test('a framework’s project with only a jsconfig.json gets JavaScript', () => {
  const app = appOf('next', 'NEXT_PUBLIC_', { 'jsconfig.json': {} })
  expect(app.envkeel('init').stdout).toContain('Wrote src/env.js and src/env.client.js')
  expect(app.envkeel('check').status).toBe(0)
})

test('a conversion gets the advice on the plugin too', () => {
  const app = appOf('next', 'NEXT_PUBLIC_', {
    'old.ts': "import { cleanEnv, port } from 'envalid'\ncleanEnv(process.env, { PORT: port() })",
  })
  expect(app.envkeel('init --from old.ts').stderr).toContain('in place of any import of the env')
})

test('a config that has the plugin gets no advice', () => {
  const app = appOf('vite', 'VITE_', { 'vite.config.ts': "import { envkeel } from 'envkeel/vite'" })
  expect(app.envkeel('init')).toMatchObject({ status: 0, stderr: '' })
})

test.each([
  ['--plain', 'next', {}],
  ['-o -', 'next', {}],
  ['-o env.cjs', 'next', {}],
  ['--convention default', 'next', {}],
  ['', 'nuxt', {}],
  ['', 'vite', { start: 'node server.js' }],
])('init %s in %s with the scripts %j writes a module for a server', (flags, name, scripts) => {
  const app = appOf(name, 'VITE_', { 'package.json': manifest(name, scripts) })
  const result = JSON.parse(app.envkeel(`init --dry-run --json ${flags}`.trim()).stdout)
  expect(result.content).toContain('cleanEnv(loadEnv(')
  expect(result.client).toBeUndefined()
  expect(result.warnings).toMatchObject([{ code: 'server-only' }])
})

test('a client module that exists is not replaced unasked, and nothing is written', () => {
  const app = appOf('next', 'NEXT_PUBLIC_', { 'src/env.client.ts': '// mine' })
  expect(app.envkeel('init')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('src/env.client.ts exists'),
  })
  expect([app.read('src/env.client.ts'), existsSync(app.path('src/env.ts'))]).toEqual([
    '// mine',
    false,
  ])
})

test('a data spec is converted to the framework’s modules', () => {
  const app = appOf('next', 'NEXT_PUBLIC_', { '.env.schema': 'NEXT_PUBLIC_API_URL=url\nPORT=port' })
  app.envkeel('init --from .env.schema')
  expect(app.read('src/env.client.ts')).toContain('NEXT_PUBLIC_API_URL: url()')
})

describe('--update', () => {
  test('adds each variable to its side, and names a public one in the source', () => {
    const app = appOf('next', 'NEXT_PUBLIC_')
    app.envkeel('init')
    app.write('.env.local', 'NEXT_PUBLIC_ON=true')
    expect(app.envkeel('init --update').stdout).toBe('Added to src/env.client.ts: NEXT_PUBLIC_ON\n')
    app.write('.env.local', 'NEXT_PUBLIC_ON=true\nNEXT_PUBLIC_N=3\nWAIT=5')
    app.envkeel('init --update')

    expect(app.read('src/env.client.ts')).toContain(
      '  NEXT_PUBLIC_ON: process.env.NEXT_PUBLIC_ON,\n  NEXT_PUBLIC_N: process.env.NEXT_PUBLIC_N,\n}',
    )
    expect(app.read('src/env.client.ts')).not.toContain('WAIT')
    expect(app.read('src/env.ts')).toMatch(/PORT: port\(\),\n {2}WAIT: int\(\),\n}/)
    expect(app.envkeel('check --strict').status).toBe(0)
  })

  test.each([
    ['{ ...process.env, NEXT_PUBLIC_A: process.env.NEXT_PUBLIC_A }', ['NEXT_PUBLIC_API_URL']],
    ['{ NEXT_PUBLIC_A: process.env.NEXT_PUBLIC_A }', ['NEXT_PUBLIC_API_URL', 'PORT']],
    ['{ ...(globalThis.__ENV__ ?? process.env), NODE_ENV: process.env.NODE_ENV }', []],
    ['process.env', []],
  ])('in the source %s, it names %j', (source, named) => {
    const app = appOf('next', 'NEXT_PUBLIC_', {
      'src/env.ts': `import { cleanEnv, str } from 'envkeel'
export const env = cleanEnv(${source}, { NEXT_PUBLIC_A: str() }, { clientPrefix: 'NEXT_PUBLIC_' })`,
    })
    expect(app.envkeel('init --update').stdout).toContain('NEXT_PUBLIC_API_URL, PORT')
    const isNamed = (name) => app.read('src/env.ts').includes(`${name}: process.env.${name}`)
    expect(['NEXT_PUBLIC_API_URL', 'PORT'].filter(isNamed)).toEqual(named)
  })
})
