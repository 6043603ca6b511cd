// A field that the API server takes only as a string.
import { HELM_ACTION, notRendered } from '../yaml/errors'
import { isNull, type Node } from '../yaml/nodes'
import { textOf, typeForKubernetes } from '../yaml/scalars'

/** The string in a field. If `refusal` is there, the API server takes no such object. */
export interface Text {
  text: string
  refusal?: string
}

/** Throws for a text that Helm would have replaced. */
export function assertRendered(node: Node | undefined): void {
  if (node?.kind === 'scalar' && HELM_ACTION.test(node.text)) throw notRendered(node)
}

/** Reads a field that must be a string. Nothing counts as a blank. */
export function readText(node: Node | undefined): Text {
  if (!node || isNull(node)) return { text: '' }
  assertRendered(node)
  const type = node.kind === 'scalar' ? typeForKubernetes(node) : 'list or a mapping'
  const text = node.kind === 'scalar' ? textOf(node) : ''
  if (!type) return { text }
  const refusal = `YAML reads it as a ${type}, and the API server takes only a string. Put it in quotes`
  return { text, refusal }
}
