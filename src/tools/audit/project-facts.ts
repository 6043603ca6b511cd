import { memoize, namesOf } from '../collections'
import type { Survey } from '../scan/survey'
import { documentedNames, makeIsTabulated } from './mentions'
import { makeIsAbandoned } from './program-files'
import { namesReadBy, type Program } from './programs'
import type { ProjectFacts } from './types'

/** What is the same for all packages. What takes more reading waits until a rule asks. */
export function projectFactsOf(found: Survey, programs: Program[]): ProjectFacts {
  const documented = memoize(({ texts, files }: Survey) => documentedNames(texts, files))
  const readByLibraries = namesReadBy(programs.filter(({ one }) => one.dependents.length > 0))
  const optional = found.uses.filter((use) => use.kind === 'declaration' && use.optional)
  const optionalInSchemas = namesOf(optional)
  return {
    isReadByLibrary: (name) => readByLibraries.has(name),
    isOptionalInASchema: (name) => optionalInSchemas.has(name),
    isDocumented: (name) => documented(found).has(name),
    isTabulated: makeIsTabulated(found),
    textOf: (file) => found.texts.textOf(file),
    isAbandoned: makeIsAbandoned(found),
  }
}
