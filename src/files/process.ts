// The process as a layer. It is no plain object on Windows, nor under Deno's permissions.
import { namesIfListable, readSource } from '../core/source/read'
import { rawText } from '../core/spec/raw-text'
import type { Layered } from './layered'
import type { Layers } from './layers'

/** A variable that may not be read is as good as unset. */
export function readIfAllowed(ambient: object, name: string): Layered | undefined {
  try {
    const value = readSource(ambient, name)
    return value === undefined ? undefined : { name, value: rawText(value) }
  } catch {
    return undefined
  }
}

/** Whether `ambient` gives `Path` when it is asked for `PATH`. */
function ignoresCase(ambient: object, names: string[]): boolean {
  if (process.platform === 'win32') return true
  const [name = ''] = names
  const other = name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase()
  return name !== '' && !names.includes(other) && readIfAllowed(ambient, other) !== undefined
}

/** Makes the function that finds one of `definitions` by its name in any letter case. */
function caselessFinder(definitions: Iterable<Layered>) {
  const byName = new Map([...definitions].map((one) => [one.name.toUpperCase(), one]))
  return (name: string) => byName.get(name.toUpperCase())
}

/** Lets the process override the files' names that it has, although it does not list them. */
function overrideUnlisted(layers: Layers, find: (name: string) => Layered | undefined): void {
  for (const { name, file } of [...layers.winners.values()]) {
    const found = file === undefined ? undefined : find(name)
    if (found) layers.define({ name, value: found.value })
  }
}

/** Puts the process on top of the layers, without the names in `leftOut`. */
export function addProcess(layers: Layers, ambient: object, leftOut: Set<string>): void {
  const names = namesIfListable(ambient)
  if (!names) {
    const find = (name: string) => readIfAllowed(ambient, name)
    overrideUnlisted(layers, find)
    layers.winners.findUnlisted = find
    return
  }

  const definitions: Layered[] = []
  for (const name of names) {
    const value = leftOut.has(name) ? undefined : readSource(ambient, name)
    if (value !== undefined) definitions.push({ name, value: rawText(value) })
  }
  for (const definition of definitions) layers.define(definition)
  if (ignoresCase(ambient, names)) {
    overrideUnlisted(layers, caselessFinder(definitions))
    layers.winners.findUnlisted = caselessFinder(layers.winners.values())
  }
}
