// The members of an object that is being written. The layout comes later, from format/.
import type { Commented } from './format/comments'

/** A member's code, with its comments. Without code, it is only comments. */
export type Member = Commented<string | undefined>

export const member = (item: string | undefined, above: string[] = []): Member => ({
  item,
  above,
  beside: [],
})

/** Members, each on a line of its own. */
export function membersCode(members: Member[]): string {
  const lines = members.flatMap(({ item, above, beside }) => {
    return item === undefined
      ? [...above, ...beside]
      : [...above, [`${item},`, ...beside].join(' ')]
  })
  return `\n${lines.join('\n')}\n`
}

/** An object that stays open, with a line for each member. */
export const openObjectCode = (members: Member[]): string => `{${membersCode(members)}}`

/** An object that takes one line if it has no comments, and fits. */
export function objectCode(members: Member[]): string {
  const hasComments = members.some(({ above, beside }) => above.length + beside.length > 0)
  return hasComments ? openObjectCode(members) : `{ ${members.map(({ item }) => item).join(', ')} }`
}
