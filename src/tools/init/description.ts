// Which comments describe a variable, and whether they may be copied into a spec.
import { maskText } from '../../core/secrets/masker'
import { isSecretName } from '../../core/secrets/names'

/** A drawn line, with or without a title in it: `-----`, `--- Mail`, `== Mail ==` or `Mail ##`. */
const BANNERS = [/^([-=#*~_+/])\1\1/, /^([-=])\1 .* \1\1$/, /^[─━═]/, /(##|---|===)$/]
/** A title such as `MAIL SERVER`, when more comments follow it. */
const TITLE = /^[A-Z][A-Z\d &/-]*$/
const ASSIGNMENT = /^(?:export )?(?<name>[\w.-]+(?==)|[A-Z][A-Z\d_]*(?= += ))[ =]+(?<value>.*)/
const NAME_AND_VALUE = /(?<key>[\w.-]+)\s*=\s*["'`]?(?<value>[^\s"'`]+)/g

/** Whether nothing in a text is secret, if it stands under that name. */
export const showsWhole = (text: string, name = ''): boolean => maskText(text, { name }) === text

/** Whether a text about the variable `name` may give a secret away. */
export function couldHoldSecret(text: string, name: string): boolean {
  if (text.includes('=') && isSecretName(name)) return true
  const assigned = [...text.matchAll(NAME_AND_VALUE)].map(({ groups }) => groups ?? {})
  if (assigned.some(({ key, value = '' }) => !showsWhole(value, key))) return true
  return ![text, ...text.split(/\s+/)].every((part) => showsWhole(part))
}

/** How many of the `following` lines a commented-out value takes up to its closing quote. */
function moreLinesOf(value: string, following: string[]): number {
  const quote = /^["'`]/.exec(value)?.[0]
  if (!quote || value.includes(quote, 1)) return 0
  return following.findIndex((line) => line.includes(quote)) + 1
}

/** The lines below the last banner, and below the last assignment of another variable. */
function ownLines(comments: string[], name: string): string[] {
  let own: string[] = []
  for (let at = 0; at < comments.length; at++) {
    const line = comments[at] ?? ''
    const assignment = ASSIGNMENT.exec(line)?.groups
    if (assignment) {
      if (assignment.name !== name) own = []
      at += moreLinesOf(assignment.value ?? '', comments.slice(at + 1))
    } else if (BANNERS.some((banner) => banner.test(line))) {
      own = []
    } else {
      own.push(line)
    }
  }
  return own
}

/** A title stands between two empty comments at the top, or is the first line and in capitals. */
function withoutTitle(lines: string[]): string[] {
  const [first = '', ...rest] = lines
  const isFramed = first === '' && rest[1] === '' && rest.slice(2).some(Boolean)
  if (isFramed) return rest.slice(2)
  return TITLE.test(first) && rest.some(Boolean) ? rest : lines
}

/** The description in the comments above a variable, which come without their marks. It is whole, or absent. */
export function descriptionIn(comments: string[], name: string): string | undefined {
  const lines = withoutTitle(ownLines(comments, name)).filter(Boolean)
  const text = lines.join(' ')
  return text && !couldHoldSecret(text, name) ? text : undefined
}
