// Cuts a long answer into pages. The server keeps nothing: a cursor has the call, and where to go on.
import { createHash } from 'node:crypto'
import { shorten } from '../../core/text/printable'
import { EnvToolError } from '../../tools/project/error'
import { isRecord } from '../../tools/project/files'

/** In characters of JSON. */
const PAGE_SIZE = 16_000
/** What one item may hold, so that it fits a page. */
const MAX_TEXT_LENGTH = 1000
const MAX_INNER_ITEMS = 20

/** What a cursor stands for. */
export interface Position {
  /** Those of the first call. */
  arguments: Record<string, unknown>
  /** How many items the earlier pages had. */
  offset: number
  /** That of the whole answer, which is masked. */
  digest?: string
}

/** The position in a cursor. */
export function readCursor(cursor: string): Position {
  try {
    const position = JSON.parse(Buffer.from(cursor, 'base64url').toString())
    if (isRecord(position.arguments) && Number.isInteger(position.offset) && position.offset > 0)
      return position
  } catch {}
  throw new EnvToolError('This is no cursor that this server gave')
}

const writeCursor = (position: Position) =>
  Buffer.from(JSON.stringify(position)).toString('base64url')

function abridge(_key: string, value: unknown): unknown {
  if (typeof value === 'string') return shorten(value, MAX_TEXT_LENGTH)
  if (!Array.isArray(value) || value.length <= MAX_INNER_ITEMS) return value
  return [...value.slice(0, MAX_INNER_ITEMS), `and ${value.length - MAX_INNER_ITEMS} more`]
}

/** An item as JSON. Only a variable's value can be too large even when it is abridged. */
function itemJson(item: object): string {
  const json = JSON.stringify(item, abridge)
  return json.length <= PAGE_SIZE
    ? json
    : JSON.stringify({ ...item, value: '(too long to show)' }, abridge)
}

/** One page of a result. Its lists are paged as one sequence, and all else is on every page. */
export function pageOf(result: object, position: Position): object {
  const digest = createHash('sha256')
    .update(JSON.stringify(result))
    .digest('base64url')
    .slice(0, 12)
  if (position.offset > 0 && position.digest !== digest) {
    throw new EnvToolError(
      'The answer has changed since that cursor was given. Call again without it',
    )
  }
  const lists = Object.entries(result).filter((entry): entry is [string, object[]] =>
    Array.isArray(entry[1]),
  )
  const items = lists.flatMap(([key, list]) => list.map((item) => ({ key, item })))
  const shown = Object.fromEntries(lists.map(([key]) => [key, [] as unknown[]]))

  let { offset } = position
  let size = 0
  for (const { key, item } of items.slice(offset)) {
    const json = itemJson(item)
    if (size > 0 && size + json.length > PAGE_SIZE) break
    shown[key]?.push(JSON.parse(json))
    size += json.length
    offset++
  }
  const totals = Object.fromEntries(lists.map(([key, list]) => [key, list.length]))
  const nextCursor =
    offset < items.length ? writeCursor({ ...position, offset, digest }) : undefined
  return { ...result, ...shown, totals, nextCursor }
}
