// The objects in the input, each with little more than its name, since an input can be large.
import { groupBy } from '../../collections'
import { type At, at, type Document, itemsAt, type Node, placeOf, textAt } from '../yaml/nodes'

/** A Kubernetes object. */
export interface Resource extends At {
  kind: string
  name: string
  /** Without one, it goes where the command that applies it says. */
  namespace: string | undefined
  /** Whether it is of Kubernetes' own API. Knative has a kind `Service` too. */
  isCore: boolean
  /** Gives the whole object. */
  read(): Node
}

/** An object, and all of it for as long as its document is at hand. */
export interface Found {
  resource: Resource
  node: Node
}

function objectsIn(node: Node, read: () => Node): Found[] {
  const kind = textAt(node, 'kind') ?? ''
  if (kind.endsWith('List') && at(node, 'items')) {
    return itemsAt(node, 'items').flatMap((item, index) => objectsIn(item, itemReader(read, index)))
  }
  const resource = {
    kind,
    name: textAt(node, 'metadata', 'name') ?? textAt(node, 'metadata', 'generateName') ?? '',
    namespace: textAt(node, 'metadata', 'namespace') || undefined,
    isCore: (textAt(node, 'apiVersion') ?? 'v1') === 'v1',
    read,
    ...placeOf(node),
  }
  return [{ resource, node }]
}

/** It stands apart so that its closure keeps no node alive. */
const itemReader = (readList: () => Node, index: number) => () =>
  itemsAt(readList(), 'items')[index] as Node

/** The objects of a document. A list has several. */
export const objectsOf = ({ root, readAgain }: Document): Found[] => objectsIn(root, readAgain)

/** What a message calls an object. */
export const titleOf = ({ kind, name }: { kind: string; name: string }): string => `${kind} ${name}`

/** Whether an object can give variables to a pod. */
export const isSeenByPods = ({ kind, isCore }: Resource): boolean =>
  isCore && ['ConfigMap', 'Secret', 'Service'].includes(kind)

/** Finds the ConfigMaps, Secrets and Services that a pod can see. */
export class Resources {
  private readonly byTitle: Map<string, Resource[]>

  constructor(resources: Resource[]) {
    this.byTitle = groupBy(resources, titleOf)
  }

  /** Of two with one name, that in the very namespace counts, and then the later, as it is applied last. */
  find(kind: string, name: string, namespace: string | undefined): Resource | undefined {
    const named = this.byTitle.get(titleOf({ kind, name })) ?? []
    return (
      named.findLast((one) => one.namespace === namespace) ??
      named.findLast((one) => one.namespace === undefined || namespace === undefined)
    )
  }

  /** Whether it depends on the namespace that a pod is applied to which object it gets. */
  isAmbiguous(kind: string, name: string, namespace: string | undefined): boolean {
    const named = this.byTitle.get(titleOf({ kind, name })) ?? []
    const namespaces = new Set(named.map((one) => one.namespace))
    return namespace === undefined && !namespaces.has(undefined) && namespaces.size > 1
  }

  /** All of a kind that `find` would give. */
  all(kind: string, namespace: string | undefined): Resource[] {
    return [...this.byTitle.values()].flatMap(([first]) =>
      first?.kind === kind ? (this.find(kind, first.name, namespace) ?? []) : [],
    )
  }
}
