// An env as code that needs no library.
import { LIBRARY_MARK, LOGGER_READS, PROBES } from '../../core/middleware/probes'
import { NOT_IN_BROWSER } from '../../core/wording/messages'
import { literalCode } from '../init/write-code'
import type { ClientView, PlainEnv } from '../read-spec/types'

const FOREIGN_READS = `/${LIBRARY_MARK.source}|^(${[...PROBES, ...LOGGER_READS].join('|')})$/`

/** The function that makes an env or a group, which is strict and frozen as the library's are. */
export const makerCode = (name: string): string => `
function ${name}(values, flags) {
  const guard = new Proxy({ ...flags }, {
    get(known, key) {
      if (key in known || typeof key === 'symbol' || ${FOREIGN_READS}.test(key)) return known[key]
      throw new ReferenceError(key + ' ${NOT_IN_BROWSER}')
    },
  })
  return Object.freeze(Object.setPrototypeOf(values, guard))
}
`

function valuesCode(entries: PlainEnv, maker: string): string {
  const members = entries.map((entry) => {
    const code =
      'members' in entry
        ? `${maker}(${valuesCode(entry.members, maker)})`
        : literalCode(entry.value)
    return `[${literalCode(entry.key)}]: ${code}`
  })
  return `{ ${members.join(', ')} }`
}

/** The code of a view's env, made by the function of that name. */
export function plainEnvCode(entries: PlainEnv, { mode }: ClientView, maker: string): string {
  const flags = { ...mode, isDevelopment: mode.isDev, isProduction: mode.isProd }
  return `${maker}(${valuesCode(entries, maker)}, ${literalCode(flags)})`
}
