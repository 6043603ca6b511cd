import { matchesWildcard } from '../../../src/tools/text/wildcard'

test.each([
  ['A', 'A', true],
  ['A', 'AB', false],
  ['A_*', 'A_', true],
  ['A_*', 'A_B_C', true],
  ['A_*', 'BA_C', false],
  ['*_URL', 'DB_URL', true],
  ['*_URL', 'DB_URLS', false],
  ['A*A', 'A', false],
  ['*B*B*', 'ABA', false],
  ['*B*B*', 'ABAB', true],
  ['a.b', 'axb', false],
])('%s fits %s: %s', (pattern, text, fits) => {
  expect(matchesWildcard(pattern, text)).toBe(fits)
})
