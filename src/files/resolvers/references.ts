// Finds the values that say where a secret is kept, such as `op://shop/db/password`.
import { definitionsOf } from '../../core/source/origins'
import { namesInSource, readSource } from '../../core/source/read'
import type { Layered } from '../layered'

const SCHEME = /^[a-z][a-z\d+.-]*$/i

/** Whether `name` can stand before `://`. No such name starts as a flag does. */
export const isScheme = (name: string): boolean => SCHEME.test(name)

/** What stands before the `://` of a reference. */
export const schemeOf = (reference: string): string => reference.split('://', 1)[0] ?? ''

/** Whether a value is a reference with one of `schemes`. */
export const isReference = (value: unknown, schemes: readonly string[]): value is string =>
  typeof value === 'string' && schemes.some((scheme) => value.trim().startsWith(`${scheme}://`))

/** The references that `${A}` has put into a value, also by way of other variables. */
function referencesAmongParts({ parts = [] }: Partial<Layered>, schemes: readonly string[]) {
  const all = new Set(parts)
  // The loop also visits what it adds.
  for (const part of all) for (const inner of part.parts ?? []) all.add(inner)
  const isWhole = ({ value, parts = [] }: Layered) =>
    isReference(value, schemes) && !parts.some((part) => isReference(part.value, schemes))
  return [...all].filter(isWhole).map(({ value }) => value.trim())
}

/** The references that each variable needs, by its name. Only an expanded value has more than one. */
export function findReferences(source: object, schemes: readonly string[]): Map<string, string[]> {
  const found = new Map<string, string[]>()
  for (const name of namesInSource(source)) {
    const value = readSource(source, name)
    if (typeof value !== 'string' || !schemes.some((one) => value.includes(`${one}://`))) continue
    const [winner = {}] = definitionsOf(source, name) as Layered[]
    const inside = referencesAmongParts(winner, schemes).filter((one) => value.includes(one))
    if (inside.length > 0) found.set(name, inside)
    else if (isReference(value, schemes)) found.set(name, [value.trim()])
  }
  return found
}

/** `text` with each reference replaced. One may be the start of another, so the longest goes first. */
export function replaceReferences(text: string, secrets: [string, string][]): string {
  const [longest, ...others] = secrets.toSorted(([one], [other]) => other.length - one.length)
  if (!longest) return text
  const [reference, secret] = longest
  const around = text.split(reference).map((piece) => replaceReferences(piece, others))
  return around.join(secret)
}
