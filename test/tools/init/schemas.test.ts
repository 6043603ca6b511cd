// test/conversions holds what each call means against the real Zod and Joi.
import { init } from '../../../src/tools'
import { expectNoPartOf, SECRET } from '../../support/outcome'
import { project } from '../../support/project'

const zod = (keys, rest = '.parse(process.env)') =>
  `import { z } from 'zod'\nexport const env = z.object({\n${keys}\n})${rest}`
const joi = (keys, rest = '.validate(process.env)') =>
  `const Joi = require('joi')\nmodule.exports = Joi.object().keys({\n${keys}\n})${rest}`

async function drafted(files, options = {}) {
  const { content, warnings } = await init({ cwd: project(files).dir, dryRun: true, ...options })
  return {
    specs: [...content.matchAll(/^ {2}(\w+: .*),$/gm)].map(([, spec]) => spec),
    warnings: warnings.map(({ file, line, message }) => `${file}:${line}: ${message}`),
  }
}

test.each([
  ['text stays text', { '.env': 'A=80', 'a.js': zod('A: z.string()') }, ['A: str()']],
  ['what is required but unset', { 'a.js': joi('A: Joi.number().required()') }, ['A: num()']],
  [
    'what is optional but set',
    { '.env': 'A=1', 'a.js': joi('A: Joi.number()') },
    ['A: num({ default: undefined })'],
  ],
  [
    'its default beats a fallback',
    { 'a.js': zod("A: z.string().default('x')"), 'b.js': "process.env.A || 'y'" },
    ["A: str({ default: 'x' })"],
  ],
  [
    'other variables are guessed',
    { '.env': 'PORT=80', 'a.js': zod("NODE_ENV: z.enum(['a']), no_proxy: z.string()") },
    ['PORT: port()', "NODE_ENV: str({ choices: ['a'] })", 'no_proxy: str()'],
  ],
  [
    'a value that looks secret',
    { '.env': `A=${SECRET}`, 'a.js': zod('A: z.string()') },
    ['A: str({ secret: true })'],
  ],
  [
    'a schema in a test does not count',
    { '.env': 'A=1', 'a.test.js': zod('A: z.string()') },
    ['A: int()'],
  ],
  [
    'another library is not read',
    { 'a.js': "import * as yup from 'yup'\nyup.object({ A: yup.number() }).validate(process.env)" },
    ['A: str({ default: undefined })'],
  ],
  [
    'names of its own for Zod',
    { 'a.js': "import * as is from 'zod/v4'\nis.object({ A: is.url() }).parse(process.env)" },
    ['A: url()'],
  ],
  [
    'spread schemas',
    {
      'a.js': `const base = z.object({ A: z.url() }), more = { B: z.email() }\n${zod('...base.shape, ...more')}`,
    },
    ['A: url()', 'B: email()'],
  ],
  [
    'a use for something else',
    { 'a.js': `${zod('A: z.string()', '')}\nenv.partial().parse(other)\nenv.parse(process.env)` },
    ['A: str()'],
  ],
  [
    'the presence that NestJS is given',
    {
      'a.js':
        "ConfigModule.forRoot({ validationSchema: Joi.object({ A: Joi.number() }), validationOptions: { presence: 'required' } })",
    },
    ['A: num()'],
  ],
  [
    'descriptions by rank',
    {
      '.env.example': '# Template.\nA=\n# Template.\nB=',
      'a.js': zod(
        "A: z.url().describe('Own.'),\n// Code.\nB: z.url(),\n// Old.\n// D: z.url(),\n/** One,\n * two. */\nC: z.url()",
      ),
    },
    ["A: url({ desc: 'Own.' })", "B: url({ desc: 'Template.' })", "C: url({ desc: 'One, two.' })"],
  ],
])('a schema decides about its variables: %s', async (_, files, specs) => {
  expect(await drafted(files)).toEqual({ specs, warnings: [] })
})

test.each([
  [
    'a computed default',
    { 'a.js': zod('A: z.string().default(guess())') },
    'A: str({ default: undefined })',
    [/^a.js:3: A: its computed default/],
  ],
  [
    'a default that is assigned again',
    { 'a.js': `let d = 'x'; d = guess(); ${zod('A: z.string().default(d)')}` },
    'A: str({ default: undefined })',
    [/computed default/],
  ],
  ['a schema from another file', { 'a.js': zod('A: shared') }, 'A: str()', [/made elsewhere/]],
  [
    'a spread from another file',
    { 'a.js': zod('...shared, A: z.url()') },
    'A: url()',
    [/not written out/],
  ],
  [
    'a base from another file',
    { 'a.js': 'base.extend({ A: z.url() }).parse(process.env)' },
    'A: url()',
    [/\.extend\(\) joins/],
  ],
  [
    'a rule of the whole',
    { 'a.js': zod('A: z.url()', '.superRefine(check).parse(process.env)') },
    'A: url()',
    [/^a.js:4: \.superRefine\(\) of the whole/],
  ],
  [
    'a cleaned env',
    { 'a.js': zod('A: z.url()', '.parse(clean(process.env))') },
    'A: url()',
    [/prepares the env/],
  ],
  [
    'a second schema that requires it',
    { 'a.js': zod('A: z.url().optional()'), 'b.js': zod('A: z.url()') },
    'A: url()',
    [/^a.js:3: .*another in b.js/],
  ],
  [
    'defaults that disagree',
    { 'a.js': zod("A: z.string().default('x')"), 'b.js': zod("A: z.string().default('y')") },
    'A: str({ default: undefined })',
    [/disagree/, /another in a.js/],
  ],
])('a warning names %s', async (_, files, spec, warnings) => {
  expect(await drafted(files)).toEqual({
    specs: [spec],
    warnings: warnings.map((one) => expect.stringMatching(one)),
  })
})

test.each([
  ['init', zod(`API_KEY: z.string().default('${SECRET}')`), 'API_KEY: str()'],
  ['init --from a.js', joi(`DB: Joi.string().uri().default('pg://u:${SECRET}@h')`), 'DB: url()'],
  ['init --from a.js', zod(`A: z.literal('${SECRET}')`), 'A: str()'],
  ['init --from a.js', zod(`A: z.string().describe('It is ${SECRET}')`), 'A: str()'],
])('%s neither writes nor prints a secret of a schema (%#)', (command, code, spec) => {
  const app = project({ 'a.js': code })
  expectNoPartOf(SECRET, app.envkeel(`${command} -o env.ts`).output, /a.js:3: .*secret/)
  expectNoPartOf(SECRET, app.read('env.ts'), spec)
})

describe('--from', () => {
  test('takes only the file’s variables, though another file applies the schema', async () => {
    const files = { '.env': 'B=1', 'a.js': joi('A: Joi.number().port().default(80)', '') }
    expect(await drafted(files, { from: 'a.js' })).toEqual({
      specs: ['A: port({ min: 0, default: 80 })'],
      warnings: [],
    })
  })

  test('says that the other code of a module that it replaces is lost', async () => {
    expect(await drafted({ 'env.ts': zod('A: z.url()') }, { from: 'env.ts' })).toEqual({
      specs: ['A: url()'],
      warnings: [expect.stringContaining('other code')],
    })
  })

  test('refuses a module whose schemas are for something else', async () => {
    const files = { 'a.js': zod('name: z.string()', '.parse(body)') }
    await expect(drafted(files, { from: 'a.js' })).rejects.toThrow('nothing to convert')
  })
})

test.each([
  [
    'env.js',
    "const { str } = require('envkeel')\nexports.specs = { A: str() }",
    'N: int({ min: 1, default: 2 })',
    undefined,
  ],
  [
    'env.js',
    "const { str } = require('envalid')\nexports.specs = { A: str() }",
    'N: num({ default: 2 })',
    'min',
  ],
  ['env.schema.json', '{ "A": {} }', '"N": { "type": "int", "min": 1, "default": 2 }', ''],
  ['.env.schema', 'A=string', 'N=int:min=1,default=2', ''],
])(
  '--update adds a schema’s variable to %s, and names what it cannot write (%#)',
  (file, spec, added, lost) => {
    const app = project({
      [file]: spec,
      'a.mjs': zod('A: z.string().refine(f), N: z.coerce.number().int().min(1).default(2)'),
    })
    const warning = `warning: ${file}: N is added to this kind of spec without: ${lost}\n`
    expect(app.envkeel('init --update').stderr).toBe(lost ? warning : '')
    expect(app.read(file)).toContain(added)
    expect(app.envkeel('check', { A: 'a' }).status).toBe(0)
  },
)
