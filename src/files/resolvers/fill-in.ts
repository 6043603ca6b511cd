import { attach } from '../../core/runtime/attachments'
import { mergeSources } from '../../core/source/merge'
import { definitionsOf, type Origins } from '../../core/source/origins'
import type { EnvIssue } from '../../core/spec/options'
import { fileAndLine } from '../../core/text/place'
import type { Layered } from '../layered'
import type { Fetched } from './fetch'
import { replaceReferences, schemeOf } from './references'

/** A copy of `source` with the secrets that were fetched, and an issue for each variable that lacks one. */
export function fillIn(
  source: object,
  referencesByName: Map<string, string[]>,
  fetched: Map<string, Fetched>,
): { source: Record<string, unknown>; issues: EnvIssue[] } {
  const before = mergeSources(source)
  const resolved = new Map<string, Layered>()
  const issues: EnvIssue[] = []

  function fillInVariable(name: string, references: string[]): void {
    const [winner] = definitionsOf(before, name)
    const place = fileAndLine(winner)
    const secrets: [string, string][] = []
    for (const reference of references) {
      const result = fetched.get(reference) as Fetched
      if ('problem' in result) {
        const { problem, hint } = result
        const message = `Cannot resolve its ${schemeOf(reference)}:// reference: ${problem}`
        issues.push({ name, code: 'invalid', message, ...(hint ? { hint } : {}), ...place })
        return
      }
      secrets.push([reference, result.secret])
    }
    const text = String(before[name])
    const value = replaceReferences(references.includes(text.trim()) ? text.trim() : text, secrets)
    resolved.set(name, { name, value, ...place, secret: true, isResolved: true })
  }
  for (const [name, references] of referencesByName) fillInVariable(name, references)

  const origins: Origins = (name) => {
    const definitions = definitionsOf(before, name)
    const own = resolved.get(name)
    return own ? [own, ...definitions.slice(1)] : definitions
  }
  const values = new Map([...resolved].map(([name, { value }]) => [name, value]))
  return { source: attach(mergeSources(before, values), 'origins', origins), issues }
}
