import { nearMiss } from '#platform'

/** A question that offers the name that was probably meant, if there is one. */
export function didYouMean(name: string, candidates: string[]): string {
  const meant = nearMiss(name, candidates)
  return meant ? `Did you mean ${meant}?` : ''
}
