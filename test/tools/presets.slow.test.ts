import { randomBytes } from 'node:crypto'
import { project } from '../support/project'

const IMPORTS = `import { cleanEnv, str } from 'envkeel'
import { awsLambda, netlify, vercel } from 'envkeel/presets'`
const REQUIRES = `const { cleanEnv, str } = require('envkeel')
const { awsLambda, netlify, vercel } = require('envkeel/presets')`
const CALL = `cleanEnv(process.env, {
  ...vercel(), ...netlify(), ...awsLambda(), SITE_NAME: str(), API_TOKEN: str(),
})`
const SPEC = { 'env.ts': `${IMPORTS}\n${CALL}`, '.env': 'SITE_NAME=shop\nAPI_TOKEN=a' }

const namesIn = (template) => template.match(/[A-Z_]+(?==)/g)

test.each([
  ['env.ts', IMPORTS],
  ['env.mjs', IMPORTS],
  ['env.cjs', REQUIRES],
])('check judges a preset in %s', (file, imports) => {
  const app = project({ '.env': SPEC['.env'], [file]: `${imports}\n${CALL}` })
  const onLambda = { AWS_LAMBDA_FUNCTION_VERSION: '$LATEST', VERCEL_GIT_COMMIT_MESSAGE: '${A_B}' }
  expect(app.envkeel(`check --spec ${file}`, onLambda)).toMatchObject({ status: 0, stderr: '' })
  expect(app.envkeel(`check --spec ${file}`, { VERCEL_ENV: 'live' })).toMatchObject({
    status: 1,
    output: expect.stringContaining('VERCEL_ENV'),
  })
})

test.each([
  ['after the spread', CALL],
  [
    'in a later call',
    'cleanEnv({}, netlify())\ncleanEnv({}, { SITE_NAME: str({ default: "a" }), API_TOKEN: str() })',
  ],
])('the template has only what the user declares, also %s', (_, calls) => {
  const app = project({ 'env.ts': `${IMPORTS}\n${calls}` })
  expect(namesIn(app.envkeel('generate example -o -').stdout)).toEqual(['SITE_NAME', 'API_TOKEN'])
  expect(app.envkeel('generate docs -o -').stdout).toMatch(/DEPLOY_URL.*Set by Netlify/)
})

test('a template keeps a preset’s variable that a person wrote, with no warning', () => {
  const app = project({ ...SPEC, '.env.example': 'URL=http://localhost\n' })
  expect(app.envkeel('generate example')).toMatchObject({ status: 0, stderr: '' })
  expect(namesIn(app.read('.env.example'))).toEqual(['URL', 'SITE_NAME', 'API_TOKEN'])
  expect(app.envkeel('generate example --check').status).toBe(0)
})

test('doctor reports the user’s variables, and none of a preset’s', () => {
  const app = project({
    ...SPEC,
    '.env': `${SPEC['.env']}\nBRANCH=main\nVERCEL_URL=\nSPARE=1`,
    '.env.example': 'API_TOKEN=\nSPARE=\nDEPLOY_ID=',
    'app.js': 'use(process.env.VERCEL_ENV, process.env.URL.length, process.env.SITE_NAME)',
  })
  const { findings } = JSON.parse(app.envkeel('doctor --json').stdout)
  expect(findings.map(({ rule, name }) => `${rule} ${name}`).sort()).toEqual([
    'example-drift SITE_NAME',
    'unused SPARE',
    'unvalidated SITE_NAME',
  ])
})

test('leaks reports a secret in the build, but not the deployment’s ID', () => {
  const [VERCEL_DEPLOYMENT_ID, API_TOKEN] = [1, 2].map(() => randomBytes(24).toString('base64url'))
  const app = project({ ...SPEC, 'out/a.js': `${VERCEL_DEPLOYMENT_ID} ${API_TOKEN}` })
  const { output } = app.envkeel('leaks out', { VERCEL_DEPLOYMENT_ID, API_TOKEN })
  expect(output).toMatch(/out\/a.js.*API_TOKEN/)
  expect(output).not.toContain('VERCEL')
})
