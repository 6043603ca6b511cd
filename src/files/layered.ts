import type { Definition } from '../core/source/origins'

/** A definition in the stack of layers. */
export interface Layered extends Definition {
  name: string
  value: string
  /** The quote around it in its file, or an empty string. */
  quote?: string
  /** The value before another tool's expansion changed it. */
  written?: string
  /** The definitions whose values were expanded into this one. */
  parts?: Layered[]
  /** A resolver gave the value, for the reference that stands at this place. */
  isResolved?: boolean
  /** The value still holds placeholders. */
  needsExpanding?: boolean
  /** It is being expanded, so meeting it again is a cycle. */
  isOpen?: boolean
  /** The definition of the same name that this one overrides. */
  below?: Layered | undefined
  /** Gives the value from that of another definition, as `X` comes from `X_FILE`. */
  derivation?: { from: Layered; read(value: string): string }
}

/** Records that the value of `part` goes into that of `owner`. */
export function addPart(owner: Layered, part: Layered): void {
  owner.parts ??= []
  owner.parts.push(part)
}

/** Whether a variable's value taints those that use it. */
export type IsSecret = (name: string, value?: string) => boolean
