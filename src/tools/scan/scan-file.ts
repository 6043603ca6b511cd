import type { Node } from '@babel/types'
import { splitLines } from '../text/lines'
import { findDeclarations } from './declarations'
import { findAliasChecks, findReads } from './reads'
import { collectSites } from './sites'
import { literalOf, parseFile } from './syntax'
import type { FileUses, Use } from './types'

const LIBRARIES = /["'](envkeel|envalid|znv|@t3-oss\/env-)/
const SCHEMAS = /\.object\(|\benvField\b/

/** Whether a file can hold a read at all. Most cannot, and are never parsed. */
export const mayUseEnv = (text: string): boolean =>
  (/\benv\b/.test(text) &&
    /\bprocess\b|import\.meta|\bBun\b|\bDeno\b|[$:]env\/|["'](bun|std-env|cloudflare:workers)["']|prisma|datasource/.test(
      text,
    )) ||
  /[cC]onfigService|\bloadEnv\b|validationSchema|envField/.test(text) ||
  LIBRARIES.test(text)

function scanPrisma(text: string, file: string): Use[] {
  return splitLines(text).flatMap((line, index) =>
    [...line.matchAll(/\/\/.*|"[^"]*"|\benv\(\s*"([^"]+)"\s*\)/g)].flatMap(
      ({ 1: name, index: at }) =>
        name
          ? {
              name,
              file,
              line: index + 1,
              column: at + 1,
              kind: 'read' as const,
              optional: false,
            }
          : [],
    ),
  )
}

function prefixOf(key: Node): string | undefined {
  if (key.type === 'TemplateLiteral') return key.quasis[0]?.value.cooked || undefined
  return key.type === 'BinaryExpression' && key.operator === '+'
    ? (literalOf(key.left) ?? prefixOf(key.left))
    : undefined
}

/** What a file does with the environment. Throws if it cannot be parsed. */
export async function scanFile(text: string, file: string): Promise<FileUses> {
  if (file.endsWith('.prisma'))
    return { uses: scanPrisma(text, file), dynamic: [], isSpecModule: false }
  const sites = collectSites(...(await parseFile(text, file)))
  const placeOf = ({ loc }: Node) => ({
    file,
    line: loc?.start.line ?? 1,
    column: (loc?.start.column ?? 0) + 1,
  })
  const reads = findReads(sites)

  // One test of a name speaks for all its reads in the file: `if (env.A) use(env.A)`.
  const checks = reads.length
    ? [...reads.map(({ key, check }) => [key, check] as const), ...findAliasChecks(sites)]
    : []
  const namesWith = (wanted: string) =>
    new Set(checks.filter(([, check]) => check === wanted).map(([key]) => key))
  const [tested, demanded] = [namesWith('tested'), namesWith('demanded')]

  const found: FileUses = {
    uses: [],
    dynamic: [],
    isSpecModule: /["'](envkeel|envalid)["'/]/.test(text),
  }
  for (const { node, key, kind, fallback, isConditional } of reads) {
    if (typeof key === 'string') {
      const optional =
        fallback !== undefined || !!isConditional || (tested.has(key) && !demanded.has(key))
      found.uses.push({ name: key, ...placeOf(node), kind, optional, fallback })
    } else found.dynamic.push({ ...placeOf(node), prefix: prefixOf(key) })
  }
  for (const { node, ...declared } of LIBRARIES.test(text) || SCHEMAS.test(text)
    ? findDeclarations(sites)
    : []) {
    found.uses.push({ ...declared, ...placeOf(node), kind: 'declaration' })
  }
  found.uses.sort((a, b) => a.line - b.line || a.column - b.column)
  // A slice of a string keeps all of it alive, and the file's text is no longer needed.
  return JSON.parse(JSON.stringify(found))
}
