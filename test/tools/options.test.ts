// What the command makes of the options of a spec module.
import { scan } from '../../src/tools'
import { project } from '../support/project'

const specModule = (body) => `import { cleanEnv, port, str } from 'envkeel'\n${body}`

test('strict: warn names what no call declares, and --strict refuses it', () => {
  const app = project({
    'env.mjs': specModule(`cleanEnv(process.env, { A: str() }, { strict: 'warn' })
      cleanEnv(process.env, { B: str() })`),
    '.env': 'A=1\nB=2\nEXTRA=3',
  })
  expect(app.envkeel('check')).toMatchObject({
    status: 0,
    stdout: 'warning: .env:3: EXTRA is not declared\nThe environment is valid.\n',
  })
  expect(app.envkeel('check --strict')).toMatchObject({
    status: 1,
    stdout: 'Invalid environment variables:\n    EXTRA: Not declared (.env:3)\n',
  })
})

test('strict: all does not count the variables of the command’s own process', () => {
  const app = project({
    'env.mjs': specModule(`cleanEnv({ A: '1' }, { A: str() }, { strict: 'all' })`),
    '.env': 'A=1\nEXTRA=2',
  })
  const { issues } = JSON.parse(app.envkeel('check --json', { EDITOR: 'vi' }).stdout)
  expect(issues).toMatchObject([{ name: 'EXTRA', code: 'undeclared' }])
})

test('run hands a program the default that lenient took', () => {
  const app = project({
    'env.mjs': specModule(
      'cleanEnv(process.env, { A: port({ lenient: true, default: 80 }), B: port({ lenient: true, default: undefined }) })',
    ),
    '.env': 'A=x\nB=y',
  })
  expect(app.envkeel(['run', '--', 'sh', '-c', 'echo $A ${B-unset}'])).toMatchObject({
    status: 0,
    stdout: '80 unset\n',
    stderr: expect.stringMatching(/\.env:1: A counts as unset.*\.env:2: B counts as unset/s),
  })
})

test('the scan sees the specs inside required()', async () => {
  const { dir } = project({
    'env.mjs':
      "import { cleanEnv, required, str } from 'envkeel'\ncleanEnv(process.env, required({ A: str() }), { prefix: 'APP_' })",
  })
  expect((await scan({ cwd: dir })).variables).toMatchObject([{ name: 'APP_A' }])
})
