import { scan } from '../../../src/tools'
import { project } from '../../support/project'

/** The declared variables: one with a default ends in `=`, and another optional one in `?`. */
async function declared(code, file = 'config.ts') {
  const { variables } = await scan({ cwd: project({ [file]: code }).dir })
  return variables.flatMap(({ name, references }) =>
    references
      .filter(({ kind }) => kind === 'declaration')
      .map(({ optional, fallback }) => (optional ? name + (fallback ? '=' : '?') : name)),
  )
}

const JOI = 'A: Joi.string().required(), B: Joi.number().default(3), C: Joi.string()'
const ZOD = 'A: z.string(), B: z.coerce.number().default(3), C: z.string().optional()'

test.each([
  `Joi.object().keys({ ${JOI} }).unknown().validate(process.env)`,
  `const s = Joi.object({ ${JOI} }).unknown(); s.prefs({ errors: {} }).validate(process.env)`,
  'Joi.object({ A: Joi.any().required().default(1), B: Joi.number().default(3), C: Joi.string().required().optional() }).validate(process.env)',
  `Joi.attempt(process.env, Joi.object({ ${JOI} }))`,
  'Joi.object({ A: Joi.string().default(1), B: Joi.number().default(3).optional(), C: Joi.string().optional() }).validate(process.env, { presence: "required" })',
  `ConfigModule.forRoot({ validationSchema: Joi.object().keys({ ${JOI} }) })`,
  `z.object({ ${ZOD} }).parse(dropBlanks(process.env))`,
  `const clean = withoutBlanks(process.env); await z.object({ ${ZOD} }).strict().parseAsync(clean)`,
  `z.object({ ${ZOD} }).parse(Object.fromEntries(Object.entries(process.env).filter(isSet)))`,
  `const base = z.object({ A: z.string().optional() }); base.extend({ ${ZOD} }).parse(process.env)`,
  'const a = z.object({ A: z.url() }); a.merge(z.object({ B: z.int().default(3), C: z.any() })).parse(process.env)',
  'z.object({ A: z.url(), B: z.preprocess(f, z.int().default(3)), C: prod ? z.url() : z.url().optional() }).parse(process.env)',
  'v.parse(v.object({ A: v.string(), B: v.string().default(3), C: v.optional(v.string()) }), process.env)',
])('reads the schema in %s', async (code) => {
  expect(await declared(code)).toEqual(['A', 'B=', 'C?'])
})

test.each([
  [`z.object({ ${ZOD} }).partial().parse(process.env)`, ['A?', 'B=', 'C?']],
  [`z.object({ ${ZOD} }).parse(read(process.env.FILE))`, []],
  [`z.object({ ${ZOD} }).parse(load(body, process.env))`, []],
])('%s declares %j', async (code, expected) => {
  expect(await declared(code)).toEqual(expected)
})

test.each([
  [
    'config/schema.ts',
    'DB_URL: Joi.string().required(), B: Joi.number().default(3)',
    ['B=', 'DB_URL'],
  ],
  ['env.schema.ts', 'DB_URL: Joi.string()', ['DB_URL?']],
  ['config/schema.ts', 'DB_URL: Joi.string(), retries: Joi.number()', []],
  ['orders/schema.ts', 'ORDER_ID: Joi.string()', []],
])('a schema that %s only exports, with %s, declares %j', async (file, keys, expected) => {
  expect(await declared(`export const schema = Joi.object({ ${keys} })`, file)).toEqual(expected)
})
