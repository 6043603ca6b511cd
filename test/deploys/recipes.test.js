// The recipes of docs/secret-managers.md, with the real tools. `npm run test:deploys`.
import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { test } from 'node:test'
import { freePort, ISOLATED, project, serve } from './tools.js'

const PAGE = readFileSync(new URL('../../docs/secret-managers.md', import.meta.url), 'utf8')
const blocksIn = (language) =>
  [...PAGE.matchAll(/^```(\w+)\n(.*?)^```$/gms)].flatMap(([, own, code]) =>
    own === language ? code : [],
  )
const RESOLVERS = Object.assign({}, ...blocksIn('json').map((code) => JSON.parse(code)))

const SECRET = ['zq7 ', 'Xv9', '#', 'kW4', '"', 'pJ2'].join('')

const projectWith = (files = {}) =>
  project({
    'package.json': { envkeel: { resolvers: RESOLVERS } },
    '.env.schema': 'NOTE=string',
    ...files,
  })

/** It does not block, so that a server in this process can answer. */
const envkeel = ({ dir }, args, env) =>
  new Promise((settle) => {
    execFile('envkeel', args, { cwd: dir, env: { ...ISOLATED, ...env } }, (error, stdout, stderr) =>
      settle({ status: error?.code ?? 0, output: stdout + stderr }),
    )
  })

/** `good` must give the secret, and each of `bad` a report with its likely cause. */
async function assertResolves(app, { good, bad, env = {} }) {
  const printed = await envkeel(app, ['run', '--', 'printenv', 'NOTE'], { ...env, NOTE: good })
  assert.deepEqual(printed, { status: 0, output: `${SECRET}\n` })
  for (const [changes, cause] of bad) {
    const { status, output } = await envkeel(app, ['check', '--resolve'], {
      ...env,
      NOTE: good,
      ...changes,
    })
    assert.equal(status, 1, output)
    assert.match(output, /NOTE: Cannot resolve its \w+:\/\/ reference: sh exited with code/)
    assert.match(output, cause)
    assert.doesNotMatch(output, /Xv9/)
  }
}

function prepare(app, line, env = {}) {
  const { status, stderr } = app.sh(line, { SECRET, ...env })
  assert.equal(status, 0, stderr)
}

const NEW_KEY = 'age-keygen -o key.txt && age-keygen -o other.txt && to=$(age-keygen -y key.txt)'
const wholeFileRecipe = (tool) =>
  blocksIn('sh')[0]
    .split('\n')
    .find((line) => line.startsWith(tool))

function assertGoesFirst(app, tool, env = {}) {
  assert.equal(app.sh('envkeel check', env).status, 1)
  const { status, stdout } = app.sh(wholeFileRecipe(tool), env)
  assert.deepEqual([status, stdout.includes('The environment is valid.')], [0, true])
}

test('age', async () => {
  const app = projectWith()
  prepare(
    app,
    `${NEW_KEY} && echo "$SECRET" | age -r $to -o ./-note.age && echo NOTE=a | age -r $to -o .env.age`,
  )
  prepare(app, 'echo "$SECRET" | age -r $(age-keygen -y other.txt) -o other.age')
  await assertResolves(app, {
    good: 'age://-note.age',
    bad: [
      [{ NOTE: 'age://gone.age' }, /found nothing/],
      [{ NOTE: 'age://--version' }, /found nothing/],
      [{ NOTE: 'age://$(touch read)' }, /found nothing/],
      [{ NOTE: 'age://other.age' }, /lack the key/],
    ],
  })
  assert.equal(app.sh('test -e read').status, 1)
  assertGoesFirst(app, 'age')
})

test('sops', async () => {
  const app = projectWith({ 'secrets.yaml': `NOTE: ${JSON.stringify(SECRET)}\n` })
  prepare(app, `${NEW_KEY} && sops encrypt --in-place --age $to secrets.yaml`)
  const env = { SOPS_AGE_KEY_FILE: 'key.txt' }
  await assertResolves(app, {
    good: 'sops://NOTE',
    env,
    bad: [
      [{ NOTE: 'sops://GONE' }, /found nothing/],
      [{ SOPS_AGE_KEY_FILE: 'other.txt' }, /lack the key/],
    ],
  })
  assertGoesFirst(app, 'sops', env)
})

test('dotenvx', async () => {
  const app = projectWith({ '.env.secrets': `NOTE='${SECRET}'\n` })
  prepare(
    app,
    'dotenvx encrypt --no-native --no-armor -f .env.secrets && grep -q encrypted: .env.secrets',
  )
  await assertResolves(app, {
    good: 'dotenvx://NOTE',
    bad: [[{ NOTE: 'dotenvx://GONE' }, /Run it yourself/]],
  })
  assertGoesFirst(app, 'dotenvx')
})

test('Vault', async (t) => {
  const app = projectWith()
  const address = `127.0.0.1:${await freePort()}`
  const env = { VAULT_ADDR: `http://${address}`, VAULT_TOKEN: ['for', 'tests'].join('-') }
  const server = `vault server -dev -dev-no-store-token -dev-listen-address=${address} -dev-root-token-id=$VAULT_TOKEN`
  t.after(
    await serve(app, server, 'vault kv put secret/shop password="$SECRET"', { ...env, SECRET }),
  )
  await assertResolves(app, {
    good: 'vault://secret/shop#password',
    env,
    bad: [
      [{ NOTE: 'vault://secret/gone#password' }, /found nothing/],
      [{ VAULT_TOKEN: 'other' }, /not to be signed in/],
      [
        { VAULT_ADDR: `http://127.0.0.1:${await freePort()}`, VAULT_MAX_RETRIES: '0' },
        /unable to reach/,
      ],
    ],
  })
})

test('AWS Secrets Manager', async (t) => {
  const mock = createServer(async (request, response) => {
    const isThere = (await json(request)).SecretId === 'shop/db-password'
    const failure = { __type: 'ResourceNotFoundException', Message: SECRET }
    response
      .writeHead(isThere ? 200 : 400)
      .end(JSON.stringify(isThere ? { SecretString: SECRET } : failure))
  }).listen(0, '127.0.0.1')
  await once(mock, 'listening')
  t.after(() => mock.close())
  await assertResolves(projectWith(), {
    good: 'aws://shop/db-password',
    env: {
      AWS_ENDPOINT_URL: `http://127.0.0.1:${mock.address().port}`,
      AWS_DEFAULT_REGION: 'local',
      AWS_ACCESS_KEY_ID: 'mock',
      AWS_SECRET_ACCESS_KEY: 'mock',
    },
    bad: [[{ NOTE: 'aws://gone' }, /found nothing/]],
  })
})
