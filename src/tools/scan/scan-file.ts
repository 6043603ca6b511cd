import type { Node } from '@babel/types'
import { splitLines } from '../text/lines'
import { findDeclarations } from './declarations'
import { literalOf } from './nodes'
import { findAliasChecks, findReads, type Read } from './reads'
import { collectSites, type Site } from './sites'
import { parseFile } from './syntax'
import type { FileUses, Use } from './types'

/** Matches the text of a file that may hold a spec. */
export const IMPORTS_A_LIBRARY = /["'](envkeel|envalid|znv|@t3-oss\/env-)/
const IMPORTS_ENVKEEL_OR_ENVALID = /["'](envkeel|envalid)["'/]/
const HAS_A_SCHEMA = /\.(object|strictObject|looseObject|keys|append|extend)\(|\benvField\b/

/** What has a member called `env`. */
const HOLDERS_OF_ENV = [
  /\b(process|Bun|Deno)\b/,
  /import\.meta/,
  /[$:]env\//,
  /["'](bun|std-env|cloudflare:workers)["']/,
  /prisma|datasource/,
]
/** The ways to read a variable without the word `env`. */
const OTHER_READERS = /[cC]onfigService|\bloadEnv\b|validationSchema|envField/

/** A comment, a string, or a call of `env`. The first two match so that a call inside them does not. */
const PRISMA_TOKEN = /\/\/.*|"[^"]*"|\benv\(\s*"(?<name>[^"]+)"\s*\)/g

/** Whether a file can hold a read at all. Most cannot, and are never parsed. */
export function mayUseEnv(text: string): boolean {
  const mayReadEnv = /\benv\b/.test(text) && HOLDERS_OF_ENV.some((holder) => holder.test(text))
  return mayReadEnv || OTHER_READERS.test(text) || IMPORTS_A_LIBRARY.test(text)
}

function scanPrisma(text: string, file: string): FileUses {
  const uses: Use[] = []
  for (const [lineIndex, lineText] of splitLines(text).entries()) {
    for (const { groups, index } of lineText.matchAll(PRISMA_TOKEN)) {
      const position = { file, line: lineIndex + 1, column: index + 1 }
      if (groups?.name) uses.push({ name: groups.name, ...position, kind: 'read', optional: false })
    }
  }
  return { uses, dynamic: [], isSpecModule: false }
}

function positionOf({ loc }: Node, file: string) {
  const { line = 1, column = 0 } = loc?.start ?? {}
  return { file, line, column: column + 1 }
}

/** The text that a computed key is sure to start with. */
function knownStartOf(key: Node): string | undefined {
  if (key.type === 'TemplateLiteral') return key.quasis[0]?.value.cooked || undefined
  if (key.type !== 'BinaryExpression' || key.operator !== '+') return undefined
  return literalOf(key.left) ?? knownStartOf(key.left)
}

/** One test of a name speaks for all its reads in the file, as in `if (env.A) use(env.A)`, unless another demands it. */
function keysThatMayBeUnset(reads: Read[], sites: Site[]): Set<unknown> {
  if (reads.length === 0) return new Set()
  const checks = [...reads, ...findAliasChecks(sites)]
  const tested = new Set(checks.filter(({ check }) => check === 'tested').map(({ key }) => key))
  for (const { key, check } of checks) if (check === 'demanded') tested.delete(key)
  return tested
}

/** What a file does with the environment. Throws if it cannot be parsed. */
export async function scanFile(text: string, file: string): Promise<FileUses> {
  if (file.endsWith('.prisma')) return scanPrisma(text, file)
  const sites = collectSites(...(await parseFile(text, file)))
  const found: FileUses = {
    uses: [],
    dynamic: [],
    isSpecModule: IMPORTS_ENVKEEL_OR_ENVALID.test(text),
  }

  const reads = findReads(sites)
  const mayBeUnset = keysThatMayBeUnset(reads, sites)
  for (const { node, key, kind, fallback, isConditional = false, isOfService } of reads) {
    if (typeof key === 'string') {
      const optional = fallback !== undefined || isConditional || mayBeUnset.has(key)
      found.uses.push({
        name: key,
        ...positionOf(node, file),
        kind,
        optional,
        fallback,
        isOfService,
      })
    } else {
      found.dynamic.push({ ...positionOf(node, file), prefix: knownStartOf(key) })
    }
  }
  if (IMPORTS_A_LIBRARY.test(text) || HAS_A_SCHEMA.test(text)) {
    for (const { node, name, optional, fallback, isLoose } of findDeclarations(sites)) {
      found.uses.push({
        name,
        optional,
        fallback,
        isLoose,
        ...positionOf(node, file),
        kind: 'declaration',
      })
    }
  }

  found.uses.sort((one, other) => one.line - other.line || one.column - other.column)
  // A slice of a string keeps all of it alive, and the file's text is no longer needed.
  return JSON.parse(JSON.stringify(found))
}
