// The variables that the kubelet sets for each Service in a pod's namespace.
import type { Unseen } from '../../read-spec/container'
import type { Cause, ManifestValue } from '../types'
import { at, itemsAt, placeOf, textAt } from '../yaml/nodes'
import { type Resource, titleOf } from './resources'

/** It stands for the address that a Service gets only in the cluster. */
const SOME_ADDRESS = 'cluster-ip'

/** The API server's own Service is linked in every pod. */
export const LINKS_OF_API: Unseen = {
  names: /^KUBERNETES_(SERVICE_|PORT)/,
  cause: 'the cluster sets it',
}

/** A plain `X_PORT` is left out: it is far more often a variable that someone forgot. */
export const LINKS_OF_OTHERS: Unseen = {
  names: /_SERVICE_(HOST|PORT)$|_PORT_\d+_(TCP|UDP|SCTP)/,
  cause: 'a Service in the cluster may set it',
}

/** The links of more Services than this are not worked out, since they could fill the memory. */
export const MAX_SERVICES = 10_000

/** What those may set. */
export const LINKS_OF_TOO_MANY: Unseen = {
  names: /_SERVICE_|_PORT(_|$)/,
  cause: `one of over ${MAX_SERVICES} Services may set it`,
}

const asName = (name: string) => name.toUpperCase().replaceAll('-', '_')

function causeOfTakeover(service: string): Cause {
  const effect = 'gets a tcp:// address from Kubernetes unless you set it'
  const advice = 'Set it, rename it, or set enableServiceLinks: false.'
  return { code: 'service-link', problem: `${effect}, since there is a ${service}. ${advice}` }
}

/** The variables of one Service. One without an address of its own has none. */
export function linksOf(service: Resource): ManifestValue[] {
  const spec = at(service.read(), 'spec')
  const given = textAt(spec, 'clusterIP')
  const ports = itemsAt(spec, 'ports')
  if (given === 'None' || textAt(spec, 'type') === 'ExternalName' || ports.length === 0) return []

  const via = titleOf(service)
  const link = (suffix: string, value: string): ManifestValue => ({
    name: `${asName(service.name)}_${suffix}`,
    value,
    via,
    isIncidental: true,
    ...placeOf(service),
  })
  const address = given || SOME_ADDRESS
  const addressLink = (suffix: string) => ({
    ...link(suffix, address),
    unknown: given ? undefined : `${via} gets its address in the cluster`,
  })

  const ofPorts = ports.flatMap((port, index) => {
    const number = textAt(port, 'port') ?? ''
    const name = textAt(port, 'name')
    const protocol = (textAt(port, 'protocol') ?? 'TCP').toLowerCase()
    const url = `${protocol}://${address.includes(':') ? `[${address}]` : address}:${number}`
    const own = `PORT_${number}_${protocol.toUpperCase()}`
    const takeover = { ...link('PORT', url), causes: [causeOfTakeover(via)] }
    return [
      ...(index === 0 ? [link('SERVICE_PORT', number), takeover] : []),
      ...(name ? [link(`SERVICE_PORT_${asName(name)}`, number)] : []),
      link(own, url),
      link(`${own}_PROTO`, protocol),
      link(`${own}_PORT`, number),
      addressLink(`${own}_ADDR`),
    ]
  })
  return [addressLink('SERVICE_HOST'), ...ofPorts]
}
