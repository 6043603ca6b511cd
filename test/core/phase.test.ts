import { project } from '../support/project'

const app = project({
  'main.cjs': `const { cleanEnv, int, str } = require('envkeel')
    try {
      const env = cleanEnv(process.env, { N: int({ default: 1 }), NAME: str() })
      console.log(env.N)
      env.NAME
    } catch (error) {
      console.log(error.name)
    }`,
})

test.each([
  [{}, 1, ''],
  [{ ENVKEEL_PHASE: 'other' }, 1, ''],
  [{ ENVKEEL_PHASE: 'dev' }, 0, 'EnvValidationError\n'],
  [{ ENVKEEL_PHASE: 'build' }, 0, '1\nEnvMissingError\n'],
  [{ ENVKEEL_PHASE: 'build', N: 'x' }, 1, ''],
])('with a missing variable and %j, a program exits with %i', (env, status, stdout) => {
  expect(app.node('main.cjs', env)).toMatchObject({ status, stdout })
})
