import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './project'

export const TUTORIAL = 'docs/tutorial.md'

export const read = (page) => readFileSync(join(ROOT, page), 'utf8')

/** The fenced blocks of a page, in order. `file` is the name after `file=`. */
export const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w+)(?: file=(\S+))?\n(.*?)^```$/gms)].map(
    ([, language, file, code]) => ({ language, file, code }),
  )
