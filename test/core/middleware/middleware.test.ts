import Fastify from 'fastify'
import { cloneDeep, isPlainObject } from 'lodash'
import {
  accessorMiddleware,
  chain,
  cleanEnv,
  customCleanEnv,
  json,
  num,
  str,
  strictProxyMiddleware,
} from '../../../src'
import { project } from '../../support/project'

const env = cleanEnv({ PORT: '80', DATA: '{"a":[1]}', OTHER: 'x' }, { PORT: num(), DATA: json() })
const plain = { PORT: 80, DATA: { a: [1] } }

test.each([
  [undefined, ['isProd', 'isProduction']],
  ['development ', ['isDev', 'isDevelopment']],
  ['test', ['isTest']],
  ['staging', []],
])('NODE_ENV %j sets %j', (NODE_ENV, expected) => {
  const result = cleanEnv({ NODE_ENV }, {})
  expect(
    ['isDev', 'isDevelopment', 'isProd', 'isProduction', 'isTest'].filter((key) => result[key]),
  ).toEqual(expected)
  expect(Object.keys(result)).toEqual([])
})

test('the accessors follow a declared NODE_ENV, and never replace a declared key', () => {
  const result = cleanEnv(
    { isTest: 'x' },
    { NODE_ENV: str({ default: 'development' }), isTest: str() },
  )
  expect([result.isDev, result.isTest]).toEqual([true, 'x'])
})

test.each([
  ['OTHER', 'OTHER is set but not validated'],
  ['PROT', 'Did you mean PORT?'],
  ['port', 'Did you mean PORT?'],
  ['NOPE', 'NOPE is not declared'],
  ['MESSAGE', 'MESSAGE is not declared'],
  ['level', 'level is not declared'],
])('reading %s throws', (key, message) => {
  expect(() => env[key]).toThrow(ReferenceError)
  expect(() => env[key]).toThrow(message)
})

test.each(['PORT', 'NEW', 'isDev'])('writing %s throws in sloppy mode', (key) => {
  expect(() => new Function('env', `env.${key} = 1`)(env)).toThrow(`Cannot set ${key}`)
})

test.each([
  'then',
  'toJSON',
  '$$typeof',
  '__v_isRef',
  '__esModule',
  'onModuleInit',
  'message',
  'method',
  'beforeApplicationShutdown',
  '@@__IMMUTABLE_ITERABLE__@@',
  Symbol.iterator,
])('the probe %p reads as undefined', (key) => {
  expect(env[key]).toBeUndefined()
})

test('Jest and lodash take it for a plain object', () => {
  expect(env).toEqual(plain)
  expect(env).toStrictEqual(plain)
  expect(() => expect(env).toEqual({})).toThrow('PORT')
  expect([isPlainObject(env), Object.isFrozen(env), `${env}`]).toEqual([
    true,
    true,
    '[object Object]',
  ])
  const clone = cloneDeep(env)
  clone.NEW = 1
  expect([clone, clone.NOPE]).toEqual([{ ...plain, NEW: 1 }, undefined])
})

test('Fastify takes it as a decorator', async () => {
  const app = Fastify().decorate('env', env)
  expect((await app.ready()).env).toEqual(plain)
})

test('a Worker takes it as workerData', () => {
  const { stdout } = project({
    'main.js': `const { Worker, isMainThread, workerData } = require('node:worker_threads')
      const { cleanEnv, num } = require('envkeel')
      if (isMainThread) new Worker(__filename, { workerData: cleanEnv({ A: '1' }, { A: num() }) })
      else console.log(JSON.stringify(workerData))`,
  }).node('main.js')
  expect(stdout).toBe('{"A":1}\n')
})

test('custom middleware gets a plain, mutable object, and its result is frozen', () => {
  const result = customCleanEnv({ A: '1' }, { A: num() }, (values, source) =>
    Object.assign(values, { A: 2, raw: source.A }),
  )
  expect([result, Object.isFrozen(result), result.NOPE]).toEqual([
    { A: 2, raw: '1' },
    true,
    undefined,
  ])
})

test('chain runs from left to right', () => {
  const middleware = chain(
    (values) => ({ b: values.A + 1 }),
    (values, source) => strictProxyMiddleware(values, source, { extraInspectables: ['peek'] }),
    accessorMiddleware,
  )
  const result = customCleanEnv({ A: '1' }, { A: num() }, middleware)
  expect([result.b, result.isProd, result.peek]).toEqual([2, true, undefined])
  expect(() => result.A).toThrow(ReferenceError)
})

test('a read of a variable that failed says that it did', () => {
  const env = cleanEnv({ A: 'x', B: '1' }, { A: num(), B: num() }, { reporter() {} })
  expect(env.B).toBe(1)
  expect(() => env.A).toThrow(/^A failed validation, and has no value\./)
})

test('a withheld variable’s error has the stack of each read', () => {
  const env = cleanEnv({}, { A: str() }, { allowMissing: true })
  const stackOf = (read) => {
    try {
      return read()
    } catch (error) {
      return error.stack
    }
  }
  const firstReader = () => env.A
  const secondReader = () => env.A
  expect(stackOf(firstReader)).toMatch(/^EnvMissingError: A is not set.*at firstReader/s)
  expect(stackOf(secondReader)).toMatch(/at secondReader/)
})
