// Passwords that have a known place in a URL or a connection string, whose rest is worth showing.
import { MASK } from './mask'

/** What stands before the password in `user:password@`, or before a token that is the whole login. */
const LOGIN = /((?:^|\/\/|\s)[^\s:/]*:(?!\/\/| )|\/\/(?=[\w-]{20,}@))(.*)@/s

/** Oracle's `user/password@`, before a host with a port or a service, a descriptor or an alias. */
const ORACLE_LOGIN = /^(\w+\/)(.+)@(?=\/\/|\(|[\w.-]+[:/]\w|[A-Z][A-Z\d_]+$)/s

/** An `@` that follows no login. */
const NO_LOGIN = [
  /^mailto:[^:]*$/,
  // A registry's `:4873/@scope`.
  /^https?:\/\/[^@/]*:\d{1,5}\/[^:]*$/,
  // An image and its digest.
  /^(\w+:\/\/)?[a-z\d._-]+(:\d+)?(\/[a-z\d._/-]+)?(:[\w.-]+)?@sha\d{3}:[\da-f]+$/,
]

// biome-ignore format: a table
const PARAMETER_NAMES = [
  'password', 'passwd', 'passphrase', 'pass', 'pwd', 'secret', 'token', 'key',
  'credentials?', 'signature', 'authorization', '[?&]sig', '[?&]auth',
]
const PARAMETER_VALUE = /"[^"]*|'[^']*|\{[^}]*|[^&;"\n]+/

let parameter: RegExp | undefined

/** Matches such as `?token=...`, `Password = ...;` and `"key": "..."`. A valid start never builds it. */
function parameterPattern(): RegExp {
  parameter ??= new RegExp(
    `((?:${PARAMETER_NAMES.join('|')})(?: ?= ?|": ?"))(${PARAMETER_VALUE.source})`,
    'gi',
  )
  return parameter
}

/** Whether `"name": "..."` is such a parameter. It takes less than a variable's name: `dbpwd` is one. */
export const isPasswordParameter = (name: string): boolean =>
  `${name}=?`.search(parameterPattern()) !== -1

type Replace = (password: string) => string

/** An unencoded password may hold any character, so everything up to the last `@` counts as one. */
function maskLogin(text: string, replace: Replace): string {
  const end = text.lastIndexOf('@') + 1
  if (end === 0 || NO_LOGIN.some((shape) => shape.test(text))) return text
  const masked = (_: string, lead: string, password: string) => `${lead}${replace(password)}@`
  if (ORACLE_LOGIN.test(text)) return text.replace(ORACLE_LOGIN, masked)
  return text.slice(0, end).replace(LOGIN, masked) + text.slice(end)
}

/** Replaces the passwords in URLs and connection strings. */
export function maskPasswords(text: string, replace: Replace = () => MASK): string {
  const withoutLogin = maskLogin(text, replace)
  return withoutLogin.replace(parameterPattern(), (_, lead, value) => lead + replace(value))
}

/** What `maskPasswords` would replace. */
export function passwordsIn(text: string): string[] {
  const passwords: string[] = []
  maskPasswords(text, (password) => {
    passwords.push(password)
    return MASK
  })
  return passwords
}
