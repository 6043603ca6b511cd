import { byName } from '../../collections'
import { isReadByTool } from '../known-names'
import { at } from '../queries'
import type { Rule } from '../types'

/** A file sets a variable that nothing refers to. */
export const unused: Rule = {
  id: 'unused',
  severity: 'warning',
  check({ envFiles, dynamic, isUsed, framework }) {
    const files = envFiles
      .filter(({ isForTests, isAlias }) => !isForTests && !isAlias)
      .sort((a, b) => +a.isTemplate - +b.isTemplate)
    const prefixes = [...new Set(dynamic.flatMap(({ prefix }) => prefix ?? []))]
    const isReadByFramework = (name: string) =>
      framework && /^(PORT|HOST|HTTPS|PUBLIC_URL|ORIGIN)$/.test(name)
    const doubt = dynamic.some(({ prefix }) => !prefix) ? ', unless a computed key reads it' : ''
    return [...byName(files.flatMap(({ entries }) => entries))]
      .filter(
        ([name]) =>
          !isReadByTool(name) &&
          !isReadByFramework(name) &&
          !prefixes.some((prefix) => name.startsWith(prefix)) &&
          !isUsed(name),
      )
      .map(([name, [first = {}]]) => ({
        ...at(first),
        message: `${name} is set, but nothing refers to it. Remove it${doubt}.`,
      }))
  },
}
