import { inspect } from 'node:util'
import fc from 'fast-check'
import { cleanEnv, group, json, lazyEnv, list, num, redactor, str, transform } from '../../../src'
import { ROWS, randomText } from '../../support/secret-rows'

const MASK = '********'
const PLAIN = randomText(20, 'plain')
const AWKWARD = `${randomText(4, 'a')} "é\\/+&?!'%${randomText(4, 'b')}`

const hiding = (value, spec = str()) => redactor(cleanEnv({ A_KEY: value }, { A_KEY: spec }))

function urlWithPassword(password) {
  return Object.assign(new URL('postgres://app@db/shop'), { password }).href
}

describe.each([PLAIN, AWKWARD])('a secret (%#)', (secret) => {
  test.each([
    ['as it is', (text) => `a ${text}, b${text}`],
    ['in JSON', (text) => JSON.stringify({ a: text })],
    ['in JSON in JSON', (text) => JSON.stringify({ msg: JSON.stringify({ a: text }) })],
    ['as console.log shows it', (text) => inspect({ a: `'${text}"` })],
    ['inspected, in JSON', (text) => JSON.stringify(inspect({ a: `'${text}"` }))],
    ['in JSON, inspected', (text) => inspect({ body: `'${JSON.stringify({ a: text })}` })],
    ['in JSON three times', (text) => JSON.stringify(JSON.stringify(JSON.stringify(text)))],
    ['in a query that URL has parsed', (text) => new URL(`https://h/?a=${text}`).href],
    ['in a query', (text) => `/?a=${encodeURIComponent(text)}&b`],
    ['in a form', (text) => new URLSearchParams({ a: text }).toString()],
    ['in a path', (text) => encodeURI(`/a/${text}`)],
    ['as the password of a URL', urlWithPassword],
  ])('is masked %s, and the rest is left', (_, embed) => {
    expect(hiding(secret)(embed(secret))).toBe(embed('MASKHERE').replaceAll('MASKHERE', MASK))
  })

  test.each(['base64', 'base64url'])('is masked alone in %s', (encoding) => {
    expect(hiding(secret)(`<${Buffer.from(secret).toString(encoding)}>`)).toBe(`<${MASK}>`)
  })

  test.each(['a:', 'ab:', 'abc:'])('is masked in base64 after %s', (user) => {
    const header = `Basic ${Buffer.from(user + secret).toString('base64')}`
    expect(hiding(secret)(header)).toMatch(/^Basic \w{3,6}\*{8}\w?=*$/)
  })
})

test('an escaping that it does not know still loses the long stretches of a secret', () => {
  const [front, back] = [randomText(12, 'front'), randomText(12, 'back')]
  expect(hiding(`${front}<${back}`)(`${front}&lt;${back}`)).toBe(`${MASK}&lt;${MASK}`)
})

test.each(ROWS)('it agrees with the verdict on $name (%#)', ({ name, value, parts }) => {
  const hide = redactor(cleanEnv({ [name]: value }, { [name]: str() }))
  const masked = hide(`got ${value}`)
  const isLongEnough = (part) => part.length >= 8
  expect(parts.filter(isLongEnough).filter((part) => masked.includes(part))).toEqual([])
  if (parts.length === 0) expect(masked).toBe(`got ${value}`)
})

test('a value under 8 characters is left, but not the URL that it is the password of', () => {
  const source = { A_KEY: 'test', B_KEY: 'abcdefg', C_KEY: 'hijklmno', DB: 'pg://app:pw@db' }
  const hide = redactor(cleanEnv(source, { A_KEY: str(), B_KEY: str(), C_KEY: str(), DB: str() }))
  expect(hide('test abcdefg hijklmno pw pg://app:pw@db')).toBe(`test abcdefg ${MASK} pw ${MASK}`)
})

test('it knows several envs, groups, lists, JSON, transforms, derived fields and plain objects', () => {
  const [a, b, c, d, e, f] = ['a', 'b', 'c', 'd', 'e', 'f'].map((one) => `${one}-plumtree`)
  const first = cleanEnv(
    { G_PIN: a, KEYS: `${b},${c}`, DATA: `{"password":"${d}","host":"db.internal"}` },
    { g: group({ pin: str({ secret: true }) }), KEYS: list(), DATA: json() },
  )
  const second = cleanEnv(
    { TOKEN: e, OPEN_KEY: 'for-everyone' },
    { TOKEN: transform(str(), (text) => text.toUpperCase()), OPEN_KEY: str({ secret: false }) },
    { derive: () => ({ signed: 'derived-text' }), secrets: ['signed'] },
  )
  const hide = redactor(first, second, { OTHER_TOKEN: f })
  const secrets = [a, b, c, d, e, e.toUpperCase(), f, 'derived-text']
  expect(secrets.map(hide)).toEqual(secrets.map(() => MASK))
  expect(hide('db.internal for-everyone')).toBe('db.internal for-everyone')
})

test('it masks a part that is logged alone: a password, a token, a line of a key', () => {
  const row = (wanted) => ROWS.find(({ name }) => name === wanted)
  for (const { name, value, parts } of ['TOKEN_URL', 'RPC_URL', 'UPSTREAM', 'DEPLOY'].map(row)) {
    expect(parts.map(redactor({ [name]: value }))).toEqual(parts.map(() => MASK))
  }
  const [lineOfKey] = row('GCP_ACCOUNT').parts
  expect(redactor({ GCP: row('GCP_ID').value })(lineOfKey)).toBe(MASK)
  expect(redactor({ A: row('DEPLOY').value })(`${row('DEPLOY').value}\n`)).toBe(`${MASK}\n`)
})

test.each(['Bearer %', 'admin:%', '%,second-one', 'x-team=%,env=production'])(
  'it masks a wordy part of %s, and not the words around it',
  (frame) => {
    const hide = hiding(frame.replace('%', 'plum-tree-42'))
    expect(hide('plum-tree-42 in production')).toBe(`${MASK} in production`)
  },
)

test('secrets that overlap leave nothing between their masks, and a long one is one mask', () => {
  const long = randomText(5000, 'long')
  const hide = redactor({ A_KEY: 'abcdefgh12', B_KEY: 'gh12ijklmn', C_KEY: long })
  expect(hide(`<abcdefgh12ijklmn> <${long}>`)).toBe(`<${MASK}> <${MASK}>`)
})

test.each([
  ['a number', '12345678', num(), { A_KEY: MASK, time: MASK, n: 1 }],
  ['in quotes', '"12345678"', str(), { A_KEY: MASK, time: MASK, n: 1 }],
  ['JSON', '{"a":"b","c":2}', json(), { A_KEY: { a: MASK, c: MASK }, time: 1712345678000, n: 1 }],
])('a line of JSON still parses where the secret is %s', (_, A_KEY, spec, expected) => {
  const env = cleanEnv({ A_KEY }, { A_KEY: spec })
  const line = `${JSON.stringify({ ...env, time: 1712345678000, n: 1 })}\n`
  expect(JSON.parse(redactor(env)(line))).toMatchObject(expected)
  expect(redactor(env)(A_KEY)).toBe(MASK)
})

test('whatever the secret and its surroundings, JSON still parses and holds it no longer', () => {
  const awkward = (minLength) =>
    fc.string({ unit: fc.constantFrom(...'ntu01"\\{}[]:,é\n'), minLength, maxLength: 14 })
  fc.assert(
    fc.property(awkward(8), awkward(0), awkward(0), (secret, before, after) => {
      fc.pre(secret.trim().length >= 8)
      const line = JSON.stringify({ msg: before + secret + after, list: [before, 10, after] })
      expect(JSON.parse(redactor({ A_KEY: secret })(line)).msg).not.toContain(secret)
    }),
    { seed: 3, numRuns: 1500 },
  )
})

test('it leaves a lazy env unread until the first text, and refuses what is no env or no text', () => {
  const getSource = jest.fn(() => ({ A_KEY: PLAIN }))
  const hide = redactor(lazyEnv(getSource, { A_KEY: str() }))
  expect(getSource).not.toHaveBeenCalled()
  expect(hide(PLAIN)).toBe(MASK)
  expect(() => redactor('text')).toThrow('redactor takes envs')
  expect(() => hide({})).toThrow('takes a string')
})
