import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expectNoPartOf, SECRET } from '../../support/outcome'
import { project, ROOT } from '../../support/project'

const values = (app, env = {}) =>
  Object.fromEntries(
    JSON.parse(app.envkeel('explain --json', env).stdout).variables.map(({ name, value }) => [
      name,
      value,
    ]),
  )

function compiles(app, file) {
  const flags = [
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--types',
    'node',
    '--typeRoots',
    join(ROOT, 'node_modules/@types'),
  ]
  expect(app.exec(join(ROOT, 'node_modules/.bin/tsc'), [...flags, file])).toMatchObject({
    status: 0,
    output: '',
  })
}

function withZod(files) {
  const app = project({ ...files, 'node_modules/.keep': '' })
  symlinkSync(join(ROOT, 'node_modules/zod'), app.path('node_modules/zod'))
  return app
}

test('writes a module that compiles and passes check, and changes no value', () => {
  const app = project({
    '.env': `PORT=80\nZIP=01234\nRATE=1.10\nBIG=12345678901234567890\nN=3\nON=true\nSITE_URL=nope\nDB=postgres://u:${SECRET}@h/a\nSALTY=${SECRET}\nmy.name=a\nBLANK_PORT=\nMIXED=1`,
    '.env.production': 'MIXED=many',
    '.env.example': "# It's the port\nPORT=\nLATER=",
    'src/a.js': `process.env.WAIT ?? 5; process.env.API_KEY || '${SECRET}'; use(process.env.LOST, process.env.HOME)`,
  })
  expect(app.envkeel('init --dry-run').stdout).toContain("PORT: port({ desc: 'It\\'s the port' })")
  expect(app.envkeel('check').stdout).toContain('No spec was found')
  expect(app.envkeel('init').status).toBe(0)
  expectNoPartOf(SECRET, app.read('src/env.ts'), /DB: url\(.*API_KEY: str\(/s)
  compiles(app, 'src/env.ts')
  expect(app.envkeel('check --strict').status).toBe(0)
  expect(values(app)).toEqual({
    PORT: 80,
    ZIP: '01234',
    RATE: '1.10',
    BIG: '12345678901234567890',
    N: 3,
    ON: true,
    SITE_URL: 'nope',
    DB: 'postgres://u:********@h/a',
    SALTY: '********',
    'my.name': 'a',
    MIXED: '1',
    WAIT: 5,
  })
  expect(app.envkeel('init')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--force'),
  })
})

test('writes CommonJS that runs', () => {
  const app = project({ '.env': 'PORT=80' })
  app.envkeel('init -o env.js')
  expect(app.exec('node', ['-p', "require('./env').env.PORT + 1"]).stdout).toBe('81\n')
})

test.each([
  [
    'env.ts',
    "import { cleanEnv, str } from 'envkeel'\nconst port = 1\ncleanEnv({}, {\n    A: str() // mine\n})\n",
    "import { cleanEnv, str } from 'envkeel'\nimport { int, port as envPort } from 'envkeel'\nconst port = 1\ncleanEnv({}, {\n    A: str(), // mine\n    PORT: envPort(),\n    N: int(),\n})\n",
  ],
  [
    'env.js',
    "const { str, num } = require('envalid')\nexports.specs = {\n  A: str(),\n}",
    "const { port } = require('envalid');\nconst { str, num } = require('envalid')\nexports.specs = {\n  A: str(),\n  PORT: port(),\n  N: num(),\n}",
  ],
  ['.env.schema', '# mine\nA=string', '# mine\nA=string\nPORT=port\nN=int\n'],
  [
    'env.schema.json',
    '{\n  "A": {}\n}',
    '{\n  "A": {},\n  "PORT": { "type": "port" },\n  "N": { "type": "int" }\n}',
  ],
])('--update adds to %s, and leaves the rest', (file, before, after) => {
  const app = project({ '.env': 'A=1\nPORT=80\nN=2', [file]: before })
  app.envkeel('init --update')
  expect(app.read(file)).toBe(after)
  expect(app.envkeel('init --update').stdout).toBe(`${file} is up to date.\n`)
})

describe('--from', () => {
  test('envalid: changes the import, and keeps relative ones working', () => {
    const app = project({
      'lib/n.ts': 'export const n = 1',
      'lib/old.ts':
        "import { cleanEnv, num } from 'envalid'\nimport { n } from './n'\ncleanEnv({}, { A: num({ default: n }) })",
    })
    app.envkeel('init --from lib/old.ts')
    expect(app.read('env.ts')).toMatch(/from 'envkeel'\nimport \{ n \} from '.\/lib\/n'/)
    expect(values(app)).toEqual({ A: 1 })
  })

  test('znv: keeps the schemas, and znv’s coercion', () => {
    const app = withZod({
      'old.ts': `import { parseEnv, port, z } from 'znv'
export const env = parseEnv(process.env, {
  // mine
  PORT: port().default(80),
  ON: z.optional(z.boolean()),
  TEXT: z.string().default('x'),
  NIL: z.string().nullable(),
  LIST: z.array(z.number()).optional(),
  MODE: { schema: z.enum(['a', 'b']), description: 'd', defaults: { _: 'a', test: 'b', staging: 'b' } },
})
export const sum: number = env.PORT + 1`,
    })
    expect(app.envkeel('init --from old.ts')).toMatchObject({ status: 0, stderr: '' })
    expect(app.read('env.ts')).toContain('// mine')
    compiles(app, 'env.ts')
    expect(values(app, { ON: 'yes', LIST: '[1]', TEXT: '', NODE_ENV: 'staging' })).toEqual({
      TEXT: '',
      NIL: null,
      PORT: 80,
      ON: true,
      LIST: [1],
      MODE: 'b',
    })
  })

  test.each(['ts', 'mjs'])('znv: uses only the public API, and names a bad value (%s)', (type) => {
    const app = withZod({
      [`old.${type}`]: `import { parseEnv, z } from 'znv'
export const env = parseEnv(process.env, {
  COUNT: z.number().max(9),
  ON: z.boolean(),
  DAY: z.date(),
  MAP: z.object({ a: z.number() }).nullable(),
})`,
    })
    expect(app.envkeel(`init --from old.${type}`)).toMatchObject({ status: 0, stderr: '' })
    const converted = app.read(`env.${type}`)
    expect(converted).toContain('COUNT: schema(z.number().max(9), { readAs: num() }),')
    expect(converted).not.toContain('_parse')
    expect(values(app, { COUNT: '3', ON: 'no', DAY: '2026-01-02' })).toEqual({
      COUNT: 3,
      ON: false,
      DAY: '2026-01-02T00:00:00.000Z',
      MAP: null,
    })

    const bad = app.envkeel('check', { COUNT: '10', ON: 'maybe', DAY: 'soon', MAP: '{"a":"x"}' })
    expect(bad.status).toBe(1)
    for (const cause of [/COUNT.*Too big/, /ON.*expected true/, /DAY.*expected/, /MAP.*a: Invalid/])
      expect(bad.output).toMatch(cause)
  })

  test('t3-env: keeps the schemas, and says what it leaves out', () => {
    const app = withZod({
      'src/env.ts': `import { createEnv } from '@t3-oss/env-nextjs'
import { z } from 'zod'
const server = { N: z.coerce.number().default(1) }
export const env = createEnv({ server, client: { NEXT_PUBLIC_A: z.url() }, experimental__runtimeEnv: { NEXT_PUBLIC_A: process.env.NEXT_PUBLIC_A }, emptyStringAsUndefined: true, onInvalidAccess() {} })`,
    })
    expect(app.envkeel('init --from src/env.ts').status).toBe(2)
    expect(app.envkeel('init --from src/env.ts --force').stderr).toContain(
      'The option onInvalidAccess has no counterpart',
    )
    expect(app.read('src/env.ts')).toContain("clientPrefix: 'NEXT_PUBLIC_'")
    compiles(app, 'src/env.ts')
    expect(values(app, { N: '', NEXT_PUBLIC_A: 'a://b' })).toEqual({ N: 1, NEXT_PUBLIC_A: 'a://b' })
  })

  test('t3-env: keeps the guard, the presets and the comments, in the module’s style', () => {
    const app = withZod({
      'old.ts': `import { createEnv } from "@t3-oss/env-core";
import { fly } from "@t3-oss/env-core/presets-zod";
import { z } from "zod";

export const env = createEnv({
	extends: [fly()],
	server: {
		// above
		MODE: z
			.enum(["development", "test", "staging", "production"])
			.default("development"), // beside
	},
	runtimeEnv: process.env,
	emptyStringAsUndefined: true,
});
`,
    })
    expect(app.envkeel('init --from old.ts').stderr).toMatch(
      /old.ts:6: .*FLY_VM_MEMORY_MB is a number/,
    )
    expect(app.read('env.ts')).toBe(`import { cleanEnv, schema } from "envkeel";
import { fly } from "envkeel/presets";
import { z } from "zod";

export const env = cleanEnv(
	process.env,
	{
		...fly(),

		// above
		MODE: schema(
			z
				.enum(["development", "test", "staging", "production"])
				.default("development"),
		), // beside
	},
	{ shared: [] },
);
`)
    expect(values(app, { FLY_REGION: 'ams' })).toEqual({ FLY_REGION: 'ams', MODE: 'development' })
  })

  test.each([
    ['a require', "const { parseEnv, z } = require('znv')\nparseEnv({}, { A: z.string() })"],
    ['a namespace', "import * as znv from 'znv'\nznv.parseEnv({}, { A: znv.port().optional() })"],
    [
      'an import in a function',
      "export async function load() {\n  const { parseEnv, z } = await import('znv')\n  return parseEnv({}, { A: z.string() })\n}\nawait load()",
    ],
    [
      'a try',
      "import { parseEnv, z } from 'znv'\ntry {\n  parseEnv({}, { A: z.string() })\n} catch {}",
    ],
  ])('znv: converts a module with %s', (_, code) => {
    const app = withZod({ 'old.ts': code })
    expect(app.envkeel('init --from old.ts')).toMatchObject({ status: 0, stderr: '' })
    expect(app.read('env.ts')).not.toContain('znv')
    expect(app.read('env.ts').includes('reporter: throwingReporter')).toBe(code.includes('try'))
    expect(Object.keys(values(app, { A: '1' }))).toEqual(['A'])
  })

  test('a data spec: keeps all but a secret default', () => {
    const app = project({
      '.env.schema': `MODE=enum(a|b):a\nID?=regex:/^x/i\nDAY=date:2026-01-01\nP?=file\nTOKEN=${SECRET}`,
    })
    expect(app.envkeel('init --from .env.schema').stderr).toContain('TOKEN is secret')
    expectNoPartOf(SECRET, app.read('env.ts'), 'TOKEN: str(')
    compiles(app, 'env.ts')
    expect(values(app, { ID: 'X' })).toEqual({
      MODE: 'a',
      ID: 'X',
      DAY: '2026-01-01T00:00:00.000Z',
    })
  })
})

test('reads a file that -e names by its whole path', () => {
  const app = project({ 'a.env': 'PORT=80' })
  expect(app.envkeel(['init', '--dry-run', '-e', app.path('a.env')]).stdout).toContain(
    'PORT: port()',
  )
})
