import { isUtf8 } from 'node:buffer'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { planVariables } from '../core/resolve/planned-variables'
import { decode } from './decode'
import { EnvFileError } from './error'
import type { Layered } from './layered'
import type { Layers } from './layers'

/** A secret, less the newline that an editor or `echo` puts at its end. */
export const withoutLastLineBreak = (text: string): string => text.replace(/\r?\n$/, '')

const secretIn = (bytes: Uint8Array, file: string) => withoutLastLineBreak(decode(bytes, { file }))

/** The files in a directory, if it exists. Kubernetes keeps its bookkeeping there in dot files. */
function listSecrets(layers: Layers, dir: string): string[] | undefined {
  try {
    return readdirSync(layers.locate(dir)).filter((name) => !name.startsWith('.'))
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'ENOENT') return undefined
    throw new EnvFileError(`The directory cannot be read (${code})`, { file: dir })
  }
}

/** Adds a variable for each file in a directory. */
export function addSecretsDir(layers: Layers, dir: string): void {
  const warn = (file: string, message: string) =>
    layers.warnings.push({ code: 'unreadable-secret', message, file })
  const names = listSecrets(layers, dir)
  if (!names) warn(dir, 'There is no such directory of secrets')
  for (const name of names?.sort() ?? []) {
    const file = join(dir, name)
    const bytes = layers.readIfThere(file)
    if (!bytes) continue
    const isBinary = !isUtf8(bytes) && bytes.includes(0)
    if (isBinary) warn(file, 'The file is not text, and is passed over')
    else layers.define({ name, value: secretIn(bytes, file), file, secret: true })
  }
}

/** The variables that may come from a file: those in the list, or those that the specs declare. */
export function namesWithSecretFiles(namesOrSpecs: object, prefix: string | undefined): string[] {
  if (Array.isArray(namesOrSpecs)) return namesOrSpecs
  const declared = new Set(planVariables(namesOrSpecs, prefix).flatMap(({ names }) => names))
  // Where the specs declare both LOG and LOG_FILE, the second is a setting of its own.
  return [...declared].filter((name) => !declared.has(`${name}_FILE`))
}

/** The definition of `name` by the file that `pointer` names, once that name is expanded. */
function definitionByPointer(name: string, pointer: Layered, layers: Layers): Layered {
  const read = (path: string) => {
    const file = path.trim()
    definition.file = file
    try {
      return secretIn(layers.read(file), file)
    } catch (error) {
      throw new EnvFileError(`${name}_FILE: ${(error as Error).message}`, pointer)
    }
  }
  const derivation = { from: pointer, read }
  const definition: Layered = { name, value: '', secret: true, needsExpanding: true, derivation }
  return definition
}

const isFilled = (definition: Layered | undefined) => Boolean(definition?.value.trim())

/** Lets each wanted `X` come from the file that `X_FILE` names. */
export function addSecretFiles(layers: Layers, namesOrSpecs: object, prefix?: string): void {
  for (const name of namesWithSecretFiles(namesOrSpecs, prefix)) {
    const pointer = layers.winners.get(`${name}_FILE`)
    if (!pointer) continue
    pointer.isPointer = true
    if (!isFilled(pointer)) continue
    if (isFilled(layers.winners.get(name))) {
      throw new EnvFileError(`Both ${name} and ${name}_FILE are set: keep one`, pointer)
    }
    layers.define(definitionByPointer(name, pointer, layers))
  }
}
