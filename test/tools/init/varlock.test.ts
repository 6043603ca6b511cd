import { expectNoPartOf, SECRET } from '../../support/outcome'
import { project } from '../../support/project'

const SCHEMA = `# @defaultSensitive=false @defaultRequired=infer
# @import(../.env.schema)
# ---

# Where to listen
# @type=port(min=1024) @required
PORT=

# @type=enum(dev, "staging one", prod)
STAGE=dev

# @sensitive @type=string(startsWith="a.", toUpperCase=true) @required # not @public
DOOR=a.${SECRET}

RETRIES=3
DEBUG=false # @optional
# @type=url @required=forEnv(prod)
API=https://\${HOST}/v1
# @type=number(isInt=true, max=9) @example=4
WORKERS=
# @type=colour
THEME=exec('pick')
`
const FILES = { '.env.schema': SCHEMA, '.env': 'PORT=abc\nDOOR=a.open-sesame', 'b.env': 'DOOR=b' }

test.each([
  'check',
  'explain',
  'run -- echo started',
  'init --update',
  'generate example',
  'generate example --spec other.json -o .env.schema --force',
])('%s says whose file it is, and leaves it alone', (command) => {
  const app = project({ ...FILES, 'other.json': { A: 'string' } })
  expect(app.envkeel(command)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/schema of varlock.*init --from \.env\.schema/),
  })
  expect(app.read('.env.schema')).toBe(SCHEMA)
})

test.each(['doctor', 'diff .env b.env', 'init --dry-run'])(
  '%s goes on without it, says so, and shows no sensitive value',
  (command) => {
    const { status, output } = project(FILES).envkeel(command)
    expect(status).toBeLessThan(2)
    expectNoPartOf('open-sesame', output, /schema of varlock/)
  },
)

test('leaks looks for what it calls sensitive', () => {
  const { status, stdout } = project({ ...FILES, 'dist/a.js': 'f("a.open-sesame")' }).envkeel(
    'leaks',
  )
  expect([status, stdout]).toEqual([1, expect.stringMatching(/dist\/a\.js:1 +DOOR/)])
})

test('init --from converts what it can, and names the rest', () => {
  const app = project(FILES)
  const { stderr } = app.envkeel('init --from .env.schema')
  expect(app.read('env.ts').match(/^ {2}\w.*/gm)).toEqual([
    "  PORT: port({ desc: 'Where to listen', min: 1024 }),",
    "  STAGE: str({ choices: ['dev', 'staging one', 'prod'], default: 'dev' }),",
    '  DOOR: str({ secret: true, pattern: /^a\\./ }),',
    '  RETRIES: num({ default: 3 }),',
    '  DEBUG: bool({ default: false }),',
    '  API: url({ default: undefined }),',
    "  WORKERS: int({ example: '4', max: 9, default: undefined }),",
    '  THEME: str(),',
  ])
  expect(stderr.match(/(?<=: )[@A-Z].*(?= is left out)/g)).toEqual([
    '@import',
    'DOOR: the option toUpperCase',
    'DOOR: its secret value',
    'API: the condition of @required',
    'API: its value, which varlock computes,',
    'THEME: the type colour',
    'THEME: its value, which varlock computes,',
  ])
  expect(app.read('.env.schema')).toBe(SCHEMA)
  expectNoPartOf('open-sesame', app.envkeel('explain').stdout, /PORT: Invalid port/)
})

test.each([
  ['# @type=string\nA=a\nPUBLIC_B=b', [true, true]],
  ['# @defaultSensitive=inferFromPrefix(PUBLIC_)\n# ---\nA=a\nPUBLIC_B=b', [true, false]],
  ['# @sensitive=false\nA=a\n# @public\nB=b', [false, false]],
])('the variables of %j are secret: %j', (schema, secrets) => {
  const app = project({ '.env.schema': schema })
  app.envkeel('init --from .env.schema')
  const lines = app.read('env.ts').match(/^ {2}\w.*/gm)
  expect(lines.map((line) => line.includes('secret: true'))).toEqual(secrets)
})

test.each([
  '# @internal do not document\nLOG=info\nHOST=localhost\nPORT=port',
  '# @internal\nLOG=info\nHOST=localhost\nPORT=port',
  '# Ask @ops, or see @type=port in the wiki\nPORT=port',
  '# @required\nPORT=port\n# @deprecated use PORT\nOLD?=string\nNAME=shop',
])('%j is still a spec of ours', (schema) => {
  const { stdout } = project({ '.env.schema': schema, '.env': 'PORT=abc' }).envkeel('check')
  expect(stdout).toMatch(/PORT: Invalid port/)
})

test('values that start as our types do are no sign of our form', () => {
  const schema = '# @sensitive\nA=secret-word\n# @type=port\nPORT=\n# @type=url\nDB=file:./dev.db'
  expect(project({ '.env.schema': schema }).envkeel('explain').stderr).toMatch(/schema of varlock/)
})

test('a plain init keeps what it calls sensitive, and copies no such text', () => {
  const app = project({
    '.env.schema': '# @type=port\nPORT=80\nDOOR=shut-sesame',
    '.env': 'DOOR=open-sesame\nB=1',
  })
  app.envkeel('init')
  expectNoPartOf('shut-sesame', app.read('env.ts'), /PORT: port\(\{ secret: true, default: 80 \}\)/)
  expectNoPartOf('open-sesame', app.envkeel('explain').output, /DOOR.*\nB /)
})
