// Logs an env, and then its values, in every way that a program might.
import assert from 'node:assert/strict'
import { redactor } from 'envkeel'
import { env } from './env.js'

async function nest(options) {
  await import('reflect-metadata')
  const { ConsoleLogger } = await import('@nestjs/common')
  const logger = new ConsoleLogger({ colors: false, ...options })
  const info = (...args) => logger.log(...args)
  // It has no children, and its errors would go to stderr, out of their order.
  return { info, error: info, child: (fields) => ({ info: (text) => info(text, fields) }) }
}

const LOGGERS = {
  pino: async () => (await import('./pino.js')).logger,
  winston: async () => (await import('./winston.js')).logger,
  'plain pino': async () => (await import('pino')).default(),
  async 'plain winston'() {
    const { createLogger, transports } = (await import('winston')).default
    return createLogger({ transports: [new transports.Console()] })
  },
  async 'pino with a transport'() {
    return (await import('pino')).default({
      hooks: { streamWrite: redactor(env) },
      transport: { target: 'pino/file' },
      redact: ['password', '*.password', 'env.missing', 'req.headers.cookie'],
    })
  },
  nest: () => nest({}),
  'nest in JSON': () => nest({ json: true }),
}

const [, , name] = process.argv
const logger = await LOGGERS[name]()
const infoWith = (text, fields) =>
  name.includes('pino') ? logger.info(fields, text) : logger.info(text, fields)

logger.info(env)
logger.info({ env })
infoWith('Started', { env })
logger.child({ env }).info('bound in a field')
logger.error(Object.assign(new Error('failed'), { env }))
logger.error({ err: new Error('failed', { cause: env }) })
logger.error(env)

logger.info('Now the values, and what a logger takes apart')
infoWith('Started', env)
logger.child(env).info('bound')
logger.info({ ...env })
logger.info(`token ${env.API_TOKEN}, key ${env.TLS_KEY}, all ${JSON.stringify(env)}`)
logger.error(new Error(`Cannot reach ${env.DATABASE_URL}`))
logger.info(`GET ${new URL(`https://api.example/?${new URLSearchParams({ t: env.API_TOKEN })}`)}`)
logger.info({ password: decodeURIComponent(new URL(env.DATABASE_URL).password) })

assert.throws(() => env.UNDECLARED, /UNDECLARED is not declared/)
