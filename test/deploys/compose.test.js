// `--deploy` against the real `docker compose config`. `npm run test:deploys`.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { NAMES, samples } from './compose-samples.js'
import { SCALARS } from './scalars.js'
import { COMPOSE_1, load, project } from './tools.js'

const SEED = Number(process.env.FUZZ_SEED ?? 1)
const COUNT = Number(process.env.FUZZ_RUNS ?? 500)

const { str } = load('envkeel')
const { EnvFileError } = load('envkeel/node')
const { check, explain } = load('envkeel/tools')

const withValues = (entries) =>
  Object.fromEntries(entries.filter(([, value]) => typeof value === 'string'))

function byCompose(app, { deploy, envFiles = [], env = {} }) {
  const flags = [
    ...deploy.map((file) => `-f ${file}`),
    ...envFiles.map((file) => `--env-file ${file}`),
  ]
  const { status, stdout, stderr } = app.sh(
    `docker-compose ${flags.join(' ')} config --format json app`,
    env,
  )
  if (status !== 0) return { refusal: stderr }
  // The output is a Compose file again, with `$$` for each dollar sign.
  const entries = Object.entries(JSON.parse(stdout).services.app.environment ?? {})
  return {
    values: withValues(entries.map(([name, value]) => [name, value?.split('$$').join('$')])),
  }
}

async function byUs(app, { deploy, envFiles = [], env = {} }, names) {
  const spec = Object.fromEntries(
    names.map((name) => [name, str({ default: undefined, secret: false })]),
  )
  const real = process.env
  process.env = { ...env }
  try {
    const { ok, issues, variables } = await explain({
      cwd: app.dir,
      spec,
      deploy,
      env: envFiles,
      service: 'app',
    })
    return ok
      ? { values: withValues(variables.map(({ name, value }) => [name, value])) }
      : { refusal: issues }
  } catch (error) {
    if (error instanceof EnvFileError) return { refusal: error.message }
    throw error
  } finally {
    process.env = real
  }
}

test(`a service gets what Compose gives it in ${COUNT} projects`, async (t) => {
  const counts = { equal: 0, refused: 0 }
  for (const sample of samples(SEED, COUNT)) {
    const app = project(sample.files)
    const [ours, theirs] = [await byUs(app, sample, NAMES), byCompose(app, sample)]
    assert.deepEqual(
      ours.values,
      theirs.values,
      JSON.stringify({ ...sample, ours, theirs }, null, 1),
    )
    counts[theirs.values ? 'equal' : 'refused']++
  }
  t.diagnostic(JSON.stringify(counts))
  assert.ok(counts.equal > COUNT / 2, `only ${counts.equal} projects were loaded`)
})

test('a value without quotes becomes the text that Compose makes of it', async () => {
  const names = SCALARS.map((_, at) => `V${at}`)
  const lines = SCALARS.map((scalar, at) => `      ${names[at]}: ${scalar}\n`)
  const app = project({
    'c.yaml': `services:\n  app:\n    image: x\n    environment:\n${lines.join('')}`,
  })
  const { values } = byCompose(app, { deploy: ['c.yaml'] })
  assert.ok(Object.keys(values).length > SCALARS.length / 2)
  assert.deepEqual(await byUs(app, { deploy: ['c.yaml'] }, names), { values })
})

for (const fields of [
  'environment: [1]',
  'environment: [{ A: b }]',
  'environment: ["A =b"]',
  'environment: { A: [b] }',
  'environment: { A: a, A: b }',
  'environment: A=b',
  'environment: { A: "${U:?}" }',
  'environment: { A: "${a b}" }',
  'env_file: gone.env',
  'extends: app',
  'extends: gone',
]) {
  test(`both refuse ${fields}`, async () => {
    const app = project({ 'c.yaml': `services:\n  app:\n    image: x\n    ${fields}\n` })
    assert.ok(byCompose(app, { deploy: ['c.yaml'] }).refusal)
    assert.ok((await byUs(app, { deploy: ['c.yaml'] }, NAMES)).refusal)
  })
}

test('Compose adds the override file only if no file is named, as the warning says', () => {
  const app = project({
    'compose.yaml': 'services: { app: { image: x } }',
    'compose.override.yml': 'services: { app: { environment: { A: a } } }',
    '.env.schema': '',
  })
  assert.deepEqual(byCompose(app, { deploy: [] }).values, { A: 'a' })
  assert.deepEqual(byCompose(app, { deploy: ['compose.yaml'] }).values, {})
  assert.match(
    app.sh('envkeel check --deploy compose.yaml').stdout,
    /add --deploy compose.override.yml/,
  )
})

const withEnvironment = (text) =>
  project({ 'c.yaml': `services:\n  app:\n    image: x\n    environment:\n      ${text}\n` })
const warningsOn = async ({ dir }) =>
  (await check({ cwd: dir, spec: {}, deploy: 'c.yaml', pure: true })).warnings

test('a word gets a warning if Compose 1 refuses it as a boolean', async () => {
  for (const word of ['true', 'False', 'tRue', 'yes', 'no', 'nO', 'on', 'OFF', 'y', 'n', '"no"']) {
    const app = withEnvironment(`A: ${word}`)
    const { status, stderr } = app.sh(`${COMPOSE_1} -f c.yaml config`)
    if (status !== 0) assert.match(stderr, /is an invalid type/)
    assert.equal((await warningsOn(app)).length > 0, status !== 0, word)
  }
})

for (const [text, code, values] of [
  ['- A="a"', 'kept-quotes', { A: '"a"' }],
  ['A: &word', 'unquoted', {}],
  ['A: !word', 'unquoted', { A: '' }],
]) {
  test(`the warning for ${text} is true`, async () => {
    const app = withEnvironment(text)
    assert.deepEqual(byCompose(app, { deploy: ['c.yaml'] }), { values })
    assert.deepEqual(await byUs(app, { deploy: ['c.yaml'] }, ['A']), { values })
    assert.deepEqual(
      (await warningsOn(app)).map((warning) => warning.code),
      [code],
    )
  })
}
