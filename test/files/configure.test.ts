import { buildSync } from 'esbuild'
import { project } from '../support/project'

const PRINT = "console.log(process.env.A, process.env.B ?? '-')"
const app = project({
  '.env': 'A=base\nB=${A}+${OUTER:-}',
  '.env.ci': 'A=ci',
  'other.env': 'A=other${A:-}',
  'plain.cjs': PRINT,
  'required.cjs': `require('envkeel/config'); ${PRINT}`,
  'imported.mjs': `import 'envkeel/config'; ${PRINT}`,
})
const node = (args, env = {}) => app.exec(process.execPath, args.split(' '), env).output

test.each([
  'required.cjs',
  'imported.mjs',
  '-r envkeel/config plain.cjs',
  '--import envkeel/config plain.cjs',
  '--import envkeel/config.js plain.cjs',
])('node %s loads the files into the process', (args) => {
  expect(node(args)).toBe('base base+\n')
})

test.each([
  [{ NODE_ENV: 'ci' }, 'ci ci+'],
  [{ A: 'shell' }, 'shell shell+'],
  [{ A: 'shell', OUTER: 'o', DOTENV_CONFIG_OVERRIDE: 'true' }, 'base base+o'],
  [{ A: 'shell', DOTENV_OVERRIDE: 'false', DOTENV_CONFIG_OVERRIDE: 'true' }, 'shell shell+'],
  [{ DOTENV_CONFIG_PATH: 'other.env' }, 'other -'],
  [{ A: '!', DOTENV_PATH: 'other.env', DOTENV_OVERRIDE: '1' }, 'other! -'],
  [{ DOTENV_PATH: 'absent' }, 'undefined -\nenvkeel: absent: There is no such file'],
])('under %j it gives %j', (env, printed) => {
  expect(node('required.cjs', env)).toBe(`${printed}\n`)
})

test('takes the path from an argument too', () => {
  expect(node('-r envkeel/config plain.cjs dotenv_config_path=other.env')).toBe('other -\n')
})

test('a bundler keeps the import', () => {
  const bundle = { bundle: true, platform: 'node', format: 'esm' } as const
  buildSync({ ...bundle, entryPoints: [app.path('imported.mjs')], outfile: app.path('out.mjs') })
  expect(node('out.mjs')).toBe('base base+\n')
})
