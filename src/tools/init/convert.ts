import { posix } from 'node:path'
import type { StringLiteral } from '@babel/types'
import type { EnvWarning } from '../../core/spec/options'
import { moduleMeaning } from '../scan/meaning'
import type { Site } from '../scan/sites'
import { findSpecCalls } from '../scan/spec-calls'
import { Conversion } from './conversion'
import { formatModule } from './format/format'
import { convertT3 } from './from-t3'
import { convertZnv, replaceZnvSchemas } from './from-znv'
import { replaceOldImports } from './old-imports'
import type { SourceModule } from './source-module'

/** The libraries whose calls are rewritten. A module of envalid needs only another import. */
const CONVERTERS = new Map([
  ['znv', convertZnv],
  ['t3', convertT3],
])

/** Whether a site is what an `import`, an `export from`, an `import()` or a `require()` asks for. */
function isSpecifier(site: Site): site is Site<StringLiteral> {
  const owner = site.parent?.node
  if (site.node.type !== 'StringLiteral' || !owner) return false
  if (owner.type !== 'CallExpression') return 'source' in owner && owner.source === site.node
  const { callee } = owner
  return callee.type === 'Import' || (callee.type === 'Identifier' && callee.name === 'require')
}

/** A relative import of a module in the folder `from`, as one in the folder `to` must write it. */
function moveSpecifier(specifier: string, from: string, to: string): string {
  const moved = posix.relative(to, posix.join(from, specifier))
  return moved.startsWith('../') ? moved : `./${moved}`
}

function convertImport(site: Site<StringLiteral>, conversion: Conversion, target: string): void {
  const { node } = site
  const specifier = node.value
  const library = moduleMeaning(specifier)
  const oldFolder = posix.dirname(conversion.file)
  const newFolder = posix.dirname(target)

  if (/^envalid\/dist\/core\b/.test(specifier)) {
    conversion.note(node, `The import ${specifier} is left as it is: envkeel has none of its names`)
  } else if (library === 'envalid') {
    conversion.replace(node, conversion.codeOf(node).replace(specifier, 'envkeel'))
  } else if (specifier.startsWith('.') && oldFolder !== newFolder) {
    conversion.replace(node, conversion.stringCode(moveSpecifier(specifier, oldFolder, newFolder)))
  }
}

/** Whether a module uses envalid, znv or t3-env, and so keeps its own code when it is converted. */
export function canBeRewritten({ sites }: SourceModule): boolean {
  const isOfEnvalid = (site: Site) =>
    isSpecifier(site) && moduleMeaning(site.node.value) === 'envalid'
  return (
    findSpecCalls(sites).some(({ library }) => CONVERTERS.has(library)) || sites.some(isOfEnvalid)
  )
}

/** Rewrites a module of envalid, znv or t3-env for envkeel. `target` is where the result will stand. */
export async function convertModule(
  { text, file, sites }: SourceModule,
  target: string,
): Promise<{ content: string; warnings: EnvWarning[] }> {
  const conversion = new Conversion(text, file, sites)
  const specifiers = sites.filter(isSpecifier)
  const calls = findSpecCalls(sites)
  const hasOldCalls = calls.some(({ library }) => CONVERTERS.has(library))

  for (const specifier of specifiers) convertImport(specifier, conversion, target)
  replaceZnvSchemas(conversion)
  // The last first, so that a call inside another is converted before its code is copied.
  for (const call of calls.toReversed()) {
    const convertCall = CONVERTERS.get(call.library)
    if (!convertCall) continue
    conversion.drop(call.node.callee)
    conversion.replace(call.node, convertCall(call, conversion))
  }
  const ofOldLibraries = specifiers.filter(({ node }) =>
    CONVERTERS.has(moduleMeaning(node.value) ?? ''),
  )
  replaceOldImports(ofOldLibraries, conversion)

  const code = conversion.toString()
  return {
    content: hasOldCalls ? await formatModule(code, file, conversion.style) : code,
    warnings: conversion.warnings.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  }
}
