import type { VariableInfo } from './types'

/** The names under which a variable is read, its own first. */
export const allNamesOf = ({ name, aliases }: VariableInfo): string[] => [name, ...aliases]
