import type { Node } from '@babel/types'
import { uniqueBy } from '../collections'
import {
  assumeEnvAt,
  assumeEnvInFunctions,
  assumeEnvInValidators,
  findExportedEnvs,
} from './aliases'
import { findClassKeys } from './classes'
import { type DeclaredKey, findDeclarations, findUnappliedDeclarations } from './declarations'
import { assignsToEnv, findNamesGivenValues } from './given-values'
import { type Export, type ExportsOf, findImports } from './imports'
import { findRuntimeConfigKeys, NUXT_CONFIG } from './nuxt'
import { usesInPrisma } from './prisma'
import { followReaders, readsThrough } from './readers'
import { findReads, type Read } from './reads'
import { makeJudge, type NamedRead, relianceOfKey } from './reliance'
import {
  HAS_A_KEY_LIKE_A_VARIABLE,
  HAS_A_SCHEMA,
  HAS_A_VALIDATOR,
  IMPORTS_A_LIBRARY,
  IMPORTS_ENVKEEL_OR_ENVALID,
  MAY_MERGE_ENV,
  OF_SETTINGS,
} from './signs'
import { collectSites, isInListedRecord, type Site } from './sites'
import { runsAtLoad } from './stops'
import { parseFile } from './syntax'
import type { ComputedUse, Use } from './types'

/** What one file does with the environment. */
export interface FileUses {
  uses: Use[]
  dynamic: ComputedUse[]
  exports: Export[]
  /** Whether it uses envkeel or envalid. */
  isSpecModule: boolean
  /** Whether it sets variables whose names are not known, as a loader of secrets does. */
  fillsEnv: boolean
}

function positionOf({ loc }: Node, file: string) {
  const { line = 1, column = 0 } = loc?.start ?? {}
  return { file, line, column: column + 1 }
}

/** A look-up of several names is reported where each of them is written. */
function namedReadsOf({ key, ...read }: Read): NamedRead[] {
  if (key.kind !== 'names') return []
  const isInPlace = ({ start, end }: Node) =>
    key.names.length === 1 &&
    Number(start) >= Number(read.site.node.start) &&
    Number(end) <= Number(read.site.node.end)
  return key.names.map(({ name, node }) => ({
    ...read,
    name,
    node: isInPlace(node) ? read.site.node : node,
  }))
}

function computedUsesOf({ site, key }: Read, file: string): ComputedUse[] {
  if (key.kind === 'names') return key.isPartial ? [positionOf(site.node, file)] : []
  const suffix = key.kind === 'unknown' ? key.suffix : undefined
  return [{ ...positionOf(site.node, file), prefix: key.prefix || undefined, suffix }]
}

function usesOfReads(reads: Read[], file: string): Use[] {
  const named = reads.flatMap(namedReadsOf)
  const judge = makeJudge(named)
  return named.map((read) => {
    const { kind, reliance, fallback } = judge(read)
    const { name, node, isOfService } = read
    const optional = kind === 'read' && reliance === 'copes'
    // A list of records is a catalogue, such as that of all sign-in providers, of which few are used.
    const isAtLoad = !read.isDeferred && !isInListedRecord(read.site) && runsAtLoad(read.site)
    return {
      name,
      ...positionOf(node, file),
      kind,
      optional,
      fallback,
      reliance,
      isAtLoad,
      isOfService,
    }
  })
}

function keysOfSpecsAndSchemas(sites: Site[], text: string, file: string): DeclaredKey[] {
  if (!IMPORTS_A_LIBRARY.test(text) && !HAS_A_SCHEMA.test(text)) return []
  const keys = findDeclarations(sites)
  const isForAnotherFile =
    keys.length === 0 && OF_SETTINGS.test(file) && HAS_A_KEY_LIKE_A_VARIABLE.test(text)
  return isForAnotherFile ? findUnappliedDeclarations(sites) : keys
}

function usesOfDeclarations(sites: Site[], text: string, file: string): Use[] {
  const keys = [
    ...keysOfSpecsAndSchemas(sites, text, file),
    ...(text.includes('class-validator') ? findClassKeys(sites) : []),
    ...(NUXT_CONFIG.test(file) ? findRuntimeConfigKeys(sites) : []),
  ]
  return keys.map((key) => {
    const { node, name, optional, fallback, isLoose } = key
    const reliance = relianceOfKey(key)
    return {
      name,
      optional,
      fallback,
      ...positionOf(node, file),
      kind: 'declaration',
      reliance,
      isLoose,
    }
  })
}

/** A file copes without a variable to which it gives a value itself. */
function withOwnValues(uses: Use[], sites: Site[], text: string): Use[] {
  const given = MAY_MERGE_ENV.test(text) ? findNamesGivenValues(sites) : undefined
  return uses.map((use) =>
    use.kind !== 'write' && given?.has(use.name)
      ? { ...use, optional: true, reliance: 'copes' }
      : use,
  )
}

const isComputedWrite = ({ key, usage }: Read) => !usage && key.kind !== 'names'

/** A file's look-ups, and the exports through which others can make theirs. */
function readsAndExportsOf(sites: Site[], exportsOf: ExportsOf | undefined) {
  const imports = exportsOf ? findImports(sites, exportsOf) : []
  for (const one of imports) if (!one.reader) assumeEnvAt(one)
  assumeEnvInFunctions(sites)

  const imported = imports.flatMap((one) => (one.reader ? readsThrough(one.reader, one) : []))
  const { reads, exports } = followReaders([...findReads(sites), ...imported])
  const handedOn = imports.flatMap(({ exports, reader }) =>
    exports.map((path) => ({ path, reader })),
  )
  const envs = findExportedEnvs(sites).map((path) => ({ path, reader: undefined }))
  // `env.get('NAME')` is found by its looks too, but its own function knows better.
  const distinct = uniqueBy(reads, ({ site }) => `${site.node.start} ${site.node.end}`)
  return { reads: distinct, exports: [...exports, ...handedOn, ...envs] }
}

/** What a file does with the environment. Throws if it cannot be parsed. */
export async function scanFile(
  text: string,
  file: string,
  exportsOf?: ExportsOf,
): Promise<FileUses> {
  if (file.endsWith('.prisma')) {
    return {
      uses: usesInPrisma(text, file),
      dynamic: [],
      exports: [],
      isSpecModule: false,
      fillsEnv: false,
    }
  }
  const sites = collectSites(...(await parseFile(text, file)))
  if (HAS_A_VALIDATOR.test(text)) assumeEnvInValidators(sites, file)
  const { reads, exports } = readsAndExportsOf(sites, exportsOf)
  const declared = usesOfDeclarations(sites, text, file)
  const found: FileUses = {
    uses: withOwnValues([...usesOfReads(reads, file), ...declared], sites, text).sort(
      (one, other) => one.line - other.line || one.column - other.column,
    ),
    dynamic: reads.flatMap((read) => computedUsesOf(read, file)),
    // Beside a schema, the bare env is exported only for a build that skips validation.
    exports: declared.length > 0 ? exports.filter(({ reader }) => reader) : exports,
    isSpecModule: IMPORTS_ENVKEEL_OR_ENVALID.test(text),
    fillsEnv: reads.some(isComputedWrite) || sites.some(assignsToEnv),
  }
  // A slice of a string keeps all of it alive, and the file's text is no longer needed.
  return JSON.parse(JSON.stringify(found))
}
