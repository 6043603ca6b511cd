// t3-env always keeps a browser from the server's variables, and cleanEnv does only if it is told to.
import type { ObjectProperty } from '@babel/types'
import { initializerOf } from '../scan/meaning'
import { keyOf, literalOf } from '../scan/nodes'
import type { Conversion } from './conversion'
import { nameOf } from './entries'
import { type Member, member } from './members'
import type { Section, T3Call } from './t3-call'

/** These packages ignore the option `clientPrefix`. */
const BUILT_IN_PREFIXES = { core: undefined, nextjs: 'NEXT_PUBLIC_', nuxt: 'NUXT_PUBLIC_' }

/** The client prefix as code, and as text if the module spells it out. */
function prefixOf({ flavour, options, scope }: T3Call, conversion: Conversion) {
  const builtIn = BUILT_IN_PREFIXES[flavour]
  if (builtIn) return { text: builtIn, code: conversion.stringCode(builtIn) }
  const given = options.get('clientPrefix')?.item
  if (!given || conversion.codeOf(given) === 'undefined') return { text: '', code: '' }
  return { text: literalOf(initializerOf(given, scope)), code: conversion.codeOf(given) }
}

function noteClientBundle(server: ObjectProperty[], conversion: Conversion): void {
  const first = server.find((property) => nameOf(property, conversion) !== 'NODE_ENV')
  const isServerOnly = /["']server-only["']/.test(conversion.text)
  const isNoted = conversion.warnings.some(({ code }) => code === 'client-bundle')
  if (!first || isServerOnly || isNoted) return
  const problem = "The names and defaults of the server's variables ship in the client bundle"
  const advice = 'docs/frameworks.md shows how to split the module'
  conversion.note(first, `${problem}, as they did with t3-env: ${advice}`, 'client-bundle')
}

/** The options `clientPrefix` and `shared`. */
export function guardOptions(
  call: T3Call,
  propertiesIn: (section: Section) => ObjectProperty[],
  conversion: Conversion,
): Member[] {
  const prefix = prefixOf(call, conversion)
  const [server, shared] = [propertiesIn('server'), propertiesIn('shared')]
  if (call.flavour === 'nextjs') noteClientBundle(server, conversion)
  for (const property of server) {
    const name = nameOf(property, conversion)
    if (prefix.text && name.startsWith(prefix.text)) {
      conversion.note(property, `${name} has the client prefix, so a browser can now read it`)
    }
  }
  if (prefix.text === '' && shared[0]) {
    const change = 'A browser can now read the shared variables'
    conversion.note(shared[0], `${change}, which t3-env refused for want of a clientPrefix`)
  }

  const names = shared.map(({ key, computed }) => {
    const name = keyOf(key, computed)
    return name === undefined ? conversion.codeOf(key) : conversion.stringCode(name)
  })
  const options = prefix.text === '' ? [] : [member(`clientPrefix: ${prefix.code}`)]
  // A computed prefix may turn out empty, and then `shared` alone keeps the guard on.
  if (names.length > 0 || !prefix.text) {
    options.push(member(`shared: [${[...new Set(names)].join(', ')}]`))
  }
  return options
}
