// The safe changes of `--fix`. Each only adds lines to the end of a file.
import { existsSync, lstatSync, realpathSync } from 'node:fs'
import { join, posix, sep } from 'node:path'
import type { EnvWarning } from '../../core/spec/options'
import { isUtf16 } from '../../files/decode'
import { readBytes } from '../../files/read-file'
import { groupBy, uniqueBy } from '../collections'
import { MARK } from '../generate/example'
import { writeAtomically } from '../project/files'
import { newlineOf, splitLines } from '../text/lines'
import type { Fix } from './finding'
import type { EnvFile, Mend } from './types'

/** After one of these, an added line would be part of a value, or the file is not understood. */
const BROKEN = ['unreadable', 'unclosed-quote']

/** Why a template is left as it is, if it is. */
function obstacleIn({ text, warnings }: EnvFile): string | undefined {
  if (warnings.some(({ code }) => BROKEN.includes(code))) return 'its syntax must be mended first'
  if (/^\s*\[.*\]\s*$/m.test(text)) return 'it has sections'
  return text.includes(`\n${MARK}`) ? 'envkeel generate example writes it' : undefined
}

/** The nearest `.gitignore` above a file, since that has the last word. Without one, it is the top's. */
function gitignoreFor(root: string, path: string): string {
  const dir = posix.dirname(path)
  const file = posix.join(dir, '.gitignore')
  return dir === '.' || existsSync(join(root, file)) ? file : gitignoreFor(root, dir)
}

function fixOf(root: string, mend: Mend): Fix {
  if (mend.kind === 'list') {
    return { file: mend.template.file, text: `${mend.isOptional ? '# ' : ''}${mend.name}=` }
  }
  const file = gitignoreFor(root, mend.file)
  const path = posix.relative(posix.dirname(file), mend.file)
  return { file, text: `/${path.replace(/[\\*?[\]]/g, '\\$&')}` }
}

/** Whether a line can say what a mend is for. */
const isWritable = (mend: Mend) =>
  mend.kind === 'list' ? /^[\w.-]+$/.test(mend.name) : !/[\r\n]/.test(mend.file)

const leftAlone = (file: string, reason: string): EnvWarning => ({
  code: 'unfixed',
  message: `--fix leaves this file alone, as ${reason}`,
  file,
})

/** Whether a path, or the file that it links to, is not below `root`. A broken link may lead anywhere. */
function isOutside(root: string, path: string): boolean {
  if (!existsSync(path)) return lstatSync(path, { throwIfNoEntry: false }) !== undefined
  return !realpathSync(path).startsWith(join(realpathSync(root), sep))
}

/** Adds the lines that a file lacks, and keeps every byte that it has. */
function append(root: string, file: string, fixes: Fix[], warnings: EnvWarning[]): Fix[] {
  const path = join(root, file)
  if (isOutside(root, path)) {
    warnings.push(leftAlone(file, 'it is outside the audited directory'))
    return []
  }
  const bytes = Buffer.from(existsSync(path) ? readBytes(path, file) : [])
  if (isUtf16(bytes)) {
    warnings.push(leftAlone(file, 'it is in UTF-16'))
    return []
  }
  const text = bytes.toString()
  const own = splitLines(text)
  // A later `!` in a .gitignore may undo a line.
  const present = new Set(own.slice(own.findLastIndex((line) => line.startsWith('!')) + 1))
  const added = fixes.filter((fix) => !present.has(fix.text))
  if (added.length === 0) return []
  const newline = newlineOf(text)
  const start = text === '' || text.endsWith('\n') ? '' : newline
  const lines = added.map((fix) => fix.text + newline).join('')
  writeAtomically(path, Buffer.concat([bytes, Buffer.from(start + lines)]))
  return added
}

/** Makes the changes that are safe. */
export function applyMends(root: string, mends: Mend[]): { fixes: Fix[]; warnings: EnvWarning[] } {
  const warnings: EnvWarning[] = []
  const isSafe = (mend: Mend) => {
    const obstacle = mend.kind === 'list' ? obstacleIn(mend.template) : undefined
    if (obstacle && mend.kind === 'list') warnings.push(leftAlone(mend.template.file, obstacle))
    return !obstacle && isWritable(mend)
  }
  // Where one program needs a name and another does not, the line that is no comment is kept.
  const wanted = mends.filter(isSafe).map((mend) => fixOf(root, mend))
  const needed = new Set(wanted.map(({ file, text }) => `${file} # ${text}`))
  const distinct = uniqueBy(wanted, ({ file, text }) => `${file} ${text}`).filter(
    ({ file, text }) => !needed.has(`${file} ${text}`),
  )
  const fixes = [...groupBy(distinct, ({ file }) => file)].flatMap(([file, own]) =>
    append(root, file, own, warnings),
  )
  return { fixes, warnings: uniqueBy(warnings, ({ file }) => file ?? '') }
}
