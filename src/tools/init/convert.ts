import { posix } from 'node:path'
import type { Node } from '@babel/types'
import type { EnvWarning } from '../../core/spec/options'
import { EnvToolError } from '../project/error'
import { moduleMeaning } from '../scan/meaning'
import { findSpecCalls } from '../scan/spec-calls'
import { Conversion } from './conversion'
import { convertT3 } from './from-t3'
import { convertZnv } from './from-znv'
import { parseModule } from './module-editor'
import { literal } from './write-code'

/** The strings that name an imported module, each with the statement that it stands in. */
function importSources({ sites }: Conversion) {
  return sites.flatMap(({ node, parent }) => {
    const owner = parent?.node
    const isSource =
      owner &&
      (('source' in owner && owner.source === node) ||
        (owner.type === 'CallExpression' &&
          (owner.callee.type === 'Import' ||
            (owner.callee.type === 'Identifier' && owner.callee.name === 'require'))))
    let statement = parent
    while (statement?.parent && statement.parent.node.type !== 'Program')
      statement = statement.parent
    return node.type === 'StringLiteral' && isSource
      ? { node, statement: statement?.node as Node }
      : []
  })
}

/** Rewrites a module of envalid, znv or t3-env for envkeel. `target` is where the result will stand. */
export async function convertModule(
  text: string,
  file: string,
  target: string,
): Promise<{ content: string; warnings: EnvWarning[] }> {
  const conversion = new Conversion(text, file, await parseModule(text, file))
  const sources = importSources(conversion)
  const calls = findSpecCalls(conversion.sites).filter(
    ({ library }) => library === 'znv' || library === 't3',
  )
  if (!calls.length && !sources.some(({ node }) => node.value === 'envalid')) {
    throw new EnvToolError(
      `${file}: There is nothing to convert: it uses none of envalid, znv and t3-env`,
    )
  }

  for (const { node, statement } of sources) {
    const library = moduleMeaning(node.value)
    if (library === 'envalid')
      conversion.replace(node, conversion.codeOf(node).replace('envalid', 'envkeel'))
    else if (node.value.startsWith('envalid/'))
      conversion.note(
        node,
        `The deep import ${node.value} is left as it is: import from envkeel instead`,
      )
    else if (library === 'znv' || library === 't3') conversion.dropImport(statement)
    else if (node.value.startsWith('.') && posix.dirname(file) !== posix.dirname(target)) {
      const moved = posix.relative(
        posix.dirname(target),
        posix.join(posix.dirname(file), node.value),
      )
      conversion.replace(node, literal(moved.startsWith('../') ? moved : `./${moved}`))
    }
  }
  for (const call of calls)
    conversion.replace(
      call.node,
      (call.library === 't3' ? convertT3 : convertZnv)(call, conversion),
    )
  return { content: conversion.toString([...conversion.preamble]), warnings: conversion.warnings }
}
