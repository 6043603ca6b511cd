// A project without a template mostly shows the lines of its env file in its README.
import { splitLines } from '../text/lines'
import type { Package } from '../tree/packages'
import type { Texts } from '../tree/texts'
import type { Entry } from './types'

const README = /^readme(\.(mdx?|txt|rst|adoc))?$/i
/** One word or a quoted text, and perhaps a comment. More would be a command that is run with the variable. */
const VALUE = /(?<value>"[^"]*"|'[^']*'|<[^>]*>|\S*)\s*(#.*)?$/.source
const ASSIGNMENT = new RegExp(`^\\s*(export )?(?<name>[A-Z][A-Z\\d_]*) ?= ?${VALUE}`)

/** The lines of a package's README that set a variable. */
export function readmeEntriesOf({ files, prefix }: Package, texts: Texts): Entry[] {
  const file = files.find((one) => README.test(one.slice(prefix.length)))
  if (file === undefined) return []
  return splitLines(texts.textOf(file)).flatMap((text, index) => {
    const { name, value = '' } = ASSIGNMENT.exec(text)?.groups ?? {}
    return name ? { name, value: value.replace(/^["']|["']$/g, ''), file, line: index + 1 } : []
  })
}
