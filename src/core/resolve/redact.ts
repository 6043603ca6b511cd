import { attach, attached } from '../runtime/attachments'
import { MASK, maskPasswords } from '../secrets/mask'
import { isSecretName } from '../secrets/names'
import { type Env, type Field, isSecret, type Resolution } from './field'
import { secretTexts, spreadSecrecy } from './secret-texts'

/** What a result remembers: its validation, and the object in which its fields were gathered. */
type Memory = [Resolution, Env]

/** The validation behind a result, and the fields that it holds. */
export function recall(env: object): { run?: Resolution; fields: Field[] } {
  const [run, holder] = attached<Memory>(env, 'resolution') ?? []
  if (run) spreadSecrecy(run)
  return { run, fields: run?.fields.filter(({ siblings }) => siblings === holder) ?? [] }
}

/** A result as it is safe to log: the same keys, with masks for some values. */
export type Redacted<T> = { -readonly [K in keyof T as Exclude<K, Accessor>]: unknown }

type Accessor = 'isDev' | 'isDevelopment' | 'isProd' | 'isProduction' | 'isTest'

const holdsAny = (text: string, secrets: string[]) =>
  secrets.some((secret) => text === secret || (secret.length > 3 && text.includes(secret)))

function scrubMembers(value: object, secrets: string[], depth: number): object {
  const { run, fields } = recall(value)
  const byKey = new Map(fields.map((field) => [field.key, field]))
  const known = run?.fields.flatMap(secretTexts) ?? secrets
  const members = Object.entries(value).map(([key, inner]) => {
    const field = byKey.get(key)
    const isHidden = run?.options.secrets?.includes(key) || (!field && isSecretName(key))
    if (isHidden && inner !== undefined) return [key, MASK]
    return [key, field ? maskValue(field, inner) : scrub(inner, known, depth)]
  })
  return Object.fromEntries(members)
}

/** A copy of any value without passwords, secret-named members, or any of `secrets`. */
export function scrub(value: unknown, secrets: string[] = [], depth = 9): unknown {
  if (typeof value === 'string') {
    const masked = maskPasswords(value)
    return holdsAny(masked, secrets) ? MASK : masked
  }
  if (typeof value === 'number') return secrets.includes(`${value}`) ? MASK : value
  if (typeof value !== 'object' || !value || value instanceof Date || value instanceof RegExp)
    return value
  if (!depth) return MASK
  if (Array.isArray(value)) return value.map((item) => scrub(item, secrets, depth - 1))
  if (value instanceof Set) return scrub([...value], secrets, depth)
  if (value instanceof Map) return scrubMembers(Object.fromEntries(value), secrets, depth - 1)
  // A URL or a buffer is screened as the text that it stands for.
  const isText = 'href' in value || ArrayBuffer.isView(value)
  return isText && String(value) !== '[object Object]'
    ? scrub(String(value), secrets)
    : scrubMembers(value, secrets, depth - 1)
}

/** A field's value as it may be shown. */
export function maskValue(field: Field, value: unknown): unknown {
  if (value === undefined || (field.members && !field.spec._finish)) return scrub(value)
  const passwords = secretTexts(field)
  // A transform may have moved a password anywhere; another parser may have taken its URL apart.
  if (isSecret(field) || (field.spec._finish && passwords.length)) return MASK
  return scrub(value, typeof value === 'string' && maskPasswords(value) !== value ? [] : passwords)
}

/** A copy of the env that is safe to log: secrets, and the passwords in URLs, are masked. */
export const redact = <T extends object>(env: T): Redacted<T> => scrub(env) as Redacted<T>

/** The key by which Node, Bun and Deno let an object choose how it is logged. */
export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom')

function inspect(this: object) {
  return redact(this)
}

/** Lets `redact`, `explain` and `console.log` know where a result came from. */
export function remember<T>(env: T, ...memory: Memory): T {
  if (typeof env !== 'object' || !env) return env
  // Nothing can be added to what middleware has frozen, but a copy of a plain object serves as well.
  const isSealed = !Object.isExtensible(env) && !(INSPECT in env) && env.constructor === Object
  const target: T & object = isSealed
    ? (Object.defineProperties({}, Object.getOwnPropertyDescriptors(env)) as T & object)
    : env
  Reflect.defineProperty(target, INSPECT, { value: inspect, configurable: true })
  return attach(target, 'resolution', memory)
}
