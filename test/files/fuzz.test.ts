// `npm run fuzz` runs these for longer. FUZZ_SEED picks other inputs.
import dotenv from 'dotenv'
import fc from 'fast-check'
import { EnvFileError, loadEnv, parseEnvFile } from '../../src/node'
import { project } from '../support/project'

const settings = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 5000),
}
const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''))

const value = joined(
  [
    'a',
    'é',
    '1',
    ' ',
    '\t',
    '\u00a0',
    '"',
    '"',
    "'",
    '`',
    '#',
    '\\',
    '\\n',
    '\\r',
    'x=',
    '${A}',
    '\n',
  ],
  7,
)
const line = fc.oneof(
  {
    weight: 5,
    arbitrary: fc
      .tuple(
        fc.constantFrom('', ' ', 'export '),
        fc.constantFrom('A', 'B', 'a.b-1', 'export'),
        fc.constantFrom('=', ' = ', ': '),
        value,
      )
      .map((parts) => parts.join('')),
  },
  { weight: 1, arbitrary: value },
)
const fileText = fc
  .array(fc.tuple(line, fc.constantFrom('\n', '\r\n', '\r')), { maxLength: 6 })
  .map((lines) => lines.flat().join(''))

test('values equal dotenv’s', () => {
  fc.assert(
    fc.property(fileText, (text) => {
      expect(parseEnvFile(Buffer.from(text)).values).toEqual({ ...dotenv.parse(text) })
    }),
    settings,
  )
}, 3_600_000)

function orRefused(work) {
  try {
    return work()
  } catch (error) {
    if (error instanceof EnvFileError) return {}
    throw error
  }
}

test('any bytes are read without a replacement character, or refused', () => {
  const damaged = fc
    .tuple(
      fileText,
      fc.constantFrom('utf8', 'utf16le', 'latin1'),
      fc.uint8Array({ maxLength: 4 }),
      fc.boolean(),
    )
    .map(([text, encoding, noise, isFirst]) =>
      Buffer.concat(
        isFirst ? [noise, Buffer.from(text, encoding)] : [Buffer.from(text, encoding), noise],
      ),
    )
  let withValues = 0
  fc.assert(
    fc.property(damaged, (bytes) => {
      const parsed = orRefused(() => parseEnvFile(bytes))
      expect(JSON.stringify(parsed)).not.toMatch(/\ufffd|\\u0000/)
      if (Object.keys(parsed.values ?? {}).length > 0) withValues++
    }),
    settings,
  )
  expect(withValues).toBeGreaterThan(0)
}, 3_600_000)

test('any references expand to text, or are refused', () => {
  const app = project()
  const template = joined(
    [
      '\nA=',
      '\nB=',
      '\nC=',
      '${A',
      '${B',
      '${C',
      '$A',
      '$',
      '\\',
      '{',
      '}',
      '}',
      ':-',
      '-',
      ':+',
      ':?',
      '"',
      "'",
      'x',
    ],
    20,
  )
  fc.assert(
    fc.property(template, (text) => {
      app.write('.env', `A=${text}`)
      const values = orRefused(() => loadEnv({ dir: app.dir, pure: true, onWarning() {} }))
      expect(
        Object.values(values).filter((one) => typeof one !== 'string' || one.includes('undefined')),
      ).toEqual([])
    }),
    settings,
  )
}, 3_600_000)
