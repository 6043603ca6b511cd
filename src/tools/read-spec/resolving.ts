// What a tool does about a reference that has a resolver: it resolves it if asked, and else judges around it.
import { definitionsOf } from '../../core/source/origins'
import { fileAndLine } from '../../core/text/place'
import { type Command, resolveByCommand } from '../../files/resolvers/command-resolver'
import { type Fetched, fetchAll, type Resolvers } from '../../files/resolvers/fetch'
import { fillIn } from '../../files/resolvers/fill-in'
import { findReferences, schemeOf } from '../../files/resolvers/references'
import type { Declaration, SpecRequest, Supply, Unknown } from './types'

type Source = Supply['source']

/** A spec module may have changed its process, so the commands get the one that the tool has. */
function resolversOfSettings({ dir, settings }: SpecRequest, env: object): Resolvers {
  const resolverFor =
    (command: Command): Resolvers[string] =>
    (reference, { signal }) =>
      resolveByCommand(command, reference, { signal, cwd: dir, env: { ...env } })
  const commands = Object.entries(settings.resolvers ?? {})
  return Object.fromEntries(commands.map(([scheme, command]) => [scheme, resolverFor(command)]))
}

/** Counts as unknown each variable that still has a reference with one of `schemes`. */
function aroundReferences(supply: Supply, schemes: string[]): Supply {
  const { source, unknownOf } = supply
  const references = findReferences(source, schemes)
  function ofReference(name: string): Unknown | undefined {
    const [reference] = references.get(name) ?? []
    if (!reference) return undefined
    const cause = `its ${schemeOf(reference)}:// reference was not resolved`
    return { code: 'unresolved', cause, ...fileAndLine(definitionsOf(source, name)[0]) }
  }
  const embedding = [...references]
    .filter(([name, [first]]) => first !== source[name]?.trim())
    .map(([name]) => name)
  return { ...supply, embedding, unknownOf: (name) => unknownOf?.(name) ?? ofReference(name) }
}

/** Makes the function that deals with the references in each declaration's supply. `env` is the tool's process. */
export function referenceSettler(request: SpecRequest, env: object, fetch = fetchAll) {
  const ofSettings = resolversOfSettings(request, env)
  const wanted = request.check?.resolvers
  // Several declarations may read one source.
  const fetched = new Map<string, Fetched>()

  async function resolve(supply: Supply, resolvers: Resolvers, timeout?: number): Promise<Supply> {
    const references = findReferences(supply.source, Object.keys(resolvers))
    const fresh = [...references.values()].flat().filter((reference) => !fetched.has(reference))
    for (const [reference, result] of await fetch(fresh, resolvers, timeout)) {
      fetched.set(reference, result)
    }
    const { source, issues } = fillIn(supply.source, references, fetched)
    return { ...supply, source: source as Source, issues }
  }

  return async (given: Supply, { resolving }: Declaration): Promise<Supply> => {
    const all = { ...resolving?.resolvers, ...ofSettings }
    const schemes = Object.keys(all)
    if (schemes.length === 0) return given
    if (!wanted) return aroundReferences(given, schemes)
    const resolvers = wanted === 'all' ? all : ofSettings
    return aroundReferences(await resolve(given, resolvers, resolving?.timeout), schemes)
  }
}
