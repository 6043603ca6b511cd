// Compares a plain schema with the spec that is written for it, text by text.
import assert from 'node:assert/strict'
import { convert, observe } from './convert.js'

// biome-ignore format: a table
const TEXTS = [
  undefined, '', '0', '1', '5', '6', '-3', '0.5', '1.5', '80', '65535', '65536', 'true', 'false', 'FALSE',
  'yes', 'a', 'b', 'abc', ' abc ', 'abcdef', 'a.c', 'A_1', 'https://example.com/a', 'redis://example.com',
  'me@example.com', '192.0.2.1', '123e4567-e89b-42d3-a456-426614174000',
]

/** What the old module and the new one give for the variable `name`, by its text. */
export async function bothFor(code, name = 'A') {
  const { warnings, converted } = await convert(code)
  const [before, now] = ['old.js', 'new.js'].map((file) => {
    const seen = observe(
      file,
      TEXTS.map((text) => ({ [name]: text })),
      [name],
      ['server'],
    )
    const outcomes = Object.values(seen).map((one) => one[name] ?? one)
    return new Map(TEXTS.map((text, index) => [text, outcomes[index]]))
  })
  return { warnings, converted, before, now }
}

/** Asserts that the two differ for just these texts. A blank may always count as unset. */
export function assertSame({ before, now }, exceptions = []) {
  const isBlankUnset = (text) => text === '' && now.get('') === now.get(undefined)
  const isSame = (text) => now.get(text) === before.get(text)
  const differing = TEXTS.filter((text) => !isSame(text) && !isBlankUnset(text))
  const told = differing.map((text) => `${text}: ${before.get(text)} is now ${now.get(text)}`)
  assert.deepEqual(differing, exceptions, told.join('\n'))
}
