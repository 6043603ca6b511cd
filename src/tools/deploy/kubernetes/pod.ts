// The pod that a workload makes, and what a container can read of it.
import { at, type Node, textAt } from '../yaml/nodes'
import { saysYes } from '../yaml/scalars'
import type { Resource } from './resources'

/** A pod, or the template of one. */
export interface Pod {
  node: Node
  namespace: string | undefined
  hasServiceLinks: boolean
}

/** Where a CronJob, a PodTemplate and all other workloads have their pod. That also fits most custom ones. */
const TEMPLATES = [['spec', 'template'], ['spec', 'jobTemplate', 'spec', 'template'], ['template']]

/** The pod that an object is or makes, if any. */
export function podOf(object: Node, { kind, namespace }: Resource): Pod | undefined {
  const candidates = kind === 'Pod' ? [object] : TEMPLATES.map((path) => at(object, ...path))
  const node = candidates.find((one) => at(one, 'spec', 'containers'))
  if (!node) return undefined
  const hasServiceLinks = saysYes(textAt(node, 'spec', 'enableServiceLinks') ?? 'true')
  return { node, namespace, hasServiceLinks }
}

const LABEL_OR_ANNOTATION = /^metadata\.(?<table>labels|annotations)\['(?<key>.+)'\]$/

/** What the manifest itself says of a field of the pod. */
function writtenField(path: string, { node, namespace }: Pod): string | undefined {
  if (path === 'metadata.namespace') return namespace
  if (path === 'spec.serviceAccountName') return textAt(node, 'spec', 'serviceAccountName')
  const { table, key } = LABEL_OR_ANNOTATION.exec(path)?.groups ?? {}
  return table && key ? textAt(node, 'metadata', table, key) : undefined
}

/** The value of a `valueFrom` that names no ConfigMap and no Secret. */
export function fieldValue(
  { source, path }: { source: string; path: string | undefined },
  pod: Pod,
) {
  const via = path ? `${source} ${path}` : source
  const value = path && writtenField(path, pod)
  return value
    ? { value, via }
    : { value: '', via, unknown: `the cluster fills in ${path ?? `its ${source}`}` }
}
