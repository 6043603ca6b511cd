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
