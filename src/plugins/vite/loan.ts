// Vite keeps the files' values from the process, where a server's code looks for them. So they are
// lent to it, and taken back before Vite loads again: in the process, an old value would beat a file.
import { basename } from 'node:path'
import type { FullCheck } from '../../tools/check'
import { byName } from '../../tools/collections'
import { allNamesOf } from '../../tools/read-spec/all-names'
import { isEnvFileName } from '../../tools/tree/env-names'

/** It outlives the plugin, which Vite makes anew at each restart. */
const lent = new Map<string, string>()

const isLent = ([name, value]: [string, string | undefined]) => lent.get(name) === value

/** The process without what it was lent. */
export const ownProcessEnv = (): NodeJS.ProcessEnv =>
  Object.fromEntries(Object.entries(process.env).filter((entry) => !isLent(entry)))

/** Removes what was lent from the process. */
export function takeBack(): void {
  for (const [name] of Object.entries(process.env).filter(isLent)) delete process.env[name]
  lent.clear()
}

/** Lends the process what the env files have for the declared variables. */
export function lend({ variables, judgement }: FullCheck): void {
  takeBack()
  const settings = byName(judgement.disclosure.settings)
  for (const name of variables.flatMap(allNamesOf)) {
    const [winner] = settings.get(name) ?? []
    if (!winner?.file || !isEnvFileName(basename(winner.file)) || name in process.env) continue
    process.env[name] = winner.value
    lent.set(name, winner.value)
  }
}
