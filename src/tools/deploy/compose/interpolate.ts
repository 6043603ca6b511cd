// `${A}` in a Compose file and in its env files. The grammar is the convention's.
import { isSecretName } from '../../../core/secrets/names'
import { formatPlace } from '../../../core/text/place'
import { isOnlyInPassword } from '../../../files/conventions/expand-as'
import { expandAsCompose } from '../../../files/conventions/expansion/compose'
import { EnvFileError, MAX_SIZE } from '../../../files/error'
import type { Cause, ManifestValue } from '../types'

/** Finds the variable that a reference means. */
export type Lookup = (name: string) => ManifestValue | undefined

/** Compose stops at this value. The message follows the variable's name. */
export class Refusal extends Error {}

const MAX_DEPTH = 200
/** What one reference costs beside its characters. */
const WORK_PER_REFERENCE = 20
const MAX_WORK = 4 * MAX_SIZE

const EATEN_DOLLAR: Cause = {
  code: 'eaten-dollar',
  problem: 'has a $ that Compose takes for a reference, and replaces. Write $$ for a dollar.',
}

/** What follows a `$` may be a piece of a password, so it is named only if it is plainly a variable. */
function isPlainlyVariable(written: string, name: string, owner: ManifestValue): boolean {
  if (written.startsWith('${') || /^[A-Z]{2,}(_[A-Z\d]+)+$/.test(name)) return true
  const isOneWord = written === owner.value && /^[A-Z]+$/.test(name)
  return isOneWord && (owner.name.includes(name) || !isSecretName(owner.name))
}

function causeOfBlank(written: string, name: string, owner: ManifestValue): Cause {
  if (!isPlainlyVariable(written, name, owner)) return EATEN_DOLLAR
  const problem = `refers to ${name}, which is not set here, and gets a blank. If the $ is text, write $$.`
  return { code: 'undefined-reference', problem }
}

/** Where a variable that Compose has read comes from. */
export const describe = (part: ManifestValue): string =>
  `${part.name} of ${formatPlace(part) || 'the process'}`

/** Replaces references, up to a limit on all its work, since values can double line by line. */
export class Interpolator {
  private work = 0

  /** `given` with its references replaced, and with what came of them. It throws a `Refusal`. */
  expand(given: ManifestValue, lookup: Lookup): ManifestValue {
    const { name, value: text } = given
    if (!text.includes('$')) return given
    const blanks: Cause[] = []
    const parts: ManifestValue[] = []
    const result: ManifestValue = { ...given }

    function use(other: string): string | undefined {
      const part = lookup(other)
      if (!part) return undefined
      parts.push(part)
      const holdsSecret = part.value !== '' && (part.secret || isSecretName(other, part.value))
      if (holdsSecret && !isOnlyInPassword(other, text)) result.secret = true
      return part.value
    }
    result.value = expandAsCompose(text, {
      name,
      settled: use,
      inHand: () => undefined,
      asWritten: () => undefined,
      blankFor(written, other) {
        blanks.push(causeOfBlank(written, other, given))
        return ''
      },
      spend: ({ length }, depth = 0) => {
        this.work += length + WORK_PER_REFERENCE
        if (this.work <= MAX_WORK && depth <= MAX_DEPTH) return
        throw new EnvFileError(`${name} has too many references for Compose to expand`, given)
      },
      refuse(problem) {
        throw new Refusal(problem)
      },
    })

    // Every shell sets `_`, and nobody means it.
    const ofShell = parts.some((part) => part.name === '_') ? [EATEN_DOLLAR] : []
    const causes = [
      ...(given.causes ?? []),
      ...blanks,
      ...ofShell,
      ...parts.flatMap((part) => part.causes ?? []),
    ]
    result.causes = causes.slice(0, 1)
    // What is left of `$$` is text on purpose, as in single quotes.
    if (text.includes('$$')) result.quote = "'"
    result.via = [...new Set(parts.map(describe))].join(', ') || given.via
    return result
  }
}
