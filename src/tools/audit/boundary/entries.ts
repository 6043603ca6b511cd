import { posix } from 'node:path'
import { hasDirective } from '../../tree/outline'
import type { Package } from '../../tree/packages'
import type { Graph } from '../modules/graph'

/** What of a file surely runs in a browser: all of it, its default export, or its `<script>`s. */
export type Entry = 'module' | 'page' | 'scripts'

/**
 * The files that these dependencies run in a browser, by their paths in the package. Elsewhere a
 * `mail.client.ts` is as likely a server's client of some service.
 */
const BROWSER_FILES = [
  { dependency: 'next', path: /^(src\/)?instrumentation-client\.\w+$/ },
  { dependency: 'nuxt', path: /(^|\/)(plugins|components|pages)\/.*\.client\.\w+$/ },
  { dependency: '@sveltejs/kit', path: /^src\/hooks\.client\.\w+$/ },
  { dependency: '@remix-run/dev', path: /\.client[./]/ },
  { dependency: '@react-router/dev', path: /\.client[./]/ },
  { dependency: 'react-scripts', path: /^src\/index\.\w+$/ },
]

const NEXT_PAGE = /^(src\/)?pages\/(?!api\/|_document\.)/
const COMMENT_OR_SCRIPT = /<!--[\s\S]*?-->|<script\s[^>]*?\bsrc=["'](?<src>[^"']+)["']/g

/** Next.js passes over `src/pages` if the package has `app` or `pages` at its top. */
function pagesOf({ framework, files, prefix }: Package): string[] {
  if (framework?.dependency !== 'next') return []
  const paths = files.map((file) => file.slice(prefix.length))
  const usesSrc = !paths.some((path) => /^(app|pages)\//.test(path))
  return paths
    .filter((path) => NEXT_PAGE.test(path) && path.startsWith('src/') === usesSrc)
    .map((path) => prefix + path)
}

/** The modules that Vite's `index.html` and Astro's components name in a `<script src>`. */
function loadedByTags(graph: Graph, { framework, files }: Package): string[] {
  const isVite = framework?.dependency === 'vite'
  const hasTags = (file: string) =>
    file.endsWith('.astro') || (isVite && posix.basename(file) === 'index.html')
  return files.filter(hasTags).flatMap((file) => {
    const tags = [...graph.textOf(file).matchAll(COMMENT_OR_SCRIPT)]
    return tags.flatMap(
      ({ groups }) => (groups?.src && graph.resolve(`./${groups.src}`, file)) || [],
    )
  })
}

function entryOf(file: string, text: string, { dependencies, prefix }: Package): Entry | undefined {
  if (file.endsWith('.astro')) return text.includes('<script') ? 'scripts' : undefined
  const isBrowserFile = BROWSER_FILES.some(
    ({ dependency, path }) => dependencies.has(dependency) && path.test(file.slice(prefix.length)),
  )
  return isBrowserFile || hasDirective(text, 'use client') ? 'module' : undefined
}

/** The files in which a project's client code starts. */
export function findEntries(graph: Graph): Map<string, Entry> {
  const entries = new Map<string, Entry>()
  for (const [file, owner] of graph.owners) {
    const entry = entryOf(file, graph.textOf(file), owner)
    if (entry) entries.set(file, entry)
  }
  // These come last, as `'use client'` means nothing to a page under `pages/`.
  for (const one of new Set(graph.owners.values())) {
    for (const file of pagesOf(one)) if (graph.owners.has(file)) entries.set(file, 'page')
    for (const file of loadedByTags(graph, one)) entries.set(file, 'module')
  }
  return entries
}
