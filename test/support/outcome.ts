import { inspect } from 'node:util'
import { EnvValidationError, safeCleanEnv } from '../../src'

/** A fake credential, built at run time. */
export const SECRET = ['zq7', 'Xv9', 'kW4', 'pJ2', 'mB8', 'dY5'].join('')

/** The value of one variable, or its issue with the report. */
export function judge(spec, input, name = 'X') {
  const result = safeCleanEnv({ [name]: input }, { [name]: spec })
  if (result.ok) return { value: result.env[name] }
  return { error: result.issues[0].code, report: new EnvValidationError(result.errors).message }
}

/** All that anyone could print of a failure. */
export function failure(source, specs, options = {}) {
  const result = safeCleanEnv(source, specs, options)
  if (result.ok) throw new Error('expected a failure')
  const error = new EnvValidationError(result.errors)
  return {
    ...result,
    report: error.message,
    dump: inspect([result, error], { depth: 9, showHidden: true }),
  }
}

/** `rest` is what `text` must show all the same: an empty text holds no secret either. */
export function expectNoPartOf(secret, text, rest) {
  expect(text).toMatch(rest)
  const pieces = Array.from(secret.slice(3), (_, at) => secret.slice(at, at + 4).toLowerCase())
  expect(pieces.filter((piece) => text.toLowerCase().includes(piece))).toEqual([])
}
