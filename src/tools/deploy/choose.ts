// Which of the input's services is the app. Where that is in doubt, the user has to say.
import { withSuggestion } from '../../core/text/near-miss'
import { EnvToolError } from '../project/error'
import { isStockImage } from './stock-images'
import type { Service } from './types'

const MAX_LISTED = 20

/** The plainest name of a service that no other of `all` has. */
export function nameAmong(all: Service[], service: Service): string {
  const isOwn = (name: string) =>
    all.every((other) => other === service || !other.names.includes(name))
  return service.names.find(isOwn) ?? String(service.names.at(-1))
}

function listOf(services: Service[], all: Service[]): string {
  const more = services.length > MAX_LISTED ? ` and ${services.length - MAX_LISTED} more` : ''
  return (
    services
      .slice(0, MAX_LISTED)
      .map((service) => nameAmong(all, service))
      .join(', ') + more
  )
}

function withName(wanted: string, all: Service[]): Service[] {
  const isNamed = ({ names }: Service) =>
    names.some((name) => name.toLowerCase() === wanted.toLowerCase())
  const named = all.filter(isNamed)
  if (named.length > 0) return named
  const problem = `There is no service ${wanted} among ${listOf(all, all)}.`
  throw new EnvToolError(
    withSuggestion(
      problem,
      wanted,
      all.flatMap(({ names }) => names),
    ),
  )
}

/** Those that pass a test, or all if none does. */
function preferring(services: Service[], test: (service: Service) => boolean): Service[] {
  const passing = services.filter(test)
  return passing.length > 0 ? passing : services
}

/** Whether a service gets, or may get, a variable that the spec declares. */
function mayGetOneOf(declared: string[], service: Service): boolean {
  try {
    const { values, unseen } = service.readEnvironment({ skipsLinks: true })
    const isOpen = unseen.some(
      ({ isAskedFor, names }) => isAskedFor && declared.some((name) => names.test(name)),
    )
    return isOpen || values.some(({ name }) => declared.includes(name))
  } catch {
    return true
  }
}

/** The one service that may be the app by its variables, if there is just one. It reads no more of them than it must. */
function onlyOneGetting(declared: string[], services: Service[]): Service | undefined {
  const mayBeApp = (service: Service) => service.isBuilt || mayGetOneOf(declared, service)
  const index = services.findIndex(mayBeApp)
  const found = services[index]
  if (!found) return undefined
  // A worker that has lost all its variables still runs the app's image.
  const hasTwin = services.some(
    (other) => other !== found && other.image && other.image === found.image,
  )
  return hasTwin || services.slice(index + 1).some(mayBeApp) ? undefined : found
}

/** The service to check. `readDeclared` gives the names in the spec, and is called only if they are needed. */
export async function chooseService(
  all: Service[],
  wanted: string | undefined,
  readDeclared: () => Promise<string[]>,
): Promise<Service> {
  if (all.length === 0)
    throw new EnvToolError('The input has no Compose service and no Kubernetes workload')
  const named = wanted === undefined ? all : withName(wanted, all)
  const main = preferring(named, ({ isAuxiliary }) => !isAuxiliary)
  const own = preferring(main, ({ isBuilt, image }) => isBuilt || !isStockImage(image))
  const chosen = own.length === 1 ? own[0] : onlyOneGetting(await readDeclared(), own)
  if (chosen) return chosen
  throw new EnvToolError(
    `Several services could be the app. Pick one with --service: ${listOf(own, all)}`,
  )
}
