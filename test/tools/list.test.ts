import { list } from '../../src/tools'
import { expectNoPartOf, SECRET } from '../support/outcome'
import { project } from '../support/project'

const FILES = {
  '.env': `PORT=8080\nAPI_TOKEN=${SECRET}\nDB_URL=postgres://app:${SECRET}@db/shop\nLEFTOVER=true`,
  '.env.production': 'PORT=80',
  '.env.example': 'PORT=\nDB_URL=',
}

test('from a spec, it follows the reads of the validated env', () => {
  const app = project({
    ...FILES,
    'env.ts': `import { cleanEnv, group, list, port, str, url } from 'envkeel'
      import { loadEnv } from 'envkeel/node'
      export const env = cleanEnv(loadEnv(), {
        PORT: port({ default: 3000 }),
        API_TOKEN: str({ devDefault: '${SECRET}' }),
        db: group({ url: url(), hosts: list(url(), { requiredWhen: () => true }) }),
        MODE: str({ choices: ['a', 'b'], from: ['MODE', 'OLD_MODE'], desc: 'How' }),
      })
      String(env.PORT)`,
    'a.ts': `import { env } from './env'
      const { PORT, db } = env
      use(PORT, db.url, other.MODE)`,
    'b.js': 'use(process.env.PORT, process.env.OLD_MODE)',
    'b.test.js': 'use(process.env.API_TOKEN)',
  })
  expect(app.envkeel('list', { OLD_MODE: 'a' }).output).toBe(
    `NAME       TYPE         NEED         DEFAULT                  SECRET  SET IN                     READ IN
PORT       port         optional     3000                     no      .env:1, .env.production:1  a.ts:2, b.js:1 and 1 more
API_TOKEN  str          required     ******** in development  yes     .env:2                     -
DB_URL     url          required     -                        yes     .env:3                     a.ts:3
DB_HOSTS   list of url  conditional  -                        no      -                          -
MODE       str          required     -                        no      process                    b.js:1
`,
  )
  const { stdout } = app.envkeel('list --json')
  expectNoPartOf(SECRET, stdout, '"from": "spec"')
  expect(JSON.parse(stdout).variables.at(-1)).toEqual({
    name: 'MODE',
    type: 'str',
    need: 'required',
    choices: ['a', 'b'],
    description: 'How',
    secret: false,
    setIn: [],
    setInProcess: false,
    readIn: [{ file: 'b.js', line: 1 }],
  })
})

test('without a spec, it goes by the files and the code', async () => {
  const code = `use(process.env.PORT ?? 3000, process.env.DB_URL, process.env.API_TOKEN || '${SECRET}')
    if (process.env.VERBOSE) log()`
  const result = await list({ cwd: project({ ...FILES, 'a.js': code }).dir })
  expectNoPartOf(SECRET, JSON.stringify(result), '"from":"project"')
  expect(result.variables).toMatchObject([
    { name: 'PORT', type: 'port', need: 'optional', default: '3000', secret: false },
    {
      name: 'DB_URL',
      type: 'url',
      need: 'required',
      secret: true,
      setIn: [{ file: '.env', line: 3 }],
    },
    { name: 'API_TOKEN', type: 'str', need: 'required', secret: true },
    { name: 'LEFTOVER', type: 'bool', need: 'unknown', readIn: [] },
    { name: 'VERBOSE', need: 'optional', setIn: [], readIn: [{ file: 'a.js', line: 2 }] },
  ])
})

test.each([
  ['a spec', { '.env.schema': 'A=str' }],
  ['none', { 'a.js': 'use(process.env.A)' }],
])('with %s, a file that cannot be loaded does not stop it', async (_, files) => {
  const broken = { '.env': 'A=${B:?}', '.env.local': Buffer.from([0x41, 0x3d, 0xe9]) }
  const { variables, warnings } = await list({ cwd: project({ ...files, ...broken }).dir })
  expect(variables).toMatchObject([{ name: 'A', setIn: [{ file: '.env', line: 1 }] }])
  expect(warnings).toMatchObject([{ code: 'unreadable', file: '.env.local' }])
})

test('a file that is named must exist', async () => {
  await expect(list({ cwd: project().dir, env: ['gone'] })).rejects.toThrow(
    'gone: There is no such file',
  )
})

test('an empty project has no variables', () => {
  expect(project().envkeel('list')).toMatchObject({
    status: 0,
    output: 'No variables were found.\n',
  })
})

test('a line of a template that is a comment is optional, and a package inside may read it', async () => {
  const files = {
    '.env.example': '# LATER=1\n# see=this',
    'web/package.json': {},
    'web/a.js': 'use(process.env.LATER, process.env.OWN)',
  }
  expect((await list({ cwd: project(files).dir })).variables).toMatchObject([
    { name: 'LATER', need: 'optional', readIn: [{ file: 'web/a.js', line: 1 }] },
  ])
})

test.each([
  [
    'a class says that a bare read is optional',
    {
      'a.ts': `import { IsOptional, IsString } from 'class-validator'
      class EnvironmentVariables { @IsString() @IsOptional() CA: string }
      validateConfig(process.env, EnvironmentVariables)
      use(process.env.CA)`,
    },
    ['CA optional'],
  ],
  [
    'a schema’s keys are not the variables',
    {
      'config.ts': `import { z } from 'zod'
      const schema = z.object({ API_URL: z.string(), APP_URL: z.string() })
      schema.parse({ API_URL: process.env.PUBLIC_API, APP_URL: process.env.PUBLIC_APP })`,
    },
    ['PUBLIC_API required', 'PUBLIC_APP required'],
  ],
  [
    'Next.js sets neither name',
    { 'next.config.js': '', 'a.js': 'use(process.env.BASE_URL, process.env.PUBLIC_URL)' },
    ['BASE_URL required', 'PUBLIC_URL required'],
  ],
  [
    'Vite sets one of them',
    { 'vite.config.js': '', 'a.js': 'use(import.meta.env.BASE_URL, process.env.PUBLIC_URL)' },
    ['PUBLIC_URL required'],
  ],
])('without a spec, %s', async (_, files, expected) => {
  const { variables } = await list({ cwd: project(files).dir })
  expect(variables.map(({ name, need }) => `${name} ${need}`)).toEqual(expected)
})
