// The variables that the kubelet gives to a container. `env` beats `envFrom`, which beats the Services' links.
import type { EnvIssue } from '../../../core/spec/options'
import { didYouMean, nearMiss } from '../../../core/text/near-miss'
import { fileAndLine, formatPlace } from '../../../core/text/place'
import { EnvFileError } from '../../../files/error'
import { namesOf } from '../../collections'
import type { Unseen } from '../../read-spec/container'
import { literally } from '../../text/literally'
import { slipsIn } from '../slips'
import type { Environment, ManifestValue } from '../types'
import { itemsAt, type Node, placeOf } from '../yaml/nodes'
import { expandReferences } from './expand'
import {
  type SourceItem,
  type StoreName,
  sourceItemOf,
  type VariableItem,
  variableItemOf,
} from './items'
import { LINKS_OF_API, LINKS_OF_OTHERS, LINKS_OF_TOO_MANY, linksOf, MAX_SERVICES } from './links'
import { fieldValue, type Pod } from './pod'
import { type Resource, type Resources, titleOf } from './resources'
import { readStore, type Store, type Stored } from './stores'

type Item<Kind> = Extract<VariableItem, { kind: Kind }>

/** Each `envFrom` repeats a whole ConfigMap, so a small input could fill the memory. No process takes so many. */
const MAX_VALUES = 200_000

/** One container's variables, as they are defined one after another. */
class ContainerEnvironment {
  private readonly values: ManifestValue[] = []
  private readonly winners = new Map<string, ManifestValue>()
  private readonly unseen: Unseen[] = []
  private readonly refusals: EnvIssue[] = []
  private readonly unset = new Map<string, string>()
  private readonly stores = new Map<Resource, Store>()
  /** How much references have added to the values. */
  private size = 0

  constructor(
    private readonly pod: Pod,
    private readonly resources: Resources,
  ) {}

  read(container: Node): Environment {
    for (const source of itemsAt(container, 'envFrom')) this.addSource(sourceItemOf(source))
    this.addLinks()
    const items = itemsAt(container, 'env').map(variableItemOf)
    const names = namesOf(items)
    for (const item of items) this.addVariable(item, names)
    this.refuseOtherKeys()
    const { values, unseen, refusals, unset } = this
    const warnings = [
      ...slipsIn(container, ['env', 'envFrom']),
      ...itemsAt(container, 'env').flatMap((item) => slipsIn(item, ['name', 'value', 'valueFrom'])),
    ]
    return { values, unseen, refusals, whyUnset: (name) => unset.get(name), warnings }
  }

  /** A value that the API server refuses has no text to judge. */
  private define({ refusal, ...value }: Stored): void {
    if (this.values.length === MAX_VALUES) {
      throw new EnvFileError(`With this one, a container gets over ${MAX_VALUES} variables`, value)
    }
    if (refusal) {
      this.refusals.push({
        name: value.name,
        code: 'invalid',
        message: refusal,
        ...fileAndLine(value),
      })
      value.unknown = 'the API server refuses it'
    }
    this.values.push(value)
    this.winners.set(value.name, value)
  }

  private whyMayBeSet(name: string): string | undefined {
    return this.unseen.find(({ names }) => names.test(name))?.cause
  }

  /** What the input has of a ConfigMap or a Secret, and why it may have further keys. */
  private follow(named: StoreName): { values?: Store['values']; whyOpen?: string | undefined } {
    const { kind, name } = named
    const { namespace } = this.pod
    if (this.resources.isAmbiguous(kind, name, namespace)) {
      return { whyOpen: `${titleOf(named)} is in several namespaces, and the pod names none` }
    }
    const found = this.resources.find(kind, name, namespace)
    if (!found) {
      const near = nearMiss(
        name,
        this.resources.all(kind, namespace).map((other) => other.name),
      )
      return {
        whyOpen: `${titleOf(named)} is not in the input${near ? `, though ${near} is` : ''}`,
      }
    }
    const store = this.stores.get(found) ?? readStore(found)
    this.stores.set(found, store)
    return {
      values: store.values,
      whyOpen: store.isFilledLater ? `the cluster fills ${titleOf(named)}` : undefined,
    }
  }

  private addSource(source: SourceItem): void {
    const { store, prefix } = source
    const { values, whyOpen } = this.follow(store)
    for (const stored of values?.values() ?? [])
      this.define({ ...stored, name: prefix + stored.name })
    if (!whyOpen) return
    const names = new RegExp(`^${literally(prefix)}`)
    this.unseen.unshift({ names, cause: whyOpen, isAskedFor: true, ...placeOf(source) })
  }

  /** A link gives way to `envFrom`, so it is unknown if a source that is out of sight may set its name. */
  private addLinks(): void {
    const { hasServiceLinks, namespace } = this.pod
    const services = hasServiceLinks ? this.resources.all('Service', namespace) : []
    if (services.length > MAX_SERVICES) {
      this.unseen.push(LINKS_OF_TOO_MANY)
      return
    }
    for (const link of services.flatMap(linksOf)) {
      const unknown = this.whyMayBeSet(link.name) ?? link.unknown
      if (!this.winners.has(link.name)) this.define({ ...link, unknown })
    }
    this.unseen.push(LINKS_OF_API, ...(hasServiceLinks ? [LINKS_OF_OTHERS] : []))
  }

  private addVariable(item: VariableItem, allNames: Set<string>): void {
    const head = { name: item.name, ...placeOf(item) }
    if (item.kind === 'text') this.addText(item, allNames)
    else if (item.kind === 'key') this.addKey(item)
    else if (item.kind === 'field') this.define({ ...head, ...fieldValue(item, this.pod) })
    else this.define({ ...head, value: '', refusal: item.refusal })
  }

  private addText({ name, text, causes, file, line }: Item<'text'>, allNames: Set<string>): void {
    const written = { name, value: text, causes, file, line }
    const value = expandReferences(written, {
      lookup: (other) => this.winners.get(other),
      whyMayBeSet: (other) => this.whyMayBeSet(other),
      isDefined: (other) => allNames.has(other),
      size: this.size,
    })
    this.size += value.value.length - text.length
    this.define(value)
  }

  private addKey({ name, store, key, isOptional, file, line }: Item<'key'>): void {
    const { values = new Map<string, Stored>(), whyOpen } = this.follow(store)
    const stored = values.get(key)
    const withoutValue = { name, value: '', via: titleOf(store), file, line }
    const lack = `${titleOf(store)} has no key ${key}`
    if (stored) {
      this.define({ ...stored, name, isIncidental: false })
    } else if (whyOpen) {
      this.define({ ...withoutValue, unknown: whyOpen })
    } else if (isOptional) {
      this.unset.set(name, `${lack}, and the reference to it is optional.`)
    } else {
      const message = `${lack}, so the container does not start`
      const hint = didYouMean(key, [...values.keys()])
      this.refusals.push({ name, code: 'missing', message, ...(hint ? { hint } : {}), file, line })
      this.define({ ...withoutValue, unknown: lack })
    }
  }

  /** One bad value keeps a whole ConfigMap or Secret out of the cluster, even if no variable takes it. */
  private refuseOtherKeys(): void {
    const reported = new Set(this.refusals.map(formatPlace))
    for (const stored of [...this.stores.values()].flatMap(({ refused }) => refused)) {
      const { name, refusal: message = '' } = stored
      if (reported.has(formatPlace(stored))) continue
      this.refusals.push({ name, code: 'invalid', message, ...fileAndLine(stored) })
    }
  }
}

/** The variables of a container in a pod. */
export const environmentOf = (container: Node, pod: Pod, resources: Resources): Environment =>
  new ContainerEnvironment(pod, resources).read(container)
