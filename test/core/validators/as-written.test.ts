// The siblings of the rows in cases/reported-values.json.
import { createPrivateKey, generateKeyPairSync } from 'node:crypto'
import * as envkeel from '../../../src'
import { expectNoPartOf, judge, SECRET } from '../../support/outcome'

const { bigint, bytes, cidr, duration, email, host, int, json, list, num, pem, port } = envkeel
const { secret, str, url, uuid } = envkeel

const BLOCK = '-----BEGIN CERTIFICATE-----\nQUJD\n-----END CERTIFICATE-----'
const named = email({ displayName: true })

test.each([
  [num(), '6.022e23', 6.022e23],
  [num(), '9007199254740992', 2 ** 53],
  [num(), '-1_000_000.5', -1000000.5],
  [bytes(), '10_000kB', 10_000_000],
  [duration(), '10_000ms', 10_000],
  [duration(), 'P1DT2H30M', 95_400_000],
  [duration(), 'p2w', 1_209_600_000],
  [duration(), 'PT0.5S', 500],
  [bigint(), ' 1174109840998531072 ', 1174109840998531072n],
  [bigint({ min: -5, max: 1000n }), '1_000', 1000n],
  [json(), '[0.12345678901234567890, 1e21, "1e999"]', [0.12345678901234568, 1e21, '1e999']],
  [list(str()), 'one,two\r\nthree', ['one', 'two', 'three']],
  [list(str(), { separator: ';' }), 'a\nb;c', ['a\nb', 'c']],
  [list(str()), '[::1]', ['[::1]']],
  [list(str()), '[::1]:80,[::2]', ['[::1]:80', '[::2]']],
  [list(bigint()), '[812345678901234567]', [812345678901234567n]],
  [list(pem()), `${BLOCK},${BLOCK}`, [BLOCK, BLOCK]],
  [
    pem(),
    `Bag Attributes\n  localKeyID: 01\nsubject=CN = a\n${BLOCK}\nissuer=b\n${BLOCK}`,
    `${BLOCK}\n${BLOCK}`,
  ],
])('reads %#: %j', (spec, input, value) => {
  expect(judge(spec, input)).toEqual({ value })
})

test.each([
  [url(), 'amqp://a:5672;amqp://b:5672'],
  [url(), 'sqlserver://db\\SQLEXPRESS:1433;database=app'],
  [url(), 'postgres://app:x$AB_C!y$(z)w@db/app'],
  [url(), 'https://tiles.example/{z}/${x}?$filter=1#top'],
  [url(), 'arn:aws:secretsmanager:eu-west-1:1:secret:a'],
  [url({ protocols: ['op'] }), 'op://shop/database/password'],
  [secret(), 'a passphrase, my #1 of all'],
  [url(), 'file:///data/caf%C3%AA_2024%20x.db'],
  [url(), 's3://bucket/{{date}}/x'],
  [secret(), `# created: today\n# for: backups\n${SECRET}`],
  [secret(), 'ab${cd}efghijklmnopq'],
  [named, 'post@example.com'],
  [named, '"Shop, Inc." <post@example.com>'],
  [named, 'Bücher<post@example.com>'],
  [uuid({ anyVersion: true }), '00000000-0000-0000-0000-000000000000'],
  [cidr(), '0.0.0.0/0'],
  [cidr(), '192.0.2.7/24'],
  [cidr({ version: 6 }), '2001:db8::/128'],
])('leaves %#: %j as it is', (spec, input) => {
  expect(judge(spec, input)).toEqual({ value: input })
})

test.each([
  [int(), '1174109840998531072', /bigint/],
  [num(), '9223372036854775808', /bigint/],
  [num(), '1.2345678901234567891e30', /fits a double/],
  [int(), '2024_01', /a number/],
  [json(), '[-9007199254740993]', /quotes/],
  [json(), '{"a":1e999}', /fit a double/],
  [list(json()), '[{"id":812345678901234567}]', /quotes/],
  [bigint(), '1e3', /decimal digits/],
  [bigint(), '0x10', /decimal digits/],
  [bigint({ max: 9007199254740992n }), '9007199254740993', /at most 9007199254740992/],
  [duration(), 'P1Y', /a duration/],
  [duration(), 'PT', /a duration/],
  [bytes(), '2G', /GB or GiB/],
  [port(), '/run/app.sock', /socket/],
  [port(), '80\t# web', /comment/],
  [list(str()), 'a,b # c', /comment/],
  [secret(), 'Bearer ${API_TOKEN}', /expand/],
  [url(), 'DATABASE_URL=postgres://app:pw@db/app', /pasted/],
  [host(), 'db # main', /comment/],
  [secret(), `${SECRET} # production`, /comment/],
  [url(), 'https://a.example;https://b.example', /a URL/],
  [url(), 'http://localhost\\x;a b://', /a URL/],
  [named, 'Shop, Inc. <post@example.com>', /double quotes/],
  [named, 'A <a@example.com>, B <b@example.com>', /one address/],
  [named, 'A\nBcc: b <a@example.com>', /one address/],
  [cidr(), '192.0.2.7', /add \/32/],
  [cidr(), '192.0.2.0/024', /\/0 to \/32/],
  [cidr(), '2001:db8::/129', /\/0 to \/128/],
  [cidr({ version: 4 }), '::/0', /IPv4/],
  [list(str()), '[a:1, b:2]', /brackets/],
  [list(str({ choices: ['a'] })), 'a,A', /case/],
  [str({ choices: ['info'] }), 'info ', /white space/],
  [pem(), BLOCK.replaceAll('\n', '\\\\n'), /backslashes are doubled/],
  [pem(), `${'QUJD'.repeat(16)}\n${BLOCK}`, /PEM text/],
  [pem(), `"${BLOCK}\n${BLOCK}`, /PEM text/],
  [pem(), 'subject=a', /PEM text/],
])('refuses %#: %j, and says %s', (spec, input, cause) => {
  expect(judge(spec, input)).toEqual({ error: 'invalid', report: expect.stringMatching(cause) })
})

describe.each([
  ['${DATABASE_HOST_NAME}', /expand/],
  ['${DATABASE_HOST:-localhost}', /expand/],
  ['$DATABASE_HOST_NAME', /expand/],
  ['$(DATABASE_HOST_NAME)', /expand/],
  ['%DATABASE_HOST_NAME%', /expand/],
  ['$env:DATABASE_HOST_NAME', /expand/],
  ['${{ secrets.DATABASE_HOST }}', /expand/],
  ['{{ .Values.database }}', /expand/],
  ['#{Database.HostName}', /expand/],
  ['$(openssl rand -hex 32)', /expand/],
  ['${ssm:/shop/db/password}', /expand/],
  ['{{ .Values.secret | quote }}', /expand/],
  ['<%= ENV["SECRET_KEY"] %>', /expand/],
  ['ENC[AES256_GCM,data:QUJD,type:str]', /encrypted/],
  ['ENC(QUJDQUJDQUJDQUJD)', /encrypted/],
  ['vault:v1:QUJDQUJDQUJDQUJD', /encrypted/],
  ['vault:secret/data/shop#key', /resolved/],
  ['ref+awssecrets://shop/key', /resolved/],
  ['op://shop/database/password', /resolved/],
  ['{{resolve:ssm-secure:shop}}', /resolved/],
])('the stand-in %s', (input, cause) => {
  test.each(['secret', 'url', 'port', 'host'])('is refused by %s, with its cause', (name) => {
    expect(judge(envkeel[name](), input).report).toMatch(cause)
  })

  test('is a string like any other', () => {
    expect(judge(str(), input)).toEqual({ value: input })
  })
})

test.each([
  'postgres://$DB_HOST/app',
  'postgres://app:${DB_PASSWORD}@db/app',
  'postgres://$(DB_USER):x@db/app',
  'postgres://db/${DB_NAME}',
  'postgres://app:$PW@db/app',
  'https://%API_HOST%/v1',
  'https://{{host}}/v1',
])('the URL %s is not expanded', (input) => {
  expect(judge(url(), input).report).toMatch(/expand/)
})

test('a key with openssl’s remarks before it is one that Node takes, and is not shown if it fails', () => {
  const { privateKey } = generateKeyPairSync('ed25519')
  const key = privateKey.export({ type: 'pkcs8', format: 'pem' })
  const { value } = judge(pem(), `Bag Attributes\nKey Attributes: <No Attributes>\n${key}`)
  expect(createPrivateKey(value).equals(privateKey)).toBe(true)
  const { report } = judge(pem(), key.replaceAll('\n', '\\\\n'))
  expectNoPartOf(key.split('\n')[1], report, /doubled/)
})
