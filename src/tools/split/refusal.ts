import type { Node } from '@babel/types'
import { formatPlace, type Place } from '../../core/text/place'
import { EnvToolError } from '../project/error'

/** The error for a module that cannot be given to browsers. `why` is a clause, and `mend` a sentence. */
export function refusal(place: Place, why: string, mend: string): EnvToolError {
  const problem = `The server's specs cannot be kept from the browser, because ${why}`
  return new EnvToolError(`${formatPlace(place)}: ${problem}. ${mend}`)
}

/** Where a node stands. */
export const placeOf = (node: Node, file: string): Place => ({ file, line: node.loc?.start.line })
