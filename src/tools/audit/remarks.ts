// What the comments of an env file say of a line.
import { splitLines } from '../text/lines'

/** A comment in words, unlike an assignment that is commented out. */
const REMARK = /^\s*#(?![#\s]*\w+=)/
const DISCLAIMER = /#.*\b(dummy|fake|made.up|not (a )?real)\b/i
const LEAVE = /#.*(\boptional\b|\b(leave|stay|left)\b.*\b(blank|empty|unset)\b)/i
const HEADING = /^\s*#[^=]*\b(OPTIONAL|REQUIRED)\b/

/** A line, and the comments right above it. */
function withRemarks(text: string, line: number): string[] {
  const [own = '', ...above] = splitLines(text).slice(0, line).reverse()
  const end = above.findIndex((one) => !REMARK.test(one))
  return [own.replace(/^[#\s]*/, ''), ...(end === -1 ? above : above.slice(0, end))]
}

/** Whether the comments say that a line's value is not real. */
export const isCalledDummy = (text: string, line: number): boolean =>
  withRemarks(text, line).some((one) => DISCLAIMER.test(one))

/** Whether they say that it may be blank, or it stands under a heading that does. */
export function isCalledOptional(text: string, line: number): boolean {
  const heading = splitLines(text)
    .slice(0, line)
    .findLast((one) => HEADING.test(one))
  return (
    heading?.includes('OPTIONAL') === true || withRemarks(text, line).some((one) => LEAVE.test(one))
  )
}
