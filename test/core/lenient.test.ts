import { inspect } from 'node:util'
import { z } from 'zod'
import {
  cleanEnvAsync,
  explain,
  group,
  int,
  json,
  list,
  makeValidator,
  mergeSources,
  optional,
  port,
  refine,
  safeCleanEnv,
  schema,
  str,
  transform,
  url,
} from '../../src'
import { expectNoPartOf, failure, SECRET } from '../support/outcome'

const lenient = true

function start(source, specs) {
  const warnings = []
  const { env } = safeCleanEnv(source, specs, { onWarning: (warning) => warnings.push(warning) })
  return { env, warnings }
}

test.each([
  ['a default', port({ lenient, default: 80 }), 80],
  ['a devDefault', port({ lenient, default: 80, devDefault: 81 }), 81],
  ['undefined', optional(port({ lenient })), undefined],
  ['a default among choices', str({ lenient, choices: ['a'], default: 'a' }), 'a'],
  ['a transformed default', transform(int({ lenient, default: 2 }), (count) => count * 2), 4],
  ['the default after a refine', refine(str({ lenient, default: 'a' }), () => false), 'a'],
  ['an item’s default', list(int({ lenient, default: 1 })), [1]],
  ['a schema’s default', schema(z.coerce.number().default(3), { lenient }), 3],
])('an invalid value gives way to %s, with one warning', (_, spec, value) => {
  const { env, warnings } = start({ X: 'wrong', NODE_ENV: 'development' }, { X: spec })
  expect(env).toStrictEqual({ X: value })
  expect(warnings).toMatchObject([{ code: 'invalid', name: 'X' }])
})

test('the warning names the cause, and quotes no value', () => {
  const { env, warnings } = start(
    { DB_PORT: '"5432"' },
    { db: group({ port: port({ lenient, default: 1 }) }) },
  )
  expect(env.db.port).toBe(1)
  expect(warnings[0].message).toMatch(
    /^DB_PORT counts as unset\. Invalid port: expected a whole number from 1 to 65535\. The quotes/,
  )
})

test.each([
  ['8080', 8080],
  ['', 80],
  [undefined, 80],
])('%j gets no warning', (input, value) => {
  expect(start({ X: input }, { X: port({ lenient, default: 80 }) })).toEqual({
    env: { X: value },
    warnings: [],
  })
})

test.each([
  ['it has no default', port({ lenient })],
  ['its default is for development', port({ lenient, devDefault: 80 })],
  ['requiredWhen asks for it', port({ lenient, default: undefined, requiredWhen: () => true })],
])('it stays invalid if %s', (_, spec) => {
  const onWarning = jest.fn()
  const { issues } = failure({ X: 'wrong' }, { X: spec }, { onWarning, allowMissing: true })
  expect(issues).toMatchObject([
    { code: 'invalid', message: expect.stringContaining('got "wrong"') },
  ])
  expect(onWarning).not.toHaveBeenCalled()
})

test('an async parser is excused too', async () => {
  const remote = makeValidator(() => Promise.reject(new Error('no such tenant')))
  const onWarning = jest.fn()
  const env = await cleanEnvAsync(
    { X: 'x' },
    { X: remote({ lenient, default: 'a' }) },
    { onWarning },
  )
  expect(env.X).toBe('a')
  expect(onWarning.mock.calls).toMatchObject([[{ message: 'X counts as unset. no such tenant' }]])
})

const echoing = makeValidator((text) => {
  throw new Error(`bad: ${text}`)
})

test.each([
  ['API_KEY', echoing({ lenient, default: '' }), SECRET],
  ['CONFIG', json({ lenient, default: {} }), `{"a": "${SECRET}"`],
  ['UPSTREAM', url({ lenient, default: 'http://a' }), `app ${SECRET}@db`],
  ['AUTH', str({ lenient, minLength: 9, default: SECRET }), 'false'],
])('neither the refused value of %s nor its default gives a secret away', (name, spec, input) => {
  const { env, warnings } = start(mergeSources({ [name]: input }), { [name]: spec })
  expectNoPartOf(SECRET, inspect([env, warnings, explain(env)], { depth: 9 }), /counts as unset/)
})
