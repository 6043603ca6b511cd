import { needlesFor } from '../../core/secrets/redactor'
import { Search } from '../../core/secrets/search'
import { maskFound } from '../../core/secrets/spans'
import type { EnvWarning } from '../../core/spec/options'
import { asUtf8Bytes, type Content } from './content'
import { Finder, type Wanted } from './finder'
import type { Leak } from './leak'

/** Where the wanted texts stand, and what could not be read. */
export async function searchAll(
  contents: AsyncIterable<Content> | Iterable<Content>,
  wanted: Wanted[],
) {
  const finder = new Finder(wanted)
  // A file may be named after a secret, as a page behind a secret path is.
  let search: Search | undefined
  const masked = (file: string) => {
    search ??= new Search(needlesFor(wanted.map(({ text }) => text)))
    return maskFound(file, search)
  }
  const found = { leaks: [] as Leak[], unread: [] as EnvWarning[], fileCount: 0 }
  for await (const content of contents) {
    try {
      for (const { name, line } of await finder.sightingsIn(asUtf8Bytes(content))) {
        found.leaks.push({ name, file: masked(content.file), line })
      }
      found.fileCount++
    } catch (error) {
      const { code, message: cause } = error as NodeJS.ErrnoException
      const message = `It cannot be read (${code ?? cause})`
      found.unread.push({ code: 'unreadable', message, file: masked(content.file) })
    }
  }
  return found
}
