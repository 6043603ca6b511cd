import Ajv from 'ajv'
import fc from 'fast-check'
import {
  bool,
  bytes,
  cleanEnv,
  date,
  duration,
  group,
  int,
  json,
  list,
  makeValidator,
  oneOf,
  optional,
  port,
  secret,
  str,
  url,
} from '../../../src'
import { loadEnv } from '../../../src/node'
import { envMatrix, generate } from '../../../src/tools'
import { project } from '../../support/project'

const render = async (kind, spec) =>
  (await generate(kind, { spec, output: '-', cwd: project().dir })).content

const specs = {
  PORT: port({ default: 3000, min: 1024, desc: 'Where to listen' }),
  MODE: str({ choices: ['a', 'b'], example: 'a' }),
  NOTE: optional(str({ pattern: /^x/ })),
  TOKEN: secret(),
  db: group(
    { url: url({ docs: 'https://d.example/a(b)' }), hosts: list(int(), { default: [1, 2] }) },
    { desc: 'The database' },
  ),
}

test('.env.example has descriptions, types, constraints and groups', async () => {
  expect((await render('example', specs)).split('\n').slice(1)).toEqual([
    '',
    '#: Where to listen',
    '#: port; min 1024; default: 3000',
    'PORT=3000',
    '',
    '#: str; one of a, b; required; example: a',
    'MODE=a',
    '',
    '#: str; pattern /^x/; optional',
    '# NOTE=',
    '',
    '#: secret; minLength 16; required; secret',
    'TOKEN=',
    '',
    '# --- db: The database ---',
    '',
    '#: https://d.example/a(b)',
    '#: url; required',
    'DB_URL=',
    '',
    '#: list of int; default: 1,2',
    'DB_HOSTS=1,2',
    '',
  ])
})

test('a user’s validator has its options stated, and no default that may not read back', async () => {
  const cents = makeValidator({ name: 'cents', trim: true, parse: (text) => Number(text) * 100 })
  const slug = makeValidator({ name: 'slug', parse: (text) => text })
  const spec = { PRICE: cents({ min: 1, default: 250 }), SLUG: slug({ maxLength: 9 }) }
  expect(await render('example', spec)).toContain(
    '#: cents; min 1; default: 250\n# PRICE=\n\n#: slug; maxLength 9; required\nSLUG=\n',
  )
})

test('what is written, loadEnv reads back to the same values', async () => {
  const text = fc
    .array(fc.constantFrom(...'a "\'`\\n$#{}=\n\r\té\x1b', '${A}', '\nB=1'), { maxLength: 8 })
    .map((parts) => parts.join(''))
  const app = project()
  await fc.assert(
    fc.asyncProperty(text, text, async (one, other) => {
      const spec = {
        A: str({ default: one, desc: other }),
        J: json({ default: { other } }),
        L: list({ default: [one, other] }),
        D: date({ default: new Date(0) }),
        T: duration({ default: 1500 }),
        S: bytes({ default: 9 }),
      }
      await generate('example', { cwd: app.dir, spec, output: '.env', force: true })
      const source = loadEnv({
        dir: app.dir,
        pure: true,
        onWarning: ({ message }) => {
          throw new Error(message)
        },
      })
      expect(cleanEnv(source, spec, { strict: true, reporter: null })).toEqual({
        ...cleanEnv({}, spec),
      })
      if (!/[\x1b\r'"\\]/.test(one)) expect(source.A).toBe(one)
      expect(
        await generate('example', { cwd: app.dir, spec, output: '.env', check: true }),
      ).toMatchObject({ ok: true })
    }),
    { seed: 1, numRuns: 400 },
  )
})

test('an update keeps what a person wrote, and follows the spec elsewhere', async () => {
  const app = project({ '.env.example': '# Ask the team\r\nA="mine" # really\r\nEXTRA=1' })
  const update = (spec, check = false) => generate('example', { cwd: app.dir, spec, check })
  await update({
    A: str({ desc: 'Old' }),
    B: int({ default: 1 }),
    C: int({ default: 1 }),
    GONE: int(),
  })
  app.write('.env.example', app.read('.env.example').replace('C=1', '# Mine too\r\nC=5'))
  const next = { A: str({ desc: 'New' }), B: int({ default: 2 }), C: int({ default: 2 }) }
  expect(await update(next, true)).toMatchObject({ ok: false })
  expect(await update(next)).toMatchObject({ warnings: [{ name: 'EXTRA' }] })
  expect(app.read('.env.example').split('\r\n')).toEqual([
    '# Ask the team',
    '#: New',
    '#: str; required',
    'A="mine" # really',
    'EXTRA=1',
    '',
    '#: int; default: 2',
    'B=2',
    '',
    '# Mine too',
    '#: int; default: 2',
    'C=5',
    '',
  ])
  expect(await update(next, true)).toMatchObject({ ok: true })
})

test('the reference keeps users’ text as text', async () => {
  const docs = await render('docs', {
    A: str({ desc: 'a | b\n<i>*c*\x1b', default: 'x|y' }),
    ...specs,
  })
  expect(docs).toContain('| `A` | str | no | `x\\|y` | a \\| b<br>&lt;i&gt;\\*c\\*\\\\u001b |')
  expect(docs).toContain('## db\n\nThe database\n\n| Variable |')
  expect(docs).toContain('[More](https://d.example/a%28b%29)')
})

test('Ajv takes the JSON Schema in strict mode, and judges as the spec does', async () => {
  const spec = {
    ...specs,
    ANY: oneOf([int(), bool()], { default: 1 }),
    WAIT: duration({ default: 1, min: 1 }),
    P: optional(str({ pattern: /-a/i })),
  }
  const validate = new Ajv({ strict: true }).compile(JSON.parse(await render('json-schema', spec)))
  const valid = {
    MODE: 'a',
    TOKEN: 'x'.repeat(16),
    DB_URL: 'a://b',
    DB_HOSTS: [1],
    ANY: true,
    P: '-A',
  }
  const changes = [
    {},
    { PORT: 80 },
    { MODE: 'c' },
    { NOTE: 'y' },
    { TOKEN: 'x' },
    { DB_URL: undefined },
    { DB_HOSTS: ['a'] },
  ]
  expect(changes.map((change) => validate({ ...valid, ...change }))).toEqual([
    true,
    ...changes.slice(1).map(() => false),
  ])
})

test('the command guards a file that a person wrote, and --check fails on drift', () => {
  const app = project({ '.env.schema': 'A=int', 'ENVIRONMENT.md': 'mine' })
  const statuses = (...commands) =>
    commands.map((command) => app.envkeel(`generate ${command}`).status)
  expect(statuses('docs', 'docs --check', 'docs -o .env.schema --force')).toEqual([2, 1, 2])
  expect(app.read('ENVIRONMENT.md')).toBe('mine')
  expect(statuses('docs --force', 'docs --check', 'json-schema --check', 'json-schema')).toEqual([
    0, 0, 1, 0,
  ])
  app.write('.env.schema', 'A=url')
  expect(statuses('docs --check', 'docs', 'docs --check')).toEqual([1, 0, 0])
})

describe('envMatrix', () => {
  const specsOf = (sizes) =>
    Object.fromEntries(
      sizes.map((size, at) => [`V${at}`, int({ choices: [...Array(size).keys()] })]),
    )

  test('covers every pair, always with the same rows', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 6 }), (sizes) => {
        const rows = envMatrix(specsOf(sizes))
        expect(envMatrix(specsOf(sizes))).toEqual(rows)
        for (const [a, size] of sizes.entries()) {
          for (const [b, other] of sizes.entries()) {
            expect(new Set(rows.map((row) => `${row[`V${a}`]} ${row[`V${b}`]}`)).size).toBe(
              a === b ? size : size * other,
            )
          }
        }
      }),
      { seed: 1, numRuns: 25 },
    )
  })

  test('is small, and names real variables', () => {
    expect(envMatrix(specsOf([3, 3, 3, 3]))).toHaveLength(9)
    expect(envMatrix({ g: group({ on: bool() }), A: str() }, { prefix: 'X_' })).toEqual([
      { X_G_ON: 'true' },
      { X_G_ON: 'false' },
    ])
  })
})

test('an update is safe from a module that stops early, a computed default, a section and a wrong file', () => {
  const head =
    "const { cleanEnv, str } = require('envkeel'); const a = cleanEnv({}, { S_A: str() });"
  const tail = 'cleanEnv({}, { B: str({ default: `b-${a.S_A}` }) })'
  const app = project({
    'package.json': { envkeel: { sections: true } },
    '.env.example': '[S]\n#: mine\nA=1\n',
    'env.js': head + tail,
  })
  app.envkeel('generate example')
  const written = '[S]\n# mine\n#: str; required\nA=1\n[/S]\n\n#: str; default: (computed)\n# B=\n'
  expect(app.read('.env.example')).toBe(written)
  app.write('env.js', `${head} process.exit(); ${tail}`)
  expect(app.envkeel('generate example').stderr).toContain('stopped early')
  expect(app.read('.env.example')).toBe(written)
  expect(app.envkeel('generate example -o package.json').status).toBe(2)
})
