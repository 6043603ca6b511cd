import type { Package } from '../tree/packages'
import { isTestPath } from '../tree/paths'
import type { Texts } from '../tree/texts'
import { COMPOSE_FILE, type Setters } from './setters'
import type { Entry } from './types'

/** `${NAME:-fallback}` or `${NAME-fallback}`, as a whole value. */
const WITH_FALLBACK = /^\$\{\w+:?-(?<fallback>[^${}]+)\}$/
const FOR_DEVELOPMENT =
  /(^|[/._-])(dev(elopment|container)?|local|test(ing)?|ci|e2e|override|build)([/._-]|$)/

/** The values that a package's Compose files give a variable where it is not set, unless they are for development. */
export function composeFallbacksOf({ files }: Package, texts: Texts, setters: Setters): Entry[] {
  return files
    .filter((file) => COMPOSE_FILE.test(file) && !FOR_DEVELOPMENT.test(file) && !isTestPath(file))
    .filter((file) => /\$\{\w+:?-/.test(texts.textOf(file)))
    .flatMap((file) => setters.entriesIn(file))
    .flatMap((entry) => {
      const value = WITH_FALLBACK.exec(entry.value)?.groups?.fallback
      return value ? { ...entry, value } : []
    })
}
