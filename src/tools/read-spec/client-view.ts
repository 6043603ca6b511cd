// What a browser gets of one declaration.
import { diagnose } from '../../core/diagnose/diagnose'
import { accessorMiddleware } from '../../core/middleware/accessors'
import { publicValuesOf } from '../../core/public-env'
import { issuesOf } from '../../core/reporters/format'
import { clientNamesOf } from '../../core/resolve/client'
import {
  declaredNames,
  type Resolution,
  type Resolved,
  variablesIn,
} from '../../core/resolve/outcome'
import { resolveEnv } from '../../core/resolve/resolve'
import { provenanceOf } from '../../core/secrets/provenance'
import type { ClientView, Declaration, PlainEnv, ViewedKey } from './types'

/** Whether a literal can stand for a value. One that holds itself cannot be written out. */
function isPlainData(value: unknown, around: unknown[] = []): boolean {
  if (typeof value === 'function' || typeof value === 'symbol') return false
  if (typeof value !== 'object' || value === null) return true
  const prototype = Object.getPrototypeOf(value)
  if (prototype === Date.prototype) return !Number.isNaN(Number(value))
  if (prototype === RegExp.prototype) return true
  const isList = prototype === Array.prototype && Object.keys(value).length === Object(value).length
  const isLiteral = prototype === Object.prototype || isList
  if (!isLiteral || around.includes(value)) return false
  return Object.values(value).every((inner) => isPlainData(inner, [...around, value]))
}

/** The entries of an env or of a group in it, unless one of them is no plain data. */
function asPlainEnv(entries: [string, unknown][]): PlainEnv | undefined {
  const plain: PlainEnv = []
  for (const [key, value] of entries) {
    const isGroup = provenanceOf(Object(value)) !== undefined
    const members = isGroup ? asPlainEnv(Object.entries(value as object)) : undefined
    if (isGroup ? !members : !isPlainData(value)) return undefined
    plain.push(members ? { key, members } : { key, value })
  }
  return plain
}

/** A call without `clientPrefix` goes by the prefixes of its framework. */
function clientOptionsOf({ options, keys }: Resolution, prefixes: string[]): ClientView['options'] {
  const { clientPrefix, prefix, emptyAsUnset, allowMissing } = options
  const hasPrefix = (name: string) => prefixes.some((one) => name.startsWith(one))
  const declared = declaredNames(keys)
  const byFramework = clientPrefix ? [] : declared.filter(hasPrefix)
  const shared = [...(options.shared ?? []), ...byFramework]
  return { clientPrefix, shared, prefix, emptyAsUnset, allowMissing }
}

function viewOfKey(resolved: Resolved, options: ClientView['options']): ViewedKey {
  const plans = variablesIn([resolved]).map(({ plan }) => plan)
  const clientNames = plans.flatMap((plan) => clientNamesOf(plan, options))
  const ofServer = plans.filter((plan) => clientNamesOf(plan, options).length === 0)
  return {
    key: resolved.plan.key,
    clientNames,
    serverNames: declaredNames([resolved]).filter((name) => !clientNames.includes(name)),
    serverMembers: ofServer.filter((plan) => plan !== resolved.plan).map(({ key }) => key),
    isPreset: resolved.plan.spec._preset !== undefined,
  }
}

/** A missing variable keeps `refine` from running, though a build may do without that variable. */
async function issuesOfRefine(specs: object, { source, options, failures }: Resolution) {
  if (!options.refine || !failures.some(({ kind }) => kind === 'missing')) return []
  const lenient = { ...options, allowMissing: true, strict: false, derive: undefined }
  return issuesOf(diagnose(await resolveEnv(source, specs, lenient, { canWait: true })))
}

/** Validates a declaration once more, as a browser would. `onServer` is the first validation. */
export async function clientViewOf(
  { specs, file }: Declaration,
  onServer: Resolution,
  prefixes: string[],
): Promise<ClientView> {
  const { source } = onServer
  const options = clientOptionsOf(onServer, prefixes)
  const asInBrowser = { ...onServer.options, ...options, isServer: false, strict: false }
  const resolution = await resolveEnv(source, specs, asInBrowser, { canWait: true })

  const keys = resolution.keys.map((resolved) => viewOfKey(resolved, options))
  const serverKeys = keys
    .filter(({ clientNames }) => clientNames.length === 0)
    .map(({ key }) => key)
  const entries = Object.entries(resolution.values).filter(([key]) => !serverKeys.includes(key))
  // Only the server's validation knows the secrets that a message may repeat.
  const errors = diagnose({ ...onServer, failures: resolution.failures })
  const { isDev, isProd, isTest } = accessorMiddleware({}, source)
  return {
    file,
    options,
    hasOwnPrefix: Boolean(onServer.options.clientPrefix),
    hasDerive: onServer.options.derive !== undefined,
    keys,
    issues: [...issuesOf(errors), ...(await issuesOfRefine(specs, onServer))],
    rawValues: publicValuesOf(resolution),
    plainEnv: asPlainEnv(entries),
    mode: { isDev, isProd, isTest },
  }
}
