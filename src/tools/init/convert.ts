import { posix } from 'node:path'
import type { Node, StringLiteral } from '@babel/types'
import type { EnvWarning } from '../../core/spec/options'
import { EnvToolError } from '../project/error'
import { moduleMeaning } from '../scan/meaning'
import type { Site } from '../scan/sites'
import { findSpecCalls } from '../scan/spec-calls'
import { Conversion } from './conversion'
import { convertT3 } from './from-t3'
import { convertZnv } from './from-znv'
import { parseModule } from './module-editor'
import { literalCode } from './write-code'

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

/** The module's own statement in which a site stands. */
function topStatementOf({ node, parent }: Site): Node {
  return !parent || parent.node.type === 'Program' ? node : topStatementOf(parent)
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
  } else if (library && CONVERTERS.has(library)) {
    conversion.dropImport(topStatementOf(site))
  } else if (specifier.startsWith('.') && oldFolder !== newFolder) {
    conversion.replace(node, literalCode(moveSpecifier(specifier, oldFolder, newFolder)))
  }
}

/** Rewrites a module of envalid, znv or t3-env for envkeel. `target` is where the result will stand. */
export async function convertModule(
  text: string,
  file: string,
  target: string,
): Promise<{ content: string; warnings: EnvWarning[] }> {
  const conversion = new Conversion(text, file, await parseModule(text, file))
  const specifiers = conversion.sites.filter(isSpecifier)
  const calls = findSpecCalls(conversion.sites)
  const isConvertible =
    calls.some(({ library }) => CONVERTERS.has(library)) ||
    specifiers.some(({ node }) => moduleMeaning(node.value) === 'envalid')
  if (!isConvertible) {
    throw new EnvToolError(
      `${file}: There is nothing to convert: it uses none of envalid, znv and t3-env`,
    )
  }

  for (const specifier of specifiers) convertImport(specifier, conversion, target)
  for (const call of calls) {
    const convertCall = CONVERTERS.get(call.library)
    if (convertCall) conversion.replace(call.node, convertCall(call, conversion))
  }
  return { content: conversion.toString([...conversion.preamble]), warnings: conversion.warnings }
}
