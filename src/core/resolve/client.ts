// Which variables a browser may have.
import { guessSide, type Side } from '../runtime/side'
import { badSpec } from '../spec/errors'
import type { CleanOptions } from '../spec/options'
import type { Plan } from './plan'

type Options = Pick<CleanOptions<unknown>, 'clientPrefix' | 'shared' | 'isServer'>

/** Whether the options tell the browser's variables from the server's. */
export const hasGuard = ({ clientPrefix, shared }: Options): boolean =>
  Boolean(clientPrefix || shared)

/** Where a validation runs. Without a guard, every place is as the server. */
export function sideOf(options: Options): Side {
  if (!hasGuard(options)) return 'server'
  if (options.isServer === undefined) return guessSide()
  return options.isServer ? 'server' : 'browser'
}

/** Whether a browser may have the variable of this name. */
export function isClientName(name: string, { clientPrefix, shared }: Options): boolean {
  if (clientPrefix && name.startsWith(clientPrefix)) return true
  return name === 'NODE_ENV' || shared?.includes(name) === true
}

/** Whether `shared` lists the key at a dotted path, or a group around it. */
export const isSharedPath = (path: string, shared: readonly string[]): boolean =>
  shared.some((key) => `${path}.`.startsWith(`${key}.`))

/** Those of a variable's names that a browser may have. `shared` may also name its key, or its group. */
export function clientNamesOf({ names, path, spec }: Plan, options: Options): string[] {
  const { shared = [], clientPrefix } = options
  if (!Array.isArray(shared)) throw badSpec('shared must be an array of names')
  const open = names.filter((name) => isClientName(name, options))
  // That a server's variable falls back on NODE_ENV does not make it the browser's.
  const isFallback = names.length > 1 && open.every((name) => name === 'NODE_ENV')
  const own = isFallback && !shared.includes('NODE_ENV') ? [] : open
  const isSharedByKey = own.length === 0 && isSharedPath(path, shared)
  const clientNames = isSharedByKey ? names : own

  const exposed = spec.secret && clientNames.find((name) => name !== 'NODE_ENV')
  if (!exposed) return clientNames
  const hasPrefix = clientPrefix && exposed.startsWith(clientPrefix)
  throw badSpec(`a secret must not ${hasPrefix ? 'have the client prefix' : 'be shared'}`, exposed)
}
