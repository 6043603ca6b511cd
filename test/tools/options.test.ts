// What the command makes of the options of a spec module.
import { project } from '../support/project'

const module = (body) => `import { cleanEnv, port, str } from 'envkeel'\n${body}`

test('strict: warn names what no call declares, and --strict refuses it', () => {
  const app = project({
    'env.mjs': module(`cleanEnv(process.env, { A: str() }, { strict: 'warn' })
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
    'env.mjs': module(`cleanEnv({ A: '1' }, { A: str() }, { strict: 'all' })`),
    '.env': 'A=1\nEXTRA=2',
  })
  const { issues } = JSON.parse(app.envkeel('check --json', { EDITOR: 'vi' }).stdout)
  expect(issues).toMatchObject([{ name: 'EXTRA', code: 'undeclared' }])
})
