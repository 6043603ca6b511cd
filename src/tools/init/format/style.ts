import type { Node } from '@babel/types'
import type { Site } from '../../scan/sites'
import { newlineOf, splitLines } from '../../text/lines'
import { spanOf } from '../module-editor'
import { withoutComments } from './comments'

/** How a module is written. What it does not show is as Prettier and Biome have it by default. */
export interface Style {
  quote: string
  /** What ends a statement. */
  semicolon: string
  indent: string
  newline: string
  width: number
  hasSpaceInBraces: boolean
  /** What follows the last member of a broken object or array. */
  lastComma: string
  /** What follows the last argument of a broken call. */
  lastArgumentComma: string
}

const USUAL_WIDTHS = [80, 100, 120]
const STRING = /(["'`])(?:\\.|(?!\1).)*\1/g
/** Between two calls of a chain, two members of a list or two operands, or inside braces. */
const BREAKING_POINT = /\)\.\w+\(|, \S| \|\| \S|\(\{ /
const WITH_SEMICOLON = ['ImportDeclaration', 'VariableDeclaration', 'ExpressionStatement']

/** The narrowest usual width that holds each line which a formatter could have broken. */
function widthIn(codeLines: string[]): number {
  const breakable = codeLines
    .map((line) => line.replace(/\s\/\/.*/, ''))
    .filter((line) => BREAKING_POINT.test(line.replace(STRING, '0')))
  const longest = Math.max(0, ...breakable.map((line) => line.trimEnd().length))
  return USUAL_WIDTHS.find((width) => width >= longest) ?? longest
}

/** A comma, unless the broken lists all do without one before their closing bracket. */
function lastCommaIn(
  text: string,
  lists: [list: Node, last: Node | undefined][],
): string | undefined {
  const endings = lists
    .flatMap(([list, last]) => (last ? text.slice(spanOf(last).end, spanOf(list).end) : []))
    .filter((ending) => ending.includes('\n'))
  if (endings.length === 0) return undefined
  return endings.some((ending) => withoutComments(ending).includes(',')) ? ',' : ''
}

/** Reads the style off a module. */
export function styleOf(text: string, sites: Site[]): Style {
  const nodes = sites.map(({ node }) => node)
  const codeOfFirst = (types: string[]) => {
    const first = nodes.find(({ type }) => types.includes(type))
    return first ? text.slice(spanOf(first).start, spanOf(first).end) : ''
  }
  const codeLines = splitLines(text).filter((line) => !/^\s*(\/\/|\/?\*|$)/.test(line))
  const objects = nodes.filter((node) => node.type === 'ObjectExpression')
  const calls = nodes.filter((node) => node.type === 'CallExpression')
  const lastComma =
    lastCommaIn(
      text,
      objects.map((one) => [one, one.properties.at(-1)]),
    ) ?? ','
  return {
    quote: codeOfFirst(['StringLiteral']).charAt(0) || '"',
    semicolon: codeOfFirst(WITH_SEMICOLON).endsWith(';') ? ';' : '',
    indent: /^[ \t]+/m.exec(codeLines.join('\n'))?.[0] ?? '  ',
    newline: newlineOf(text),
    width: widthIn(codeLines),
    hasSpaceInBraces: !/^(import|const) \{\w/m.test(text),
    lastComma,
    lastArgumentComma:
      lastCommaIn(
        text,
        calls.map((one) => [one, one.arguments.at(-1)]),
      ) ?? lastComma,
  }
}
