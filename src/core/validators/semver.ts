import { expected } from '../spec/fault'
import { makeValidator } from '../spec/make-validator'

const VERSION =
  /^(?<core>\d+\.\d+\.\d+)(?:-(?<prerelease>[\da-z.-]+))?(?:\+(?<build>[\da-z.-]+))?$/i

const identifiersIn = (dotted: string | undefined): string[] => dotted?.split('.') ?? []

const hasLeadingZero = (identifier: string): boolean => /^0\d+$/.test(identifier)

function isVersion(text: string): boolean {
  const parts = VERSION.exec(text)?.groups
  if (!parts) return false
  const ordered = [...identifiersIn(parts.core), ...identifiersIn(parts.prerelease)]
  const hasEmptyIdentifier = ordered.includes('') || identifiersIn(parts.build).includes('')
  return !hasEmptyIdentifier && !ordered.some(hasLeadingZero)
}

/** A semantic version such as `1.2.3` or `2.0.0-beta.1+build`. */
export const semver = /* @__PURE__ */ makeValidator({
  name: 'semver',
  trim: true,
  parse(text) {
    if (isVersion(text)) return text
    const hint = /^v\d/i.test(text) ? 'Leave out the v.' : undefined
    throw expected('a version such as 1.2.3', { hint })
  },
})
