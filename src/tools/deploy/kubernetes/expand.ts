// `$(X)` in the `value` of a container's variable.
import { isSecretName } from '../../../core/secrets/names'
import { checkSize } from '../../../files/expand'
import type { Cause, ManifestValue } from '../types'

/** What a reference can see at its line. */
export interface Sight {
  /** What is defined above it. */
  lookup(name: string): ManifestValue | undefined
  /** Why a name that `lookup` lacks may be set all the same. */
  whyMayBeSet(name: string): string | undefined
  /** Whether the container defines a name anywhere. */
  isDefined(name: string): boolean
  /** How long the container's values are so far. */
  size: number
}

/** No name is longer, and the bound keeps the search for a closing bracket linear. */
const ESCAPE_OR_REFERENCE = /\$\$|\$\((?<name>[^)]{0,300})\)/g

const HALVED: Cause = {
  code: 'eaten-dollar',
  problem: 'has $$, of which Kubernetes makes one $. Write $$$$ for two.',
}

/** What is in the brackets may be a piece of a password or a shell's command, so only a sure name is told. */
function causesOfKept(name: string, owner: string, { isDefined }: Sight): Cause[] {
  if (name === owner) {
    const problem = `refers to itself, so Kubernetes keeps $(${name}) as text. It cannot see the image's variables.`
    return [{ code: 'kept-reference', problem }]
  }
  if (isDefined(name)) {
    const problem = `uses $(${name}) before ${name} is defined, so Kubernetes keeps it as text. Move ${name} above it.`
    return [{ code: 'kept-reference', problem }]
  }
  if (!/^[A-Z][A-Z\d_]+$/.test(name)) return []
  const reference = name.includes('_') ? `$(${name})` : 'a $(NAME)'
  const problem = `uses ${reference} that is not defined, so Kubernetes keeps it as text. If it is text, write $$(.`
  return [{ code: 'kept-reference', problem }]
}

/** A value with its references replaced. What cannot be replaced stays as it is written. */
export function expandReferences(given: ManifestValue, sight: Sight): ManifestValue {
  const result = { ...given }
  const causes = [...(given.causes ?? [])]
  let size = sight.size

  function use(part: ManifestValue): string {
    size += part.value.length
    checkSize(size, given)
    if (part.secret || isSecretName(part.name, part.value)) result.secret = true
    if (part.isOfSecret) result.isOfSecret = true
    if (part.unknown) result.unknown ??= `it uses $(${part.name}), which is unknown`
    if (part.isIncidental) causes.push(...(part.causes ?? []))
    return part.value
  }

  function replace(written: string, name: string | undefined, offset: number): string {
    if (name === undefined) {
      // `$$(X)` is text on purpose, as in single quotes.
      if (given.value[offset + 2] === '(') result.quote = "'"
      else if (!given.value.includes('$$$$')) causes.push(HALVED)
      return '$'
    }
    const part = sight.lookup(name)
    if (part) return use(part)
    const isBelow = name !== given.name && sight.isDefined(name)
    const why = isBelow ? undefined : sight.whyMayBeSet(name)
    if (why) result.unknown ??= `it uses a $(NAME) that is not in the input, and ${why}`
    else causes.push(...causesOfKept(name, given.name, sight))
    return written
  }

  result.value = given.value.replace(ESCAPE_OR_REFERENCE, replace)
  return { ...result, causes: causes.slice(0, 1) }
}
