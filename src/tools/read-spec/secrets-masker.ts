import { partsOf } from '../../core/secrets/parts'
import { isDistinctive } from '../../core/secrets/repeats'
import { Search } from '../../core/secrets/search'
import { maskFound } from '../../core/secrets/spans'

/** Masks secrets and their parts as they are written, unless they may stand in a text by chance. */
export function maskerOf(secrets: string[]): (text: string) => string {
  const search = new Search(secrets.flatMap(partsOf).filter(isDistinctive))
  return (text) => maskFound(text, search)
}
