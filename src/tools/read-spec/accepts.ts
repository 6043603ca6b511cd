import type { AnySpec } from '../../core/spec/types'

/** Whether a synchronous parser takes `text`. */
export function accepts(spec: AnySpec, text: string): boolean {
  try {
    spec._parse(text)
    return true
  } catch {
    return false
  }
}
