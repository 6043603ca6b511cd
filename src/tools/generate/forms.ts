import type { VariableInfo } from '../read-spec/types'
import type { PatternWords } from './docs'

/** What a file is made from. */
export interface Form {
  variables: VariableInfo[]
  patternWords?: PatternWords | undefined
}

/**
 * The other forms that a file may have, and not be wrong. It may show what we hide only when in
 * doubt, such as a random ID. It may also be of version 1, which said less of schemas and patterns.
 */
export function toleratedBeside({ variables, patternWords }: Form): Form[] {
  const taking = (variant: keyof VariableInfo['variants']) =>
    variables.map((variable) => ({ ...variable, ...variable.variants[variant] }))
  return [
    { variables: taking('trusting'), patternWords },
    { variables: taking('opaque') },
    { variables: taking('opaqueAndTrusting') },
  ]
}
