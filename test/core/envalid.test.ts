import * as envalid from 'envalid'
import fc from 'fast-check'
import * as envkeel from '../../src'

const VALUES = {
  str: [['a', ' b ', '0', '', ' '], 'a'],
  num: [
    [
      '0',
      '-1.5',
      '1e3',
      '.5',
      '007',
      'Infinity',
      ' 4 ',
      'x',
      '30s',
      '1,5',
      '0x10',
      '9007199254740993',
      3,
    ],
    1000,
  ],
  bool: [['true', 'f', 'yes', 'off', '1', '0', '2', 'maybe', 'TRUE', 'y', ' on', true], true],
  port: [['1', '80', '65535', '65536', '0', '042', '8.5', 'x', '80 ', 80], 80],
  url: [
    [
      'https://a.example/b?c',
      'x://y',
      'file:./a',
      'a.example',
      'localhost:5432',
      'mongodb://a:1,b:2/c',
    ],
    'x://y',
  ],
  host: [
    ['localhost', 'a.example', '10.0.0.1', '::1', 'a b', '-a.example', '999.1.1.1', 'a_b'],
    '::1',
  ],
  email: [['a@b.co', 'a+b@c.d.org', 'a@b', 'a b@c.de', 'x'], 'a@b.co'],
  json: [['{"a":[1]}', '1', '"a"', 'false', 'null', '{', 5], 1],
}

// The rows of docs/migration.md that these inputs reach: [validator, input, our value or 'invalid'].
const DIFFERENCES = [
  ...['30s', '1,5', '0x10', '9007199254740993'].map((input) => ['num', input, 'invalid']),
  ['bool', 'TRUE', true],
  ['bool', 'y', true],
  ['bool', ' on', true],
  ['port', '80 ', 80],
  ['url', 'localhost:5432', 'invalid'],
  ['url', 'mongodb://a:1,b:2/c', 'mongodb://a:1,b:2/c'],
  ['host', '999.1.1.1', 'invalid'],
  ['host', 'a_b', 'a_b'],
]

const variable = fc.constantFrom(...Object.keys(VALUES)).chain((type) => {
  const [inputs, value] = VALUES[type]
  const fallback = fc.constantFrom(value, undefined)
  return fc.record({
    type: fc.constant(type),
    input: fc.constantFrom(...inputs, '', undefined, undefined, undefined),
    options: fc.record(
      {
        default: fallback,
        devDefault: fallback,
        testDefault: fallback,
        choices: fc.constant([value]),
        desc: fc.string(),
        unknown: fc.nat(),
        requiredWhen: fc.constantFrom(
          () => true,
          () => false,
        ),
      },
      { requiredKeys: [] },
    ),
  })
})

function outcome(library, source, specs) {
  let errors = {}
  const env = library.cleanEnv(source, specs, {
    reporter: (report) => {
      errors = report.errors
    },
  })
  const kinds = Object.entries(errors).map(([key, error]) => [key, error.name])
  const { isDev, isDevelopment, isProd, isProduction, isTest } = env
  return {
    values: { ...env },
    errors: Object.fromEntries(kinds),
    flags: [isDev, isDevelopment, isProd, isProduction, isTest],
  }
}

/** The spec and input with which envalid behaves as we are documented to. */
function asDocumented({ type, input, options }) {
  const isBlank = typeof input === 'string' && !input.trim()
  const spec = envalid[type](options.requiredWhen ? { default: undefined, ...options } : options)
  const difference = DIFFERENCES.find((row) => row[0] === type && row[1] === input)
  const parseAsWeDo = () => {
    if (difference[2] === 'invalid') throw new envalid.EnvError('')
    return difference[2]
  }
  return [
    difference ? { ...spec, _parse: parseAsWeDo } : spec,
    isBlank && (type !== 'str' || options.choices) ? undefined : input,
  ]
}

test('results agree with envalid 8.2, but for the documented differences', () => {
  const modes = fc.constantFrom(undefined, '', 'production', 'development', 'test', 'staging')
  fc.assert(
    fc.property(fc.array(variable, { maxLength: 5 }), modes, (variables, NODE_ENV) => {
      const byKey = (pickOne) =>
        Object.fromEntries(variables.map((one, at) => [`V${at}`, pickOne(one)]))
      const ours = outcome(
        envkeel,
        { NODE_ENV, ...byKey(({ input }) => input) },
        byKey(({ type, options }) => envkeel[type](options)),
      )
      const theirs = outcome(
        envalid,
        { NODE_ENV, ...byKey((one) => asDocumented(one)[1]) },
        byKey((one) => asDocumented(one)[0]),
      )
      expect(ours.flags).toEqual(theirs.flags)
      expect(Object.keys(ours.errors).sort()).toEqual(Object.keys(theirs.errors).sort())
      for (const key of Object.keys(byKey(() => 0))) {
        if (key in ours.errors) expect(ours.errors[key]).toBe(theirs.errors[key])
        else expect(ours.values[key]).toEqual(theirs.values[key])
      }
    }),
    { seed: 1, numRuns: 3000 },
  )
})

test.each(DIFFERENCES)('envalid really reads %s %j otherwise', (type, input) => {
  const read = (library) => outcome(library, { A: input }, { A: library[type]() })
  expect(read(envkeel)).not.toEqual(read(envalid))
})

test('every export of envalid is here, and its validators are valid specs', () => {
  expect(Object.keys(envkeel)).toEqual(
    expect.arrayContaining(Object.keys(envalid).filter((key) => key !== 'default')),
  )
  expect(envkeel.cleanEnv({ A: '1,2' }, { A: envkeel.list(envalid.port()) })).toEqual({ A: [1, 2] })
})

test.each(['num', 'bool', 'port', 'url', 'email', 'host', 'json'])(
  'a direct call of the parser of %s throws an error that names the type, as envalid’s does',
  (name) => {
    for (const library of [envalid, envkeel]) {
      expect(() => library[name]()._parse('a b')).toThrow(new RegExp(`^Invalid ${name}`))
    }
    const own = envkeel.makeValidator((input) => envkeel[name]()._parse(input), 'own')
    const { issues } = envkeel.safeCleanEnv({ A: 'a b' }, { A: own() })
    expect(issues[0].message).toMatch(/^Invalid own: expected/)
  },
)

test.each([
  [{ transformer: (env) => env }, [/transformer of envalid 6 is ignored: use customCleanEnv/]],
  [{ dotEnvPath: '.env.ci' }, [/dotEnvPath of envalid 6 is ignored: pass loadEnv/]],
  [{ dotEnvPath: null }, []],
])('the old option in %j warns %s', (options, messages) => {
  const warnings = []
  const onWarning = ({ message }) => warnings.push(message)
  const env = envkeel.cleanEnv({ A: '1' }, { A: envkeel.num() }, { ...options, onWarning })
  expect([env.A, warnings]).toEqual([1, messages.map((one) => expect.stringMatching(one))])
})
