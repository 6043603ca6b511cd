import { type Stats, statSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import { invalid } from '../core/spec/fault'
import { makeTypedValidator } from '../core/spec/make-validator'

function inspectPath(path: string, expected: string): Stats {
  try {
    return statSync(path)
  } catch (error) {
    const hint =
      (error as NodeJS.ErrnoException).code === 'EACCES'
        ? 'This user may not look there.'
        : path.startsWith('~')
          ? 'Only a shell expands ~: write the whole path.'
          : !isAbsolute(path) && `A relative path starts from ${process.cwd()}.`
    throw invalid(`the path of ${expected} that exists`, hint)
  }
}

/** The path of a file that exists, returned as it was written. A pipe or a socket counts. */
export const file = /* @__PURE__ */ makeTypedValidator('file', (path) => {
  if (inspectPath(path, 'a file').isDirectory()) throw invalid('a file, not a directory')
  return path
})

/** The path of a directory that exists, returned as it was written. */
export const dir = /* @__PURE__ */ makeTypedValidator('dir', (path) => {
  if (!inspectPath(path, 'a directory').isDirectory()) throw invalid('a directory, not a file')
  return path
})
