import { parseWith } from '../../../core/spec/parse'
import { type Draft, specOf } from '../../read-spec/data/draft'

/** What a drafted spec makes of a text, or `undefined` if it refuses it. */
export function parsedBy(draft: Omit<Draft, 'name'>, text: string): unknown {
  try {
    return parseWith(specOf(draft), text)
  } catch {
    return undefined
  }
}
