import { splitLines } from '../text/lines'
import type { Use } from './types'

/** A comment, a string, or a call of `env`. The first two match so that a call inside them does not. */
const PRISMA_TOKEN = /\/\/.*|"[^"]*"|\benv\(\s*"(?<name>[^"]+)"\s*\)/g

/** The variables that a Prisma schema reads. */
export function usesInPrisma(text: string, file: string): Use[] {
  return splitLines(text).flatMap((lineText, lineIndex) =>
    [...lineText.matchAll(PRISMA_TOKEN)].flatMap(({ groups, index }): Use[] => {
      if (!groups?.name) return []
      const position = { file, line: lineIndex + 1, column: index + 1 }
      // Only `prisma migrate dev` uses that database.
      const isForShadow = /^\s*shadowDatabaseUrl\b/.test(lineText)
      return [
        {
          name: groups.name,
          ...position,
          kind: 'read',
          optional: false,
          reliance: isForShadow ? 'copies' : 'stops',
          isAtLoad: !isForShadow,
        },
      ]
    }),
  )
}
