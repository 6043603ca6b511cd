// A container's variables as the source that its program will have.
import { planVariables } from '../../core/resolve/planned-variables'
import { fileAndLine, type Place } from '../../core/text/place'
import type { Layered } from '../../files/layered'
import { Layers } from '../../files/layers'
import { namesWithSecretFiles } from '../../files/secret-files'
import { namesOf } from '../collections'
import type { Settings } from '../project/settings'
import type { Declaration, Supply, Unknown } from './types'

/** One value that a manifest gives to a container. */
export interface ContainerValue extends Layered {
  /** Why the value cannot be seen, if it cannot. */
  unknown?: string | undefined
  /** Whether nobody may have meant its name: that of a Service's link, or a stray piece of a value. */
  isIncidental?: boolean
  /** Whether it holds a value of a Kubernetes Secret, which no spec makes public. */
  isOfSecret?: boolean
}

/** Something that cannot be seen, and may set any of `names`. */
export interface Unseen extends Place {
  names: RegExp
  cause: string
  /** Whether the manifest names it, as `envFrom` does. The rest is there for every container. */
  isAskedFor?: boolean
}

/** The environment of a container, as plain data. */
export interface ContainerEnv {
  /** The weakest first. */
  values: ContainerValue[]
  /** The likeliest first. */
  unseen: Unseen[]
}

/** A name that nobody has meant is neither undeclared nor misspelt. */
export const valuesThatCount = <Value extends ContainerValue>(
  values: Value[],
  declared: Set<string>,
) => values.filter(({ name, isIncidental }) => !isIncidental || declared.has(name))

/** The values as a source that knows their origins. */
export function sourceOfValues(values: ContainerValue[]): Record<string, string> {
  const layers = new Layers('.')
  for (const value of values) layers.define({ ...value })
  return layers.toSource()
}

/** `X_FILE` names a file in the container, which is out of sight. */
function withSecretFiles(values: ContainerValue[], names: Set<string>): ContainerValue[] {
  return values.flatMap((one) => {
    const name = one.name.replace(/_FILE$/, '')
    const isBlank = one.value.trim() === '' && !one.unknown
    if (name === one.name || !names.has(name) || isBlank) return [one]
    const unknown = `it is read from the file that ${one.name} names`
    return [
      { ...one, isPointer: true },
      { ...one, name, unknown },
    ]
  })
}

/** What one declaration gets in a container. No file and no process of this machine has a part in it. */
export function supplyOfContainer(
  container: ContainerEnv,
  { specs, options, load = {} }: Declaration,
  settings: Settings,
): Supply {
  const { secretFiles, secretsDir } = { ...settings, ...load }
  const plans = planVariables(specs, options.prefix)
  const declared = new Set(plans.flatMap(({ names }) => names))
  const mayHaveFiles = secretFiles === true ? specs : secretFiles || []
  const values = withSecretFiles(
    valuesThatCount(container.values, declared),
    new Set(namesWithSecretFiles(mayHaveFiles, options.prefix)),
  )
  const winners = new Map(values.map((value) => [value.name, value]))
  const inDir = secretsDir ? [{ names: /^/, cause: `a file in ${secretsDir} may set it` }] : []
  const unseen: Unseen[] = [...container.unseen, ...inDir]

  function unknownOf(name: string): Unknown | undefined {
    const winner = winners.get(name)
    const origin = winner
      ? { ...winner, cause: winner.unknown }
      : unseen.find(({ names }) => names.test(name))
    return origin?.cause
      ? { code: 'unknown', cause: origin.cause, ...fileAndLine(origin) }
      : undefined
  }
  const guarded = namesOf(values.filter(({ isOfSecret }) => isOfSecret))
  return { source: sourceOfValues(values), unknownOf, guarded, hasOtherDisk: true }
}
