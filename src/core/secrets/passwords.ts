import { MASK } from './mask'

const USER_INFO = /((?:^|\/\/|\s)[^\s:/]*:(?!\/\/| )|\/\/(?=[\w-]{20,}@))(.*)@/s
const PARAMETER =
  /((?:pass(?:word|wd)?|pwd|secret|token|key|[?&]sig|[?&]auth)(?: ?= ?|": ?"))("[^"]*|'[^']*|\{[^}]*|[^&;"\n]+)/gi

/**
 * Replaces the passwords in URLs and connection strings. An unencoded password may hold any
 * character, so everything up to the last `@` counts as one.
 */
export function maskPasswords(text: string, replace = (_password: string) => MASK): string {
  // An address, or a path after a port as in a registry's `:4873/@scope`, has an @ but no password.
  const end = /^(mailto:[^:]*|https?:\/\/[^@/]*:\d{1,5}\/[^:]*)$/.test(text)
    ? 0
    : text.lastIndexOf('@') + 1
  const head = text
    .slice(0, end)
    .replace(USER_INFO, (_, lead, password) => `${lead}${replace(password)}@`)
  return (head + text.slice(end)).replace(
    PARAMETER,
    (_, lead, password) => lead + replace(password),
  )
}

/** What `maskPasswords` would replace. */
export function passwordsIn(text: string): string[] {
  const passwords: string[] = []
  maskPasswords(text, (password) => String(passwords.push(password)))
  return passwords
}
