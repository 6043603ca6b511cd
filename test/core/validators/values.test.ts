import * as envkeel from '../../../src'
import reported from '../../cases/reported-values.json'
import rows from '../../cases/values.json'
import { judge } from '../../support/outcome'

const { str, num, int, port, url, host, email, json, bool, duration, bytes, date } = envkeel
const { semver, uuid, ip, hex, base64, regex, pem, secret } = envkeel

test.each([...rows, ...reported])('$validator $options reads $input', (row) => {
  const spec =
    row.validator === 'list'
      ? envkeel.list(str(), row.options)
      : envkeel[row.validator](row.options)
  const { value, error, report } = judge(spec, row.input)
  expect(error).toBe(row.error)
  expect(JSON.stringify(value)).toBe(JSON.stringify(row.value))
  if (row.reportMatches) expect(report).toMatch(new RegExp(row.reportMatches, 'i'))
  if (row.reportOmits) expect(report).not.toContain(row.reportOmits)
})

const PEM = ['-----BEGIN CERTIFICATE-----', 'QUJD', '-----END CERTIFICATE-----']

const unchanged = [
  [
    url(),
    [
      'mailto:a@b.co',
      'tel:5551234',
      'redis://',
      'urn:123',
      'oci://r:5000/app@sha256:ab',
      'redis://:pw@h:6379/0',
      'postgres://u@/db?host=/run',
      'file:///a b',
      'http://localhost:3000/@me',
      'jdbc:postgresql://h/db',
      'https://bücher.example',
      'unix:/run/a.sock',
      'mongodb+srv://u:p%23@h/',
    ],
  ],
  [url({ protocols: ['HTTPS:'] }), ['Https://a.example']],
  [host(), ['a', '_dmarc.example.com', '3com.example', '::', '例え.jp', 'xn--bcher-kva.example']],
  [email(), ["o'neil@example.co.uk", 'ü@bücher.example']],
  [semver(), ['0.0.0', '1.0.0-0a.0', '1.0.0+001']],
  [uuid(), ['018F4C2E-7B1A-8C3D-9E4F-0123456789AB']],
  [ip(), ['0.0.0.0', '::ffff:1.2.3.4']],
  [hex(), ['00fF']],
  [base64(), ['QQ==', 'QQ', 'a-_b', 'a+/b']],
  [pem(), [PEM.join('\n'), [...PEM, ...PEM, ''].join('\n')]],
  [secret({ minLength: 2 }), [' a ']],
  [str({ maxLength: 1 }), ['😀']],
].flatMap(([spec, inputs]) => inputs.map((input) => [spec, input, input]))

test.each(
  [
    ...unchanged,
    [num(), '+1.', 1],
    [num(), '-Infinity', -Infinity],
    [num(), '9007199254740992', 2 ** 53],
    [num(), '1e21', 1e21],
    [num({ min: 0, max: 0 }), '0.0', 0],
    [int(), '1e3', 1000],
    [bool(), 1, true],
    [json(), { a: [1] }, { a: [1] }],
    [json(), 'false', false],
    [date(), new Date(0), new Date(0)],
    [regex(), /a+/i, /a+/i],
    [str({ trim: true, choices: ['a'] }), ' a ', 'a'],
    [str({ choices: ['', 'a'], default: 'a' }), '', ''],
    [duration(), '1.1s', 1100],
    [duration(), '1w 2d', 777_600_000],
    [duration({ unit: 'm' }), 2, 120_000],
    [bytes(), '1.5kb', 1500],
    [bytes(), '2 GiB', 2 ** 31],
    [date(), '2024-02-29T10:00+0530', new Date('2024-02-29T04:30:00Z')],
    [date(), '2026-01-01 00:00:00.1234z', new Date('2026-01-01T00:00:00.123Z')],
    [regex(), '/^a.b$/gi', /^a.b$/i],
    [regex(), '^/api/', /^\/api\//],
    [pem(), PEM.join('\\n'), PEM.join('\n')],
    [pem(), PEM.join('\r\n'), PEM.join('\n')],
  ].map(([spec, input, value]) => ({ type: spec._type, spec, input, value })),
)('$type accepts $input', ({ spec, input, value }) => {
  expect(judge(spec, input)).toEqual({ value })
})

test.each(
  [
    [
      num(),
      ['1e-999', '1_0', 'NaN', '.', '-', '1 2', '٣', '0b1', '9007199254740993.0', true, Number.NaN],
    ],
    [num({ min: 0 }), ['-1']],
    [int(), ['1e-1', '9007199254740992', '1.0000000000000000001']],
    [port(), ['+80', '1e3', '-1', '80/tcp']],
    [port({ min: 1024 }), ['80']],
    [
      url(),
      [
        'db.example:5432/app',
        'user:pw@db',
        'C:\\data',
        'https://a.example,https://b.example',
        'postgres://u:12/34@db/a',
        '//a.example',
        'http://',
        'http://a b',
        'http://a\nb',
        'http://a:99999',
        'postgres://u:12#34@db/a',
        'https://${HOST}/a',
        'mongodb://a:1,,b:2/x',
        'https:',
      ],
    ],
    [
      host(),
      [
        '01.2.3.4',
        '1',
        'a..b',
        'a-.b',
        '[::1]',
        'a b',
        '“a”',
        'a\u200bb',
        'a'.repeat(64),
        'http://a',
      ],
    ],
    [email(), ['a@b..c', '"a@b.co"', 'A <a@b.co>', 'a@b.co,c@d.co', '@b.co']],
    [json(), ['null', "{'a':1}", '{']],
    [duration(), ['1M', '1y', '-1s', '1s1h', '1m1m', 's', '1h30', '1e3s']],
    [duration({ max: 1000 }), ['2s']],
    [bytes(), ['1.5', '10M', '10Mb', '-1', '1,5MB', '99999PB']],
    [
      date(),
      ['2026-13-01', '2025-02-29', '2026-01-01T24:00Z', '2026-01-01T10:00+25:00', '1700000000'],
    ],
    [date({ min: new Date('2026-01-01') }), ['2025-12-31']],
    [semver(), ['v1.2.3', '01.2.3', '1.2.3-01', '1.2.3-a..b', '1.2.3+']],
    [uuid(), ['00000000-0000-0000-0000-000000000000', '018f4c2e-7b1a-9c3d-9e4f-0123456789ab']],
    [ip({ version: 6 }), ['1.2.3.4', 'localhost']],
    [hex(), ['0xff', 'g']],
    [base64(), ['A', 'QQ=', 'a+_b', 'QQ==QQ==']],
    [regex(), ['(']],
    [pem(), [PEM.join(' '), PEM.slice(0, 2).join('\n'), `${PEM[0]}\nQUJD\n-----END KEY-----`]],
    [str({ minLength: 1 }), ['']],
    [str({ pattern: /^a/ }), ['ba']],
  ].flatMap(([spec, inputs]) => inputs.map((input) => ({ type: spec._type, spec, input }))),
)('$type refuses $input', ({ type, spec, input }) => {
  expect(judge(spec, input)).toEqual({
    error: 'invalid',
    report: expect.stringContaining(`X: Invalid ${type}`),
  })
})

test.each([/a/g, /a/y])('the pattern %s gives the same answer each time', (pattern) => {
  const spec = str({ pattern })
  expect([1, 2, 3].map(() => judge(spec, 'a').value)).toEqual(['a', 'a', 'a'])
})

test.each([
  [() => num({ min: 2, max: 1 }), /min 2 .* max 1/],
  [() => port({ min: 70000 }), /min 70000/],
  [() => str({ minLength: 2, maxLength: 1 }), /minLength 2/],
  [() => url({ protocols: 'https' }), /protocols must be an array/],
  [() => duration({ unit: 'y' }), /unit must be/],
  [() => ip({ version: 5 }), /4 or 6/],
  [() => json({ schema: {} }), /Standard Schema/],
])('a mistake in the options is an error: %s', (make, message) => {
  expect(make).toThrow(message)
})

// A quadratic pattern would need hours for any of these.
test.each([
  'str',
  'num',
  'int',
  'bool',
  'port',
  'url',
  'host',
  'email',
  'json',
  'duration',
  'bytes',
  'date',
  'uuid',
  'semver',
  'ip',
  'hex',
  'base64',
  'regex',
  'pem',
  'secret',
  'list',
])('%s judges values of 1 MB, and reports them briefly', (name) => {
  const shapes = [
    ['', '1'],
    ['', 'a.'],
    ['', ':'],
    ['', '"'],
    ['1', ' '],
    ['a@', 'a.'],
    ['x://', 'a:@'],
    ['http://', 'é'],
    ['1.1.1-', '0'],
    ['[', '"a'],
  ]
  for (const [head, unit] of shapes) {
    const { report = '' } = judge(envkeel[name](), `${head}${unit.repeat(1e6 / unit.length)}!`)
    expect(report.length).toBeLessThan(500)
  }
})

test('port names no bound that it would refuse', () => {
  expect(judge(port({ max: 70000 }), '66000').report).toContain('from 1 to 65535, got "66000"')
})
