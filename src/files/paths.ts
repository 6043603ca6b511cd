import { type Stats, statSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import { expected } from '../core/spec/fault'
import { makeValidator } from '../core/spec/make-validator'

function hintForPath(path: string, { code }: NodeJS.ErrnoException): string | undefined {
  if (code === 'EACCES') return 'This user may not look there.'
  if (path.startsWith('~')) return 'Only a shell expands ~: write the whole path.'
  return isAbsolute(path) ? undefined : `A relative path starts from ${process.cwd()}.`
}

function statExisting(path: string, kind: 'a file' | 'a directory'): Stats {
  try {
    return statSync(path)
  } catch (error) {
    const hint = hintForPath(path, error as NodeJS.ErrnoException)
    throw expected(`the path of ${kind} that exists`, { hint })
  }
}

/** The path of a file that exists, returned as it was written. A pipe or a socket counts. */
export const file = /* @__PURE__ */ makeValidator({
  name: 'file',
  trim: true,
  parse(path) {
    if (statExisting(path, 'a file').isDirectory()) throw expected('a file, not a directory')
    return path
  },
})

/** The path of a directory that exists, returned as it was written. */
export const dir = /* @__PURE__ */ makeValidator({
  name: 'dir',
  trim: true,
  parse(path) {
    if (statExisting(path, 'a directory').isDirectory()) return path
    throw expected('a directory, not a file')
  },
})
