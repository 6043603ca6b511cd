import type { Resolution, Resolved } from '../resolve/outcome'
import { isGroup } from '../resolve/plan'
import { leavesOf } from './leaves'
import { type Masking, mask } from './masker'
import { maskPasswords, passwordsIn } from './passwords'
import { provenanceOf } from './provenance'
import { MIN_DISTINCT_LENGTH, repeatsOneOf } from './repeats'
import { type Secrecy, secrecyOf } from './secret-texts'
import type { Subject } from './verdict'

/** A result as it is safe to log: the same keys, with masks for some values. */
export type Redacted<T> = { -readonly [K in keyof T as Exclude<K, Accessor>]: unknown }

type Accessor = 'isDev' | 'isDevelopment' | 'isProd' | 'isProduction' | 'isTest'

/** One pass over a value that may hold envs. */
interface Pass extends Pick<Masking, 'onSecret'> {
  copies: Map<object, unknown>
  /** An env's groups are envs too, and share its validation. */
  secrecies: Map<Resolution, Secrecy>
}

const newPass = (): Pass => ({ copies: new Map(), secrecies: new Map() })

function maskingFor(pass: Pass, repeatsSecret?: Masking['repeatsSecret']): Masking {
  const { onSecret, copies } = pass
  return { onSecret, copies, repeatsSecret, maskOwnWay: (env) => maskEnv(env, pass) }
}

/** A declared key's value as it may be shown. */
export function maskKey(
  key: Resolved,
  value: unknown,
  secrecy: Secrecy,
  pass = newPass(),
): unknown {
  const isTransformed = key.plan.spec._finish !== undefined
  if (isGroup(key.plan) && !isTransformed) return mask(value, { name: '' }, maskingFor(pass))

  const { name } = key.reading
  const verdict = secrecy.verdictOf(key)
  if (verdict === 'public') return value
  const passwords = secrecy.textsOf(key)
  // A transform may have moved a password anywhere.
  const isSecret = verdict === 'secret' || (isTransformed && passwords.length > 0)
  if (isSecret) return mask(value, { name, secret: true }, maskingFor(pass))

  // Another parser may have taken its URL apart.
  const isMaskedInPlace = typeof value === 'string' && maskPasswords(value) !== value
  const repeatsPassword = repeatsOneOf(isMaskedInPlace ? [] : passwords)
  const repeatsSecret = (text: string) => repeatsPassword(text) || secrecy.repeatsSecret(text)
  return mask(value, { name: isGroup(key.plan) ? '' : name }, maskingFor(pass, repeatsSecret))
}

/** An env's declared keys are masked by their specs, and any others by what they hold. */
function maskEnv(env: object, pass: Pass): object | undefined {
  const provenance = provenanceOf(env)
  if (!provenance) return undefined
  const { resolution, keys } = provenance
  const secrecy = pass.secrecies.get(resolution) ?? secrecyOf(resolution)
  pass.secrecies.set(resolution, secrecy)

  const declared = new Map(keys.map((key) => [key.plan.key, key]))
  let forDerived: Masking | undefined
  const members = Object.entries(env).map(([name, value]) => {
    const key = declared.get(name)
    const isListed = resolution.options.secrets?.includes(name)
    if (key && !isListed) return [name, maskKey(key, value, secrecy, pass)]
    forDerived ??= maskingFor(pass, repeatsOneOf(secrecy.allTexts()))
    return [name, mask(value, { name, isSecretByDefault: isListed }, forDerived)]
  })
  return Object.fromEntries(members)
}

/** A copy of the env that is safe to log: secrets, and the passwords in URLs, are masked. */
export const redact = <T extends object>(env: T): Redacted<T> =>
  mask(env, { name: '' }, maskingFor(newPass())) as Redacted<T>

/**
 * The texts that a log must not have: those that `redact` hides of a value, and the raw texts that
 * an env's secrets were parsed from.
 */
export function secretsToRedact(value: unknown, subject: Subject = { name: '' }): string[] {
  const hidden: unknown[] = []
  const pass: Pass = { ...newPass(), onSecret: (secret) => hidden.push(secret) }
  mask(value, subject, maskingFor(pass))
  const raw = [...pass.secrecies.values()].flatMap((secrecy) => secrecy.allTexts())
  const secrets = new Set([...raw, ...leavesOf(hidden)])

  // A short password cannot be looked for alone, so its whole URL is.
  const isShortSecret = (text: string) => text.length < MIN_DISTINCT_LENGTH && secrets.has(text)
  const urls = leavesOf(value).filter((text) => passwordsIn(text).some(isShortSecret))
  return [...secrets, ...urls]
}
