import type { Resolved } from '../resolve/outcome'
import { isGroup } from '../resolve/plan'
import { MASK } from './mask'
import { isSecretName } from './names'
import { maskPasswords } from './passwords'
import { type Provenance, provenanceOf } from './provenance'
import { secretTexts } from './secret-texts'
import { type IsSecret, verdictFor } from './verdict'

/** A result as it is safe to log: the same keys, with masks for some values. */
export type Redacted<T> = { -readonly [K in keyof T as Exclude<K, Accessor>]: unknown }

type Accessor = 'isDev' | 'isDevelopment' | 'isProd' | 'isProduction' | 'isTest'

const holdsAny = (text: string, secrets: string[]) =>
  secrets.some((secret) => text === secret || (secret.length > 3 && text.includes(secret)))

function mapMembers(value: object, map: (key: string, member: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, map(key, inner)]))
}

function scrubMember(key: string, member: unknown, secrets: string[], depth: number): unknown {
  return member !== undefined && isSecretName(key) ? MASK : scrub(member, secrets, depth)
}

/** An env's declared keys are masked by their specs, and any others by what they hold. */
function scrubEnv(env: object, { resolution, keys }: Provenance, depth: number): object {
  const isSecret = verdictFor(resolution)
  const secrets = resolution.keys.flatMap((resolved) => secretTexts(resolved, isSecret))
  const declared = new Map(keys.map((resolved) => [resolved.plan.key, resolved]))
  return mapMembers(env, (key, member) => {
    if (member !== undefined && resolution.options.secrets?.includes(key)) return MASK
    const resolved = declared.get(key)
    if (resolved) return maskValue(resolved, member, isSecret)
    return scrubMember(key, member, secrets, depth)
  })
}

function scrubMembers(value: object, secrets: string[], depth: number): object {
  const provenance = provenanceOf(value)
  if (provenance) return scrubEnv(value, provenance, depth)
  return mapMembers(value, (key, member) => scrubMember(key, member, secrets, depth))
}

/** A copy of any value without passwords, secret-named members, or any of `secrets`. */
export function scrub(value: unknown, secrets: string[] = [], depth = 9): unknown {
  if (typeof value === 'string') {
    const masked = maskPasswords(value)
    return holdsAny(masked, secrets) ? MASK : masked
  }
  if (typeof value === 'number') return secrets.includes(String(value)) ? MASK : value
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof Date || value instanceof RegExp) return value
  if (depth === 0) return MASK
  if (Array.isArray(value)) return value.map((item) => scrub(item, secrets, depth - 1))
  if (value instanceof Set) return scrub([...value], secrets, depth)
  if (value instanceof Map) return scrubMembers(Object.fromEntries(value), secrets, depth - 1)
  // A URL or a buffer is screened as the text that it stands for.
  const isText = 'href' in value || ArrayBuffer.isView(value)
  if (isText && String(value) !== '[object Object]') return scrub(String(value), secrets)
  return scrubMembers(value, secrets, depth - 1)
}

/** A key's value as it may be shown. */
export function maskValue(resolved: Resolved, value: unknown, isSecret: IsSecret): unknown {
  const isTransformed = resolved.plan.spec._finish !== undefined
  if (value === undefined || (isGroup(resolved.plan) && !isTransformed)) return scrub(value)
  const passwords = secretTexts(resolved, isSecret)
  // A transform may have moved a password anywhere; another parser may have taken its URL apart.
  if (isSecret(resolved) || (isTransformed && passwords.length > 0)) return MASK
  const isMaskedInPlace = typeof value === 'string' && maskPasswords(value) !== value
  return scrub(value, isMaskedInPlace ? [] : passwords)
}

/** A copy of the env that is safe to log: secrets, and the passwords in URLs, are masked. */
export const redact = <T extends object>(env: T): Redacted<T> => scrub(env) as Redacted<T>
