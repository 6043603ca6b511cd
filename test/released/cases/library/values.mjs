// Each validator and combinator, on values that it accepts and values that it refuses.
import * as e from 'envkeel'
import { dir, file } from 'envkeel/node'
import { z } from 'zod'

const PEM = '-----BEGIN CERTIFICATE-----\\nQUJD\\n-----END CERTIFICATE-----\\n'
const even = e.makeValidator((input) => {
  if (input % 2 !== 0) throw new e.EnvError(`${input} is odd`)
  return Number(input)
}, 'even')

const rows = [
  [e.str(), ['', ' a ', 1]],
  [e.str({ trim: true, minLength: 2, maxLength: 3, pattern: /^a/ }), [' ab ', 'a', 'abcd', 'bb']],
  [e.str({ choices: ['a', 'b'] }), ['a', '', 'c']],
  [e.num({ min: -1 }), [' 1e3 ', '.5', '-2', '1,5', '0x10', '9007199254740993', '', 7]],
  [e.int({ max: 9 }), ['9', '10', '1.5']],
  [e.port(), ['80', '0', '080', '65536', '"80"', 'tcp://10.0.0.1:80', '${PORT}', 'undefined']],
  [e.bool(), ['Yes', 'off', 'maybe', false]],
  [e.url(), ['mongodb://a:1,b:2/c', 'mailto:a@b.example', 'localhost:5432', 'a://u:1#2@h']],
  [e.url({ protocols: ['https'] }), ['https://a.example', 'http://a.example']],
  [e.host(), ['bücher.example', '::1', '010.1.1.1', 'a.example:80']],
  [e.email(), ['a@b.example', 'A <a@b.example>']],
  [e.json(), ['{"a":[1]}', { a: 1 }, '{\\"a\\":1}', 'null']],
  [e.json({ schema: z.object({ a: z.number() }) }), ['{"a":1}', '{"a":"x"}']],
  [e.duration({ unit: 's' }), ['1h30m', '1.1', '1M']],
  [e.bytes(), ['1.5kB', '2Mi', '10M', '1.5']],
  [e.date(), ['2024-02-29T10:00+05:30', '2025-02-29', '2026-01-01T10:00']],
  [e.uuid(), ['018f4c2e-7b1a-8c3d-9e4f-0123456789ab', '1']],
  [e.semver(), ['1.2.3-a.1+b', 'v1.2.3']],
  [e.ip({ version: 4 }), ['10.0.0.1', '::1']],
  [e.hex(), ['00fF', '0xff']],
  [e.base64(), ['QQ==', 'QQ\nQQ']],
  [e.regex(), ['/^a/gi', '(']],
  [e.pem(), [PEM, PEM.replaceAll('\\n', ' '), ' ']],
  [e.secret({ minLength: 2 }), [' a ', 'a', 'aa\n', ' ']],
  [file(), ['values.mjs', '.', '~/a']],
  [dir(), ['.', 'values.mjs']],
  [even(), ['2', '3', '']],
  [e.makeValidator(Number.parseInt)(), ['10']],
  [e.makeExactValidator((...args) => args.length)({ min: 1 }), ['a']],
  [e.makeStructuredValidator(() => null)(), ['a']],
  [e.list(e.port(), { minItems: 1 }), ['1, 2', '[1,"2"]', '1,x', ',', '"1,2"']],
  [e.oneOf([e.bool(), even()], { default: 4 }), ['on', '6', '7', undefined]],
  [e.optional(e.int()), ['1', undefined]],
  [e.transform(e.str({ default: 'abc' }), (text) => text.length), ['a', undefined]],
  [e.refine(e.int(), (count) => count > 1, 'must exceed 1'), ['2', '1']],
  [e.schema(z.coerce.number().min(2).default(5)), ['3', '1', '']],
]

for (const [spec, inputs] of rows) {
  for (const X of inputs) {
    const { ok, env, issues } = e.safeCleanEnv({ X }, { X: spec })
    console.log(JSON.stringify(X), '->', ok ? { ...env } : JSON.stringify(issues))
  }
}
