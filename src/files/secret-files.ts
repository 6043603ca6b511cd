import { isUtf8 } from 'node:buffer'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { planVariables } from '../core/resolve/planned-variables'
import { decode } from './decode'
import { EnvFileError } from './error'
import type { Layered } from './expand'
import type { Layers } from './layers'

const toSecret = (bytes: Uint8Array, file: string) => decode(bytes, { file }).replace(/\r?\n$/, '')

/** Adds a variable for each file in a directory. Kubernetes keeps its bookkeeping there in dot files. */
export function addSecretsDir(layers: Layers, dir: string): void {
  const skip = (file: string, message: string) =>
    layers.warnings.push({ code: 'unreadable-secret', message, file })
  let names: string[] = []
  try {
    names = readdirSync(layers.locate(dir)).filter((name) => !name.startsWith('.'))
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code !== 'ENOENT')
      throw new EnvFileError(`The directory cannot be read (${code})`, { file: dir })
    skip(dir, 'There is no such directory of secrets')
  }
  for (const name of names.sort()) {
    const file = join(dir, name)
    const bytes = layers.read(file, true)
    if (bytes && !isUtf8(bytes) && bytes.includes(0))
      skip(file, 'The file is not text, and is passed over')
    else if (bytes) layers.define({ name, value: toSecret(bytes, file), file, secret: true })
  }
}

function namesOf(wanted: object, prefix: string | undefined): string[] {
  if (Array.isArray(wanted)) return wanted
  const names = new Set(planVariables(wanted, prefix).flatMap(({ names }) => names))
  // Where the specs declare both LOG and LOG_FILE, the second is a setting of its own.
  return [...names].filter((name) => !names.has(`${name}_FILE`))
}

/** Lets each wanted `X` come from the file that `X_FILE` names. */
export function addSecretFiles(layers: Layers, wanted: object, prefix?: string): void {
  for (const name of namesOf(wanted, prefix)) {
    const pointer = layers.winners.get(`${name}_FILE`)
    if (!pointer) continue
    pointer.isPointer = true
    if (!pointer.value.trim()) continue
    if (layers.winners.get(name)?.value.trim()) {
      throw new EnvFileError(`Both ${name} and ${name}_FILE are set: keep one`, pointer)
    }
    const read = (path: string) => {
      definition.file = path.trim()
      try {
        return toSecret(layers.read(definition.file, false) as Uint8Array, definition.file)
      } catch (error) {
        throw new EnvFileError(`${name}_FILE: ${(error as Error).message}`, pointer)
      }
    }
    const definition: Layered = {
      name,
      value: '',
      secret: true,
      isTemplate: true,
      derivation: { from: pointer, read },
    }
    layers.define(definition)
  }
}
