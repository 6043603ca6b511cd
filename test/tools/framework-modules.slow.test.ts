import { project } from '../support/project'

test.each([
  ["import { env as source } from '$env/dynamic/private'"],
  ["import * as source from '$env/static/private'"],
  ["import { PORT } from 'astro:env/server'\nconst source = { PORT }"],
  ["import { env as source } from 'cloudflare:workers'"],
  ["import { building } from '$app/environment'\nconst source = building ? {} : process.env"],
  ["import 'server-only'\nconst source = process.env"],
  ["import { source } from '$lib/source'"],
])('check reads a spec with %s', (start) => {
  const app = project({
    'package.json': { dependencies: { '@sveltejs/kit': '*' } },
    'src/lib/source.ts': 'export const source = process.env',
    'src/env.ts': `${start}\nimport { cleanEnv, port } from 'envkeel'\ncleanEnv(source, { PORT: port() })`,
  })
  app.write('.env', 'PORT=80')
  expect(app.envkeel('check').status).toBe(0)
  app.write('.env', 'PORT=x')
  expect(app.envkeel('check')).toMatchObject({
    status: 1,
    output: expect.stringContaining('PORT: Invalid port'),
  })
})

const PATHS = { compilerOptions: { paths: { '@/*': ['./src/*'] } } }

test.each([
  [
    {
      'tsconfig.json': { references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': PATHS,
    },
  ],
  [{ 'jsconfig.json': PATHS }],
])('paths are found in %j', (configs) => {
  const app = project({
    ...configs,
    'src/specs.ts': "import { port } from 'envkeel'\nexport const specs = { PORT: port() }",
    'src/env.ts': "export { specs } from '@/specs'",
  })
  expect(app.envkeel('check').output).toContain('PORT: Not set')
})

test('a fault in a module whose env is handed on is named', () => {
  const app = project({
    'env.ts': "export { clientEnv } from './env.client'",
    'env.client.ts': 'export const clientEnv = (',
  })
  expect(app.envkeel('check')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/ParseError.*env\.client\.ts/s),
  })
})

test('a module that makes the public script runs to its end', () => {
  const app = project({
    'env.ts': `import { cleanEnv, port, publicEnvScript } from 'envkeel'
      export const script = publicEnvScript(cleanEnv(process.env, {}, { shared: [] }))
      cleanEnv(process.env, { PORT: port() })`,
  })
  expect(app.envkeel('check').output).toContain('PORT: Not set')
})
