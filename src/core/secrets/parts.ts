// A program takes its secrets apart, and one part may be all that it logs or ships.
import { jsonIn, textInBase64 } from './formats'
import { leavesOf } from './leaves'
import { randomWordsIn } from './looks'
import { secretsIn } from './masker'
import { passwordsIn } from './passwords'
import { hasMixedRun } from './random'
import { MIN_DISTINCT_LENGTH } from './repeats'

/** A real line break, or one that is written as `\n`. */
const LINE_BREAK = /\r?\n|(?:\\r)?\\n/

/** The lines that many keys have in common. The last starts each OpenSSH key. */
const COMMON_LINE = /^(-----(BEGIN|END) [A-Z\d ]+-----$|Proc-Type:|b3BlbnNzaC1rZXk)/

/** Such as `production` and `application/json`. */
const WORDS = /^[a-z/]+$/i

/** JSON may be inside base64, and a key inside that. */
const MAX_DEPTH = 3

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** The secret members. If JSON is secret and none of them says so, any may be the reason. */
function secretMembersOf(json: object): string[] {
  const secrets = secretsIn(json, { name: '' })
  return secrets.length > 0 ? secrets : leavesOf(json)
}

/** The items of a list, and the values of headers and logins, unless they are plain words. */
function fieldsOf(line: string): string[] {
  if (line.includes('://')) return [...passwordsIn(line), ...randomWordsIn(line)]
  return line.split(/[,;]/).flatMap((item) => {
    const fields = item.split(/[\s:="']+/).filter((field) => field !== '')
    const isValue = (field: string, at: number) => at === fields.length - 1 && !WORDS.test(field)
    return fields.filter((field, at) => hasMixedRun(field) || isValue(field, at))
  })
}

function innerPartsOf(secret: string, depth: number): string[] {
  const json = jsonIn(secret)
  const decoded = textInBase64(secret)
  if (depth < MAX_DEPTH && (json || decoded)) {
    const inner = json ? secretMembersOf(json) : [decoded as string]
    return inner.flatMap((part) => [part, ...innerPartsOf(part, depth + 1)])
  }
  const lines = secret.split(LINE_BREAK).map((line) => line.trim())
  return lines
    .filter((line) => !COMMON_LINE.test(line))
    .flatMap((line) => [line, ...fieldsOf(line)])
}

/** A secret, and each part that gives it away, of those that are long enough to look for. */
export function partsOf(secret: string): string[] {
  const parts = [secret, ...innerPartsOf(secret, 0)]
  const distinct = new Set([...parts, ...parts.map(percentDecoded)])
  return [...distinct].filter((part) => part.trim().length >= MIN_DISTINCT_LENGTH)
}
