import {
  cleanEnv,
  cleanEnvAsync,
  EnvError,
  list,
  makeValidator,
  redact,
  refine,
  str,
} from '../../../src'
import { expectNoPartOf, failure, judge, SECRET } from '../../support/outcome'

const echo = (traits) => makeValidator({ name: 'echo', parse: (input) => input, ...traits })

const multiple = makeValidator({
  name: 'multiple',
  trim: true,
  checkOptions({ of }) {
    if (of === 0) throw new TypeError('of must not be 0')
  },
  parse(text, { of = 2 }) {
    if (Number(text) % of === 0) return Number(text)
    throw new EnvError(`expected a multiple of ${of}`, { hint: `Try ${of * Number(text)}.` })
  },
})

test('a parser function gets one argument, whatever the options', () => {
  const parse = jest.fn(Number.parseInt)
  expect(judge(makeValidator(parse)({ desc: 'a' }), ' 10')).toEqual({ value: 10 })
  expect(parse.mock.calls).toEqual([[' 10']])
})

test('a definition’s parser gets the options of its own spec', () => {
  const specs = {
    A: multiple(),
    B: multiple({ of: 5, desc: 'Fives' }),
    C: multiple({ default: 1 }),
  }
  expect(cleanEnv({ A: '4', B: '15' }, specs)).toEqual({ A: 4, B: 15, C: 1 })
  expect(failure({ A: '4', B: '4' }, specs).issues).toEqual([
    {
      name: 'B',
      code: 'invalid',
      message: 'Invalid multiple: expected a multiple of 5 (Fives)',
      hint: 'Try 20.',
    },
  ])
})

test('checkOptions throws where the spec is made', () => {
  expect(() => multiple({ of: 0 })).toThrow('of must not be 0')
})

test.each([
  [{}, {}, ' a ', { value: ' a ' }],
  [{}, {}, ' ', { value: ' ' }],
  [{}, {}, 1, { value: 1 }],
  [{ trim: true }, {}, ' a ', { value: 'a' }],
  [{ trim: true }, {}, 1, { value: '1' }],
  [{ trim: true }, {}, ' ', { error: 'missing' }],
  [{ trim: true }, { default: 'd' }, '', { value: 'd' }],
  [{ trim: true }, { emptyAsUnset: false }, ' ', { value: '' }],
  [{ trim: true, emptyAsUnset: false }, {}, ' ', { value: '' }],
  [{ emptyAsUnset: true }, {}, ' a ', { value: ' a ' }],
  [{ emptyAsUnset: true }, {}, ' ', { error: 'missing' }],
])('with the traits %j and the options %j, %j gives %j', (traits, options, input, result) => {
  expect(judge(echo(traits)(options), input)).toMatchObject(result)
})

test.each([
  [undefined, {}, 'a'],
  [true, {}, '********'],
  [true, { secret: false }, 'a'],
  ['always', { secret: false }, '********'],
])('with the trait secret: %p and the options %j, a log shows %s', (secret, options, shown) => {
  const spec = echo({ secret })(options)
  const env = cleanEnv({ A: 'a', B: 'a' }, { A: spec, B: list(spec) })
  expect([env.A, redact(env).A, String(redact(env).B)]).toEqual(['a', shown, shown])
})

test('a definition’s parser may be async', async () => {
  const length = makeValidator({ name: 'length', parse: async (input) => input.length })
  expect(await cleanEnvAsync({ A: 'abc' }, { A: length() })).toEqual({ A: 3 })
})

test.each([undefined, 'color', {}, { name: 'a' }, { parse: String }])(
  '%p makes no validator',
  (given) => {
    expect(() => makeValidator(given)).toThrow(/parser function, or an object with name and parse/)
  },
)

describe('the hint of an EnvError', () => {
  const complain = (input) => {
    throw new EnvError('expected more', { hint: `Lengthen ${input} a bit.`, cause: 1 })
  }
  const hinting = makeValidator(complain)

  test('stays on the error, beside its cause', () => {
    expect(failure({ A: 'x' }, { A: hinting() }).errors.A).toMatchObject({
      message: 'expected more',
      hint: 'Lengthen x a bit.',
      cause: 1,
    })
  })

  test.each([
    ['a validator', hinting(), {}],
    ['a list’s item', list(hinting()), {}],
    ['refine()', refine(str(), complain), {}],
    ['the refine option', str(), { refine: (env) => complain(env.A) }],
  ])('reaches the report from %s, with any secret masked', (_, spec, options) => {
    expect(failure({ A: 'x' }, { A: spec }, options).report).toMatch(/\n {8}Lengthen x a bit\.$/)
    const { report, dump } = failure({ A: SECRET }, { A: { ...spec, secret: true } }, options)
    expect(report).toMatch(/\n {8}Lengthen \*{8} a bit\.$/)
    expectNoPartOf(SECRET, dump, 'Lengthen')
  })

  test('gives way to a cause that the value itself shows', () => {
    expect(failure({ A: '"x"' }, { A: hinting() }).issues[0].hint).toMatch(/quotes are part/)
  })
})
