// Some frameworks expand a value of the process once for each of their files that has its name.
import type { Convention, Scope } from '../../files/conventions/types'
import type { Layered } from '../../files/layered'
import { EnvToolError } from '../project/error'

const nothing = () => undefined

/** A scope in which every reference is lost. */
const emptyScope = (name: string): Scope => ({
  name,
  settled: nothing,
  inHand: nothing,
  asWritten: nothing,
  blankFor: () => '',
  spend: nothing,
  refuse(problem) {
    throw new EnvToolError(`${name} ${problem}`)
  },
})

/** The text that gives a secret after `fileCount` files. It throws if the framework would change it all the same. */
export function escapeSecret(secret: Layered, { title, expansion }: Convention, fileCount: number) {
  const { name, value } = secret
  if (!expansion?.expandsAgain?.(secret, new Map([[name, secret]]))) return value
  const escaped = value.replaceAll('$', () => `${'\\'.repeat(fileCount)}$`)

  let expanded = escaped
  for (let pass = 0; pass < fileCount; pass++)
    expanded = expansion.expand(expanded, emptyScope(name))
  if (expanded === value) return escaped
  const advice = 'Set its reference in the process, and take it out of the env files'
  throw new EnvToolError(
    `${title} would change the dollar signs in the secret of ${name}. ${advice}`,
  )
}
