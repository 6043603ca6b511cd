import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { cleanEnv, group, json, lazyEnv, num, publicEnvScript, str, url } from '../../src'
import { SECRET } from '../support/outcome'

const options = { clientPrefix: 'PUB_', shared: ['STAGE'] }

function valuesIn(script) {
  const page = {}
  runInNewContext(script, page)
  return { ...page.__ENV__ }
}

test.each([
  ['a raw value', { PUB_N: ' 1 ' }, { PUB_N: num() }, { PUB_N: ' 1 ' }],
  ['a blank', { PUB_S: '' }, { PUB_S: str({ default: 'a' }) }, { PUB_S: '' }],
  ['no default', {}, { PUB_S: str({ default: 'a' }) }, {}],
  ['JSON as text', { PUB_J: { a: 1 } }, { PUB_J: json() }, { PUB_J: '{"a":1}' }],
  ['what is shared', { STAGE: 'a' }, { STAGE: str() }, { STAGE: 'a' }],
  ['a declared NODE_ENV', { NODE_ENV: 'test' }, { NODE_ENV: str() }, { NODE_ENV: 'test' }],
  ['nothing undeclared', { NODE_ENV: 'test', PUB_X: 'a', STAGE: 'a' }, {}, {}],
  ['a group’s member', { PUB_A: 'a' }, { pub: group({ a: str() }) }, { PUB_A: 'a' }],
  [
    'the client’s name of two',
    { INNER: 'http://inner', PUB_URL: 'http://outer' },
    { api: url({ from: ['INNER', 'PUB_URL'] }) },
    { PUB_URL: 'http://outer' },
  ],
])('the script has %s, and no server variable', (_, source, specs, expected) => {
  const env = cleanEnv({ ...source, TOKEN: SECRET }, { ...specs, TOKEN: str() }, options)
  expect(valuesIn(publicEnvScript(env))).toEqual(expected)
})

test('any text stays text, in ASCII with no markup', () => {
  const pieces = fc.constantFrom('</script>', '<!--', ']]>', '&amp;', '\u2028', '\ud800', '\\', '"')
  const texts = fc.array(fc.oneof(pieces, fc.string({ unit: 'binary' }))).map((all) => all.join(''))
  const staysText = fc.property(texts, (PUB_S) => {
    const script = publicEnvScript(cleanEnv({ PUB_S }, { PUB_S: str() }, options))
    expect(script).not.toMatch(/[<>&]|[^ -~]/)
    expect(valuesIn(script)).toEqual({ PUB_S })
  })
  fc.assert(staysText, { seed: 1 })
})

test('a lazy env will do', () => {
  const env = lazyEnv(() => ({ PUB_S: 'a' }), { PUB_S: str() }, options)
  expect(valuesIn(publicEnvScript(env))).toEqual({ PUB_S: 'a' })
})

test('a copy, or an env with no public side, is refused', () => {
  expect(() => publicEnvScript({ ...cleanEnv({}, {}, options) })).toThrow('not a copy')
  expect(() => publicEnvScript(cleanEnv({}, {}))).toThrow('clientPrefix or shared')
})
