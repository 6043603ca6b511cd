import { attach, attached } from '../hidden'
import { MASK, maskPasswords } from '../secrets/mask'
import { isSecretName } from '../secrets/names'
import { type Env, type Field, isSecret, type Resolution } from './field'
import { secretTexts } from './secret-texts'

/** What a result remembers: its validation, and the object in which its fields were gathered. */
export type Memory = [Resolution, Env]

/** The validation behind a result, and the fields that it holds. */
export function recall(env: object): { run?: Resolution; fields: Field[] } {
  const [run, holder] = attached<Memory>(env, 'resolution') ?? []
  return { run, fields: run?.fields.filter(({ siblings }) => siblings === holder) ?? [] }
}

/** Whether all of a field's value is masked. A transform may have moved a password anywhere in it. */
export const isMasked = (field: Field): boolean =>
  field.spec._finish
    ? isSecret(field) || secretTexts(field).length > 0
    : !field.members && isSecret(field)

/** A result as it is safe to log: the same keys, with masks for some values. */
export type Redacted<T> = { -readonly [K in keyof T as Exclude<K, Accessor>]: unknown }

type Accessor = 'isDev' | 'isDevelopment' | 'isProd' | 'isProduction' | 'isTest'

/** A copy of any value without passwords, secret-named members, or any of `secrets`. */
export function scrub(value: unknown, secrets: string[] = [], depth = 9): unknown {
  if (typeof value === 'string') {
    const masked = maskPasswords(value)
    return secrets.some((secret) => masked === secret || (secret[3] && masked.includes(secret)))
      ? MASK
      : masked
  }
  if (typeof value !== 'object' || !value || value instanceof Date || value instanceof RegExp)
    return value
  if (!depth) return MASK
  if (Array.isArray(value)) return value.map((item) => scrub(item, secrets, depth - 1))
  // An instance may show its contents in ways that cannot be screened; its text can be.
  if ((Object.getPrototypeOf(value)?.constructor.name ?? 'Object') !== 'Object')
    return scrub(String(value), secrets)

  const { run, fields } = recall(value)
  const byKey = new Map(fields.map((field) => [field.key, field]))
  const known = run?.fields.flatMap(secretTexts) ?? secrets
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => {
      const field = byKey.get(key)
      const isHidden =
        run?.options.secrets?.includes(key) || (field ? isMasked(field) : isSecretName(key))
      return [
        key,
        isHidden && inner !== undefined ? MASK : scrub(inner, field ? [] : known, depth - 1),
      ]
    }),
  )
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
  Reflect.defineProperty(env, INSPECT, { value: inspect, configurable: true })
  return attach(env, 'resolution', memory)
}
