// What a value's looks say about it. Each pattern is anchored or bounded, and so takes linear time.
import { hasCredentialShape, knownCredential } from './credentials'
import { isJsonLike, jsonIn, textInBase64 } from './formats'
import { isSecretName } from './names'
import { maskPasswords } from './passwords'
import { hasMixedRun, hasRandomRun, isVaried, isVariedThroughout } from './random'

/** Secrets under any name, beside the credentials of known issuers. */
const SECRET_SHAPES = {
  privateKey: /PRIVATE KEY( BLOCK)?-----|PuTTY-User-Key-File|AGE-SECRET-KEY-1/,
  jwt: /(^|[^\w-])eyJ[\w-]{8,}\.[\w-]{2,}\./,
  webhook: /\b(hooks\.(slack|zapier)|webhook\.office)\.com\/\w+\/[\w-]+[/@]\w/,
  authorization: /\b(Bearer [\w.~+/-]{6}|Basic [\w+/]{4,99}(=|[A-Z\d]))/,
  login: /^(admin|administrator|root|user|username|guest|elastic):(?!\d{1,5}$)[^\s@]+$/i,
}

/** The name in `Name: value` or `'name': value`, as headers and hand-written objects have it. */
const FIELD_NAME = /(?:^|[{,;\n]) ?["']?([\w-]{2,40})(?:\\?["'] ?:|: )/g

const HOST = /(?:^|\/\/|[@,\s])(?:[a-z\d-]{1,63}\.){1,8}[a-z]{2,24}(?=[:/?,\s]|$)/g
const IMAGE_DIGEST = /@sha\d{3}:[\da-f]+/g

/** Base64 may start with a slash too, but has no dots, dashes or underscores beside it. */
const FILE_PATH = /^([.~]*\/|[A-Z]:\\)[^\s._-]*[._-]\S*$/

/** A text without its hosts and digests, which are often random and never secret. */
const withoutAddresses = (text: string) => text.replace(HOST, ' ').replace(IMAGE_DIGEST, ' ')

/** The words of a text that look generated: keys, tokens, and the secret segments of URLs. */
export function randomWordsIn(text: string): string[] {
  const words = withoutAddresses(text).match(/[\w+-]{20,}/g) ?? []
  return words.filter((word) => isVaried(word) || hasRandomRun(word))
}

function hasSecretField(text: string): boolean {
  const names = new Set(Array.from(text.matchAll(FIELD_NAME), ([, name = '']) => name))
  return [...names].some((name) => isSecretName(name))
}

/** JSON that does not parse may hold a password under any key, where nothing can find it. */
const isBrokenJson = (text: string) =>
  isJsonLike(text) && /[[{]\s?[\\"']|["']:|\{\s?\w+:/.test(text)

/** Whether a text is a secret whatever its name. Valid JSON is none: each member has its own looks. */
export function looksSecret(text: string): boolean {
  if (jsonIn(text)) return false
  const hasKnownShape = (one: string) =>
    hasCredentialShape(one) || Object.values(SECRET_SHAPES).some((shape) => shape.test(one))
  // Service accounts and keys are often stored in base64, to get them on one line.
  const decoded = textInBase64(text) ?? ''
  const isSecretUrl = text.includes('://') && randomWordsIn(maskPasswords(text)).length > 0
  return (
    isSecretUrl ||
    isBrokenJson(text) ||
    [text, decoded].some((one) => one !== '' && (hasKnownShape(one) || hasSecretField(one)))
  )
}

/** Whether a text that looks secret is more than a pattern, such as `Bearer your-token`. */
export const looksReal = (text: string): boolean =>
  knownCredential(text) !== undefined || randomWordsIn(text).length > 0

/** Whether a word has the mix of letters, digits or symbols that people give a password. */
const isLikePassword = (word: string) =>
  hasMixedRun(word) || (word.length >= 8 && /[!#$%^&?](?!\{)/.test(word))

/** Whether a text is `name:password`, as opposed to `host:port` or `image:tag`. */
const isLogin = (text: string) => isLikePassword(/^[\w.@-]+:([^\s:/@]+)$/.exec(text)?.[1] ?? '')

/**
 * Whether a text may be a key, and may as well be an ID. Where the name has to do with secrets, it
 * takes less.
 */
export function mayBeGenerated(text: string, isSuspect: boolean): boolean {
  if (jsonIn(text)) return false
  if (FILE_PATH.test(text)) return hasRandomRun(text)
  const rest = withoutAddresses(maskPasswords(text))
  if (randomWordsIn(rest).length > 0 || isLogin(text)) return true
  if (/\s|:\/\//.test(rest)) return false
  const isOneWord = !/[,/]/.test(rest)
  return (
    isVariedThroughout(rest) ||
    (isOneWord && (isVaried(rest) || (isSuspect && isLikePassword(rest))))
  )
}
