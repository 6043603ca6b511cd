import { check, explain, generate, list } from '../../src/tools'
import { expectNoPartOf, SECRET } from '../support/outcome'
import { project } from '../support/project'

const optionsFor = (files) => ({ cwd: project(files).dir, pure: true })

describe('check goes by the template', () => {
  test('and says so', () => {
    const app = project({ '.env.example': '# The queue\nA=1\nB=\nC=\n# D=', '.env': 'B=\nC=x' })
    expect(app.envkeel('check')).toMatchObject({
      status: 1,
      output: `warning: No spec was found, so this only checks that the variables of .env.example are set
warning: .env:1: B is set, but blank
Missing environment variables:
    A: Not set: expected str (The queue)
`,
    })
    expect(app.envkeel('check --quiet', { A: 'text' })).toMatchObject({ status: 0, output: '' })
  })

  test.each([
    [{ 'example.env': 'A=' }, {}, ['A missing']],
    [{ '.env.sample': '# A=1\nA=2' }, {}, ['A missing']],
    [
      {
        '.env.example':
          '#: port; default: 80; from the code\nA=80\n#: str; required; from the code\nB=',
      },
      {},
      ['B missing'],
    ],
    [
      { '.env.example': 'A=', '.env.test.example': 'B=', '.env.ci.example': 'C=' },
      { profile: 'ci' },
      ['C missing', 'A missing'],
    ],
    [{ '.env.example': 'A=', '.env.production.example': 'B=' }, { profile: '' }, ['A missing']],
    [{ '.env.example': '# A=', '.env': 'A=1\nB=2' }, { strict: true }, ['B undeclared']],
    [
      { '.env.example': '[DB]\nA=', 'package.json': { envkeel: { sections: true } } },
      {},
      ['DB_A missing'],
    ],
    [
      { '.env.example': 'A=\nB=', 'c.yaml': 'services: { app: { environment: [A=1] } }' },
      { deploy: 'c.yaml' },
      ['B missing'],
    ],
    [
      { '.env.example': 'A=', '.env.ci.example': 'B=', '.env.ci': '' },
      { env: ['./.env.ci'] },
      ['B missing'],
    ],
    [{ 'env-example-a': 'A=\nB=', 'env-example-x': 'X=\nY=', '.env': 'X=1' }, {}, ['Y missing']],
    [{ '.env.example': 'A=', '.env.schema': 'B=port' }, {}, ['B missing']],
  ])('%j with %j', async (files, options, expected) => {
    const { issues } = await check({ ...optionsFor(files), ...options })
    expect(issues.map(({ name, code }) => `${name} ${code}`)).toEqual(expected)
  })

  test.each([
    ['# nothing yet', /No spec found/],
    [Buffer.from([0x41, 0x3d, 0xe9]), /^\.env\.example: /],
  ])('but does not pass for one that it cannot use (%#)', async (text, message) => {
    await expect(check(optionsFor({ '.env.example': text }))).rejects.toThrow(message)
  })

  test('and explain masks as it does with a spec', async () => {
    const files = {
      '.env.example': `# was TOKEN=${SECRET}\nTOKEN=${SECRET}\n# It was ${SECRET.slice(0, 6)}\nDB_PASSWORD=`,
      '.env': `TOKEN=${SECRET}`,
    }
    expectNoPartOf(
      SECRET,
      JSON.stringify(await explain(optionsFor(files))),
      /"TOKEN","value":"\*{8}"/,
    )
  })
})

describe('generate example goes by the code', () => {
  const CODE = {
    'server.js': `connect(process.env.DATABASE_URL)
      listen(process.env.PORT ?? 3000)
      if (process.env.DEBUG_SQL) trace()
      sign(process.env.JWT_SECRET || '${SECRET}')
      log(process.env.NODE_ENV, process.env.npm_package_version)`,
    'server.test.js': 'use(process.env.FOR_TESTS)',
  }
  const TEMPLATE = `
#: url; required; from the code
DATABASE_URL=

#: str; optional; from the code
# DEBUG_SQL=

#: str; required; secret; from the code
JWT_SECRET=

#: port; default: 3000; from the code
PORT=3000
`

  test('alone, so that a clone passes --check', () => {
    const app = project({ ...CODE, '.env': `DEBUG_SQL=true\nDATABASE_URL=x\nMINE=${SECRET}` })
    expect(app.envkeel('generate example')).toMatchObject({
      status: 0,
      stderr: 'warning: No spec was found, so the variables are those that the code reads\n',
    })
    const written = app.read('.env.example')
    expect(written.replace(/.*\n/, '')).toBe(TEMPLATE)
    const clone = project({ ...CODE, '.env.example': written })
    expect(clone.envkeel('generate example --check').status).toBe(0)
    clone.write('more.js', 'use(process.env.MORE)')
    expect(clone.envkeel('generate example --check').status).toBe(1)
  })

  test('and keeps what a person wrote', async () => {
    const files = {
      'a.js': 'use(process.env.A, process.env.B)',
      '.env.example': '# Mine\nA=1\nOLD=2\n',
    }
    const { content, warnings } = await generate('example', optionsFor(files))
    expect(content).toBe(
      '# Mine\n#: str; required; from the code\nA=1\nOLD=2\n\n#: str; required; from the code\nB=\n',
    )
    expect(warnings.at(-1).message).toBe('OLD is not in the code, and is kept')
  })

  test('and removes nothing while a file cannot be parsed', async () => {
    const template = '#: str; required; from the code\nA=\n\n#: str; required; from the code\nB=\n'
    const files = {
      'a.js': 'use(process.env.A)',
      'b.js': 'use(process.env.B',
      '.env.example': template,
    }
    expect((await generate('example', optionsFor(files))).content).toBe(template)
  })

  test.each([
    ['example', {}, /this package reads no variable$/],
    ['example', { 'a/package.json': {}, 'a/b.js': 'use(process.env.A)' }, /pass --cwd/],
    [
      'example',
      {
        'lib/c.js': "import { cleanEnv, str } from 'envkeel'\ncleanEnv(process.env, { A: str() })",
      },
      /--spec lib\/c\.js/,
    ],
    ['docs', CODE, /No spec found/],
  ])('but %s stops where that would mislead (%#)', async (kind, files, message) => {
    await expect(generate(kind, optionsFor(files))).rejects.toThrow(message)
  })
})

describe('a module in a spec’s place', () => {
  const FILES = { '.env.example': 'A=', 'main.js': 'use(process.env.A)' }

  test.each([
    'export const env = { a: process.env.A }',
    "import 'dotenv/config'\nimport { z } from 'zod'\nimport fs from 'node:fs'\nthrow new Error()",
    "import { createEnv } from '@t3-oss/env-nextjs'\nimport { other } from './other'",
  ])('is passed over if it can have no specs: %j', async (text) => {
    const options = optionsFor({ ...FILES, 'src/env.ts': text })
    expect((await check(options)).issues).toMatchObject([{ name: 'A' }])
    expect((await list(options)).from).toBe('project')
    expect((await generate('example', options)).content).toContain('\nA=\n')
    const withData = optionsFor({ 'src/env.ts': text, '.env.schema': 'B=port' })
    expect((await check(withData)).issues).toMatchObject([{ name: 'B' }])
  })

  test('does not stop run or diff, even if it is no valid text', () => {
    const app = project({ '.env': 'A=1', 'env.js': Buffer.from('// Köln', 'latin1') })
    expect(app.envkeel('run -- printenv A').stdout).toBe('1\n')
    expect(app.envkeel('diff .env .env').status).toBe(0)
  })

  test.each(["export * from '@acme/env'", "require('./' + name)", 'require(path)'])(
    'stays the spec if it may have some: %j',
    (text) => {
      const { status, stderr } = project({ ...FILES, 'env.js': text }).envkeel('check')
      expect([status, stderr]).toEqual([2, expect.stringMatching(/^envkeel: env\.js: /)])
    },
  )
})

describe.each([
  [
    'a module',
    {
      '.env.example': 'A=',
      'config.js': "require('envkeel').cleanEnv(process.env, { A: require('envkeel').str() })",
    },
    /Name it: --spec config\.js/,
  ],
  [
    'a generated template',
    { '.env.example': '#: str; required; secret\nA=', 'a.js': 'use(process.env.A)' },
    /\.env\.example was generated from one/,
  ],
])('where %s shows that there is a spec elsewhere', (_, files, message) => {
  test.each(
    Object.entries({
      check,
      explain,
      list,
      'generate example': (options) => generate('example', options),
    }),
  )('%s does not go on without it', (_, tool) =>
    expect(tool(optionsFor(files))).rejects.toThrow(message),
  )
})
