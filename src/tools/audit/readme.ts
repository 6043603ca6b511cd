// A project without a template mostly shows the lines of its env file in its README.
import { splitLines } from '../text/lines'
import { lineage, type Package } from '../tree/packages'
import type { Texts } from '../tree/texts'
import type { AuditedPackage } from './packages'
import type { Entry } from './types'

const README = /^readme(\.(mdx?|txt|rst|adoc))?$/i
/** One word or a quoted text, and perhaps a comment. More would be a command that is run with the variable. */
const VALUE = /(?<value>"[^"]*"|'[^']*'|<[^>]*>|\S*)\s*(#.*)?$/.source
const ASSIGNMENT = new RegExp(`^\\s*(export )?(?<name>[A-Z][A-Z\\d_]*) ?= ?${VALUE}`)

function entriesInReadmeOf({ files, prefix }: Package, texts: Texts): Entry[] {
  const file = files.find((one) => README.test(one.slice(prefix.length)))
  if (file === undefined) return []
  return splitLines(texts.textOf(file)).flatMap((text, index) => {
    const { name, value = '' } = ASSIGNMENT.exec(text)?.groups ?? {}
    return name ? { name, value: value.replace(/^["']|["']$/g, ''), file, line: index + 1 } : []
  })
}

/** The lines that set a variable in a package's README, and one of its own in a README around it. */
export function readmeEntriesOf(one: AuditedPackage, texts: Texts): Entry[] {
  const read = new Set(one.uses.map(({ name }) => name))
  const around = lineage(one.parent).flatMap((outer) => entriesInReadmeOf(outer, texts))
  return [...entriesInReadmeOf(one, texts), ...around.filter(({ name }) => read.has(name))]
}
