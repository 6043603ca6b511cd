import { z } from 'zod'
import { list, makeValidator, schema, str } from '../../../src'
import { generate } from '../../../src/tools'
import { project } from '../../support/project'

const cwd = project().dir

/** What stands in brackets after the pattern in the docs, without Markdown's escapes. */
async function wordsOf(spec) {
  const { content } = await generate('docs', { spec: { X: spec }, output: '-', cwd })
  expect(content).toContain('; pattern ')
  return /` \((.*)\) \| yes/.exec(content)?.[1].replaceAll('\\', '')
}

test.each([
  [/^[a-z]{3}$/, '3 lower-case letters'],
  [/^[a-z]{3}$/i, '3 letters'],
  [/^[A-Z]$/, '1 upper-case letter'],
  [/^\d{4,6}$/, '4 to 6 digits'],
  [/^[0-9]+$/g, '1 or more digits'],
  [/^[0-9a-f]{40}$/, '40 lower-case hex digits'],
  [/^[\da-f]{6}$/i, '6 hex digits'],
  [/^[a-z0-9-]{0,8}$/, 'at most 8 lower-case letters, digits or "-"'],
  [/^\w*$/, 'any number of letters, digits or "_"'],
  [/^.{8,}$/, '8 or more characters'],
  [/^[a-z]{2}-[A-Z]{2}$/, '2 lower-case letters, then "-", then 2 upper-case letters'],
  [/^v\d+$/, '"v", then 1 or more digits'],
  [/^sk_/, 'starts with "sk_"'],
  [/^sk_.*$/, 'starts with "sk_"'],
  [/^\d{3}/, 'starts with 3 digits'],
  [/\.json$/, 'ends with ".json"'],
])('%s is %s', async (pattern, words) => {
  expect(await wordsOf(str({ pattern }))).toBe(words)
})

test.each([
  /[a-z]{3}/,
  /^\d{2,4}/,
  /^abc$/,
  /^a|b$/,
  /^(a|b)$/,
  /^[^a]+$/,
  /^[a-c]+$/,
  /^\S+$/,
  /^\p{L}+$/u,
  /^[a-z]+$/m,
  /^sk_/i,
  /^(?=.*\d).{8,}$/,
  /^\d+\.\d+\.\d+$/,
  /^[a-z!#$%&]+$/,
  /^.*$/,
  /^\bx/,
  /^[\0-\uffff]$/,
  /^\n/,
])('%s gets no words', async (pattern) => {
  expect(await wordsOf(str({ pattern }))).toBeUndefined()
})

test.each([
  ['an item', list(str({ pattern: /^\d{2}$/ })), '2 digits'],
  ['a schema', schema(z.string().regex(/^[a-z]{2}$/)), '2 lower-case letters'],
  ['a schema that ignores case', schema(z.string().regex(/^[a-z]{2}$/i, 'mine')), '2 letters'],
  [
    'a validator that means a glob',
    makeValidator({ name: 'glob', parse: String })({ pattern: '*.js' }),
    undefined,
  ],
])('the pattern of %s', async (_, spec, words) => {
  expect(await wordsOf(spec)).toBe(words)
})

test('docs of version 1, which had no words, still pass --check', async () => {
  const app = project()
  const options = { spec: { X: str({ pattern: /^\d{2}$/ }) }, cwd: app.dir }
  const { content } = await generate('docs', options)
  expect(content).toContain(' (2 digits)')
  app.write('ENVIRONMENT.md', content.replace(' (2 digits)', ''))
  expect(await generate('docs', { ...options, check: true })).toMatchObject({ ok: true })
  app.write('ENVIRONMENT.md', content.replace('2 digits', '3 digits'))
  expect(await generate('docs', { ...options, check: true })).toMatchObject({ ok: false })
})
