// A hook may be in any encoding, so its bytes are handled as Latin-1, which writes back unchanged.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { isFile, writeAtomically } from '../project/files'
import { CHECKS } from './checks'
import type { HookLocation } from './locate'

/** The first line of a hook that we make. */
export const SHEBANG = '#!/bin/sh\n'

/** A shebang, and Husky 8's line, which runs the file again. Nothing may go before these. */
const PREAMBLE = /^(#!.*\n)?(\s*\. .*husky\.sh.*\n)?/

const asLatin1Bytes = (text: string) => Buffer.from(text).toString('latin1')

/** `text` as one word of a shell's command. */
export const shellQuote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`

/** A hook's text, if there is one. */
export function readScript(path: string): string | undefined {
  return isFile(path) ? readFileSync(path, 'latin1') : undefined
}

/** Writes a hook. Without `mode`, it keeps the one that it has. */
export function writeScript(path: string, script: string, mode?: number): void {
  writeAtomically(path, Buffer.from(script, 'latin1'), mode)
}

/** The lines around a project's part of the hook. Each project of a repository has its own. */
export function marksFor({ project }: HookLocation): { open: string; close: string } {
  const label = asLatin1Bytes(JSON.stringify(project))
  return { open: `# >>> envkeel ${label}\n`, close: `# <<< envkeel ${label}\n` }
}

function lineFor(command: string, hook: HookLocation): string {
  const project = shellQuote(hook.project)
  return `if [ -d ${project} ]; then "$envkeel" ${command} --cwd ${project} || exit 1; fi`
}

function blockFor(hook: HookLocation): string {
  const places = [...new Set([hook.project, '.'])].map((dir) => `${dir}/node_modules/.bin/envkeel`)
  // A new worktree has no node_modules yet. Only a hook that is never committed may name this machine's copy.
  if (hook.isPrivate) places.push(join(__dirname, 'cli.cjs'))
  const lines = [
    `for envkeel in ${places.map(shellQuote).join(' ')} envkeel; do`,
    '  if [ -x "$envkeel" ]; then break; fi',
    'done',
    lineFor(CHECKS.doctor, hook),
    lineFor(CHECKS.leaks, hook),
  ]
  const { open, close } = marksFor(hook)
  return `${open}${asLatin1Bytes(lines.join('\n'))}\n${close}`
}

/** The script with the project's part at its top, since a script may end in `exit` or `exec`. */
export function withBlock(script: string, hook: HookLocation): string {
  const preamble = PREAMBLE.exec(script)?.[0] ?? ''
  return preamble + blockFor(hook) + script.slice(preamble.length)
}

/** The script with `leaks` added to the project's part, if that runs only `doctor`. Edits to it stay. */
export function withLeaks(script: string, hook: HookLocation): string {
  const { open, close } = marksFor(hook)
  const start = script.indexOf(open)
  const end = script.indexOf(close, start)
  if (end === -1 || script.slice(start, end).includes(' leaks ')) return script
  return `${script.slice(0, end)}${asLatin1Bytes(lineFor(CHECKS.leaks, hook))}\n${script.slice(end)}`
}

/** A script that only runs the hook that was moved to `shelf`. */
export function wrapperFor(shelf: string): string {
  const lines = [
    `saved="$(dirname "$0")/${shelf}"`,
    'if [ -x "$saved" ]; then exec "$saved" "$@"; fi',
  ]
  return `${SHEBANG}${lines.join('\n')}\n`
}

/** Whether a script is one for a Bourne shell. One without a shebang is, unless it is binary. */
export function isShellScript(script: string): boolean {
  if (script.startsWith('#!')) return /^#!.*\b(ba|da|z|k)?sh\b.*\n/.test(script)
  return !script.includes('\0')
}
