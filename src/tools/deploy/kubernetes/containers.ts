import type { Service } from '../types'
import { at, itemsAt, type Node, placeOf, textAt } from '../yaml/nodes'
import { environmentOf } from './environment'
import { type Pod, podOf } from './pod'
import { type Found, isSeenByPods, type Resource, Resources, titleOf } from './resources'
import { assertRendered } from './text'

const LISTS = ['containers', 'initContainers']

/** A container, by its place in its workload. */
interface Listed extends Omit<Service, 'readEnvironment'> {
  workload: Resource
  list: string
  index: number
}

/** From the plainest to the one that no other container has. */
function serviceNamesOf(container: string, { kind, name, namespace }: Resource): string[] {
  const ofKind = `${kind.toLowerCase()}/${name}`
  const inNamespace = namespace
    ? [`${namespace}/${name}`, `${namespace}/${ofKind}/${container}`]
    : []
  return [name, container, `${name}/${container}`, ofKind, `${ofKind}/${container}`, ...inNamespace]
}

const containersAt = ({ node }: Pod, list: string): Node[] => itemsAt(at(node, 'spec'), list)

function listContainers({ resource: workload, node }: Found): Listed[] {
  const pod = podOf(node, workload)
  if (!pod) return []
  assertRendered(at(node, 'metadata', 'name'))
  const isHelmTest = /\btest\b/.test(textAt(node, 'metadata', 'annotations', 'helm.sh/hook') ?? '')
  return LISTS.flatMap((list) =>
    containersAt(pod, list).map((container, index) => {
      const name = textAt(container, 'name') ?? workload.name
      assertRendered(at(container, 'image'))
      return {
        names: serviceNamesOf(name, workload),
        title: `the container ${name} of ${titleOf(workload)}`,
        image: textAt(container, 'image'),
        isBuilt: false,
        isAuxiliary: isHelmTest || list === 'initContainers',
        ...placeOf(container),
        workload,
        list,
        index,
      }
    }),
  )
}

/** Gathers the objects of an input one at a time, and keeps only what it takes to find them again. */
export class KubernetesInput {
  isEmpty = true
  private readonly resources: Resource[] = []
  /** A workload that is there twice is applied twice, and the later stays. */
  private readonly containers = new Map<string, Listed[]>()

  add(found: Found): void {
    const { resource } = found
    this.isEmpty = false
    if (isSeenByPods(resource)) this.resources.push(resource)
    const containers = listContainers(found)
    if (containers.length > 0)
      this.containers.set(`${resource.namespace} ${titleOf(resource)}`, containers)
  }

  /** Every container of every workload. */
  services(): Service[] {
    const resources = new Resources(this.resources)
    return [...this.containers.values()].flat().map(({ workload, list, index, ...service }) => ({
      ...service,
      readEnvironment(options) {
        const pod = podOf(workload.read(), workload) as Pod
        const hasServiceLinks = pod.hasServiceLinks && !options?.skipsLinks
        return environmentOf(
          containersAt(pod, list)[index] as Node,
          { ...pod, hasServiceLinks },
          resources,
        )
      },
    }))
  }
}
