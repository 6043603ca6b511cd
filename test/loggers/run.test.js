// The packed library in real loggers, with the recipes of docs/secrets.md. `npm run test:loggers`.
import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { fileURLToPath } from 'node:url'
import { install } from '../runtimes/install.js'

const HERE = fileURLToPath(new URL('.', import.meta.url))
const { dir, run, write } = install()
after(() => rmSync(dir, { recursive: true }))

cpSync(join(HERE, 'programs'), dir, { recursive: true })
mkdirSync(join(dir, 'node_modules/@nestjs'))
for (const name of ['pino', 'winston', '@nestjs/common', 'reflect-metadata']) {
  symlinkSync(join(HERE, 'node_modules', name), join(dir, 'node_modules', name))
}
const page = readFileSync(join(HERE, '../../docs/secrets.md'), 'utf8')
for (const [, file, code] of page.matchAll(/^```js file=(\w+\.js)\n(.*?)^```$/gms))
  write(file, code)

const PARTS = Array.from({ length: 5 }, () => randomBytes(9).toString('hex'))
const VALUES = {
  PORT: '8080',
  API_TOKEN: `${PARTS[0]}"\\/é &`,
  DATABASE_URL: `postgres://app:${PARTS[1]}%40@db/shop`,
  TLS_KEY: `first ${PARTS[2]}\nsecond ${PARTS[3]}`,
  ACCOUNT: JSON.stringify({ user: 'app', password: PARTS[4] }),
  DOOR_PASS: '73914628',
}
const SECRETS = [...PARTS, VALUES.DOOR_PASS]

const REDACTING = ['node_modules/envkeel/dist/cli.cjs', 'run', '--redact', '--']

function logWith(logger, { under = [], env = {} } = {}) {
  const args = [...under, 'log.js', logger]
  const { status, stdout, stderr } = run(process.execPath, args, { ...VALUES, ...env })
  assert.equal(status, 0, stderr)
  return stdout + stderr
}

const secretsIn = (output) => SECRETS.filter((secret) => output.includes(secret))

/** Each line is JSON, and each way of logging has left its own. */
function assertWholeLog(output) {
  const records = output
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
  assert.equal(records.length, 15)
  assert.match(output, /"PORT":8080.*Cannot reach postgres:\/\/app:\*{8}@db\/shop/s)
}

for (const logger of ['pino', 'winston']) {
  test(`${logger} takes an env in every place, and by itself prints its secrets`, () => {
    assert.deepEqual(secretsIn(logWith(`plain ${logger}`)), SECRETS)
  })

  for (const LAZY of ['', 'yes']) {
    test(`${logger} with the recipe logs no secret of ${LAZY ? 'a lazy' : 'an'} env, as JSON`, () => {
      const output = logWith(logger, { env: { LAZY } })
      assert.deepEqual(secretsIn(output), [])
      assertWholeLog(output)
    })
  }
}

test('pino’s hook covers a transport, and its own redact option takes an env', () => {
  const output = logWith('pino with a transport')
  assert.deepEqual(secretsIn(output), [])
  assertWholeLog(output)
})

test('winston cannot write into an env, and says why', () => {
  write(
    'write.js',
    "import { logger } from './winston.js'\nimport { env } from './env.js'\nlogger.log('info', env)",
  )
  assert.match(run(process.execPath, ['write.js'], VALUES).stderr, /the env is immutable/)
})

test('NestJS masks an env as text, but not one that it spreads, nor in JSON mode', () => {
  const [ofEnv, ofValues] = logWith('nest').split('Now the values')
  assert.match(ofEnv, /API_TOKEN: '\*{8}'/)
  assert.deepEqual(secretsIn(ofEnv), [])
  assert.deepEqual(secretsIn(/Started.*/.exec(ofValues)[0]), SECRETS)
  assert.deepEqual(secretsIn(logWith('nest in JSON').split('Now the values')[0]), SECRETS)
})

test('NestJS under run --redact logs no secret', () => {
  const under = [...REDACTING, process.execPath]
  const output = logWith('nest in JSON', { under })
  assert.deepEqual(secretsIn(output), [])
  assertWholeLog(output)
  assert.deepEqual(secretsIn(logWith('nest', { under })), [])
})

test('run --redact knows how Python spells a secret in JSON and in a URL', () => {
  const code = `import json, os, urllib.parse as u
s = os.environ["B_KEY"]
print(json.dumps(s), u.quote(s), u.quote_plus(s))`
  const args = [...REDACTING, 'python3', '-c', code]
  const { stdout } = run(process.execPath, args, { ...VALUES, B_KEY: 'a1 /é+b2&c3' })
  assert.equal(stdout, '"********" ******** ********\n')
})

test('winston’s recipe does not cover a transport with its own format, nor the HTTP one', () => {
  write(
    'transports.js',
    `import { once } from 'node:events'
    import { createServer } from 'node:http'
    import { text } from 'node:stream/consumers'
    import winston from 'winston'
    import { env } from './env.js'
    import { logger } from './winston.js'
    const server = createServer(async (request, response) => {
      console.log('posted', await text(request))
      response.setHeader('connection', 'close').end()
      server.close()
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    logger.add(new winston.transports.Console({ format: winston.format.simple() }))
    logger.add(new winston.transports.Http({ host: '127.0.0.1', port: server.address().port }))
    logger.info('Started', { pass: env.DOOR_PASS })`,
  )
  const { stdout } = run(process.execPath, ['transports.js'], VALUES)
  const lines = stdout.trimEnd().split('\n')
  assert.deepEqual(lines.map(secretsIn), [[], [VALUES.DOOR_PASS], [VALUES.DOOR_PASS]])
  assert.match(stdout, /^\{.*\ninfo: Started.*\nposted /)
})

test('console.log masks an env, and console.dir and console.table do not', () => {
  const secretsBy = (call) => {
    write('console.js', `import { env } from './env.js'\nconsole.${call}`)
    const { stdout } = run(process.execPath, ['console.js'], VALUES)
    assert.match(stdout, /DOOR_PASS/)
    return secretsIn(stdout).length > 0
  }
  const calls = ['log(env)', 'dir(env, { getters: true })', 'table(env)']
  assert.deepEqual(calls.map(secretsBy), [false, true, true])
})
