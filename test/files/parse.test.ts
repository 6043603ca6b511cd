import { EnvFileError, parseEnvFile } from '../../src/node'
import { expectNoPartOf, SECRET } from '../support/outcome'

const TEXT = '# café\nA=é€\nB="one\ntwo"\noops\nC=上爽 # note\n'
const utf16 = (text) => Buffer.from(text, 'utf16le')

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['a view into a larger buffer', new TextEncoder().encode(`xx${TEXT}`).subarray(2)],
  ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16 from PowerShell', utf16(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
  ['UTF-16 without a mark', utf16(TEXT)],
  ['big-endian UTF-16', utf16(`\ufeff${TEXT}`).swap16()],
  ['the same without a mark', utf16(TEXT).swap16()],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['mixed line ends', TEXT.replace('\n', '\r\n')],
  ['trailing spaces', TEXT.replace(/(?<!one)\n/g, ' \t\n')],
  ['no final newline', TEXT.trimEnd()],
])('%s gives the same result', (_, input) => {
  expect(parseEnvFile(input)).toEqual({
    values: { A: 'é€', B: 'one\ntwo', C: '上爽' },
    warnings: [{ code: 'junk-line', message: expect.any(String), line: 5 }],
  })
})

test.each([
  [
    'a code page',
    Buffer.from('A=1\nB=caf\xe9', 'latin1'),
    /^a\.env:2: .*not valid UTF-8.*encoding option/,
  ],
  [
    'UTF-16 after UTF-8',
    Buffer.concat([Buffer.from('A=1\n'), utf16('B=2\r\n')]),
    /^a\.env:2: .*UTF-16/,
  ],
  [
    'the same with a mark',
    Buffer.concat([Buffer.from('A=1\n'), utf16('\ufeffB=2\r\n')]),
    /^a\.env:2: .*UTF-16/,
  ],
  [
    'UTF-8 after UTF-16',
    Buffer.concat([utf16('\ufeffA=1\r\n'), Buffer.from('BC=2')]),
    /^a\.env:2: .*appended/,
  ],
  [
    'the same on one line',
    Buffer.concat([utf16('\ufeffA=1'), Buffer.from('B=2\n')]),
    /^a\.env:1: .*appended/,
  ],
  [
    'the same after its own line break',
    Buffer.concat([utf16('\ufeffA=1'), Buffer.from('\r\nB=22')]),
    /appended/,
  ],
  ['half a character', utf16('\ufeffA=1').subarray(0, -1), /cut short/],
  ['UTF-16 read as UTF-8', utf16('A=1').toString(), /UTF-16/],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0]), /UTF-32/],
])('%s is refused with the cause', (_, input, cause) => {
  expect(() => parseEnvFile(input, { file: 'a.env' })).toThrow(EnvFileError)
  expect(() => parseEnvFile(input, { file: 'a.env' })).toThrow(cause)
})

test('encoding reads a code page, and leaves UTF-8 as it is', () => {
  const read = (bytes, encoding) => parseEnvFile(bytes, { encoding }).values.A
  expect(read(Buffer.from('A=\x80\xe9', 'latin1'), 'windows-1252')).toBe('€é')
  expect(read(Buffer.from('A=\x93\xfa', 'latin1'), 'shift_jis')).toBe('日')
  expect(read(Buffer.from('A=é'), 'windows-1252')).toBe('é')
  expect(read(utf16('\ufeffA=上').swap16())).toBe('上')
  expect(() => read(Buffer.from('A=\xc3\xa9\nB=\xe9', 'latin1'), 'latin1')).toThrow(
    'Line 1: This line is UTF-8',
  )
  expect(() => read(Buffer.from([0xe9]), 'nope')).toThrow('Unknown encoding nope')
})

test.each([
  ['A=%#b', 'cut-at-hash'],
  ['A=#%', 'cut-at-hash'],
  ['A=%\nA=%', 'duplicate'],
  ['%', 'junk-line'],
  ['set A=%', 'junk-line'],
  ['A="%', 'unclosed-quote'],
  ["A='%' b", 'unclosed-quote'],
  ['A="%\nB=2\nC=3"', 'swallowed-line'],
  ['A=\n"%"', 'detached-value'],
  ['A=‘%’', 'curly-quotes'],
  ['A=\u00a0%', 'no-break-space'],
  ['A="C:\\new\\%"', 'escaped-path'],
])('%j warns of %s, without the value', (text, code) => {
  const { warnings } = parseEnvFile(text.replaceAll('%', SECRET))
  expect(warnings.map((warning) => warning.code)).toEqual([code])
  expectNoPartOf(SECRET, JSON.stringify(warnings), /"message":".+"line":\d/)
})

test.each(['A="a"#c', 'A= # c', 'A="x\nQQ==\ny"', 'A=1 # a\u00a0b', "A=it's", 'A: 1'])(
  '%j gives no warning',
  (text) => {
    expect(parseEnvFile(text).warnings).toEqual([])
  },
)
