// Declares `process.env` and `import.meta.env` for TypeScript. Their values are text, whatever the
// spec makes of them.
import { resolve } from 'node:path'
import { MASK } from '../../core/secrets/mask'
import { printable } from '../../core/text/printable'
import type { ConventionName } from '../../files/conventions/name'
import { uniqueBy } from '../collections'
import { keyCode, literalCode } from '../init/write-code'
import { EnvToolError } from '../project/error'
import { isFile, sourceFolderIn } from '../project/files'
import { CLIENT_PREFIXES, type Framework } from '../project/frameworks'
import { allNamesOf } from '../read-spec/all-names'
import type { VariableInfo } from '../read-spec/types'
import { splitLines } from '../text/lines'
import { SIGNATURE } from './docs'

/** What decides which variables each object has. */
interface Surroundings {
  convention: ConventionName
  framework: Framework | undefined
  /** The spec's own. */
  clientPrefixes: string[]
}

/** The file for a project. It is in `src` if there is one, since a tsconfig.json may include no more. */
export const declarationsFileIn = (dir: string): string => `${sourceFolderIn(dir)}envkeel-env.d.ts`

/**
 * Throws for a file that TypeScript would pass over in silence, as it does `env.d.ts` beside
 * `env.ts`.
 */
export function assertNotShadowed(dir: string, file: string): void {
  const source = file.replace(/\.d(\.[cm]?ts)$/, '$1')
  if (source !== file && isFile(resolve(dir, source))) {
    throw new EnvToolError(
      `TypeScript ignores ${file} beside ${source}: choose another name with -o`,
    )
  }
}

/** Only the choices of `str` are compared with the text as it is. */
function textTypeOf({ type, isVerbatim }: VariableInfo): string {
  const { name, choices = [] } = type
  const areKnown = choices.length > 0 && !choices.some((choice) => choice.includes(MASK))
  return name === 'str' && isVerbatim && areKnown ? choices.map(literalCode).join(' | ') : 'string'
}

const isAlwaysSet = ({ need, defaults, aliases }: VariableInfo) =>
  need === 'required' && Object.keys(defaults).length === 0 && aliases.length === 0

function docComment({ description, deprecated }: VariableInfo): string[] {
  const advice = typeof deprecated === 'string' ? deprecated : ''
  // A description stays text: it neither ends the comment nor starts a tag.
  const asText = (text: string) =>
    splitLines(text)
      .map(printable)
      .join(' ')
      .replaceAll('*/', '*\\/')
      .replace(/(^|\s)@/g, '$1\\@')
  const parts = [asText(description ?? ''), deprecated ? `@deprecated ${asText(advice)}` : '']
  const text = parts.join(' ').trim()
  return text ? [`/** ${text} */`] : []
}

const block = (head: string, lines: string[]) =>
  lines.length > 0 ? [`${head} {`, ...lines.map((line) => `  ${line}`), '}'] : [`${head} {}`]

/** The members of an interface, for each name that is wanted. */
function membersOf(
  variables: VariableInfo[],
  isWanted: (name: string) => boolean,
  modifier = '',
): string[] {
  const named = variables.flatMap((variable) =>
    allNamesOf(variable).map((name) => ({ name, variable })),
  )
  return uniqueBy(named, ({ name }) => name)
    .filter(({ name }) => isWanted(name))
    .flatMap(({ name, variable }) => {
      const mark = isAlwaysSet(variable) ? '' : '?'
      return [
        ...docComment(variable),
        `${modifier}${keyCode(name)}${mark}: ${textTypeOf(variable)}`,
      ]
    })
}

/**
 * A bundler gives `import.meta.env` only the public variables. Where none is public, it is a
 * runtime's, and has all.
 */
function makeIsInImportMeta(
  variables: VariableInfo[],
  { convention, framework, clientPrefixes }: Surroundings,
) {
  const prefixes = [...clientPrefixes, ...(framework?.clientPrefixes ?? CLIENT_PREFIXES)]
  const isPublic = (name: string) => prefixes.some((prefix) => name.startsWith(prefix))
  const isBundled = framework !== undefined || variables.flatMap(allNamesOf).some(isPublic)
  return isBundled && convention !== 'bun' ? isPublic : () => true
}

/** The text of a `.d.ts` file. */
export function renderDeclarations(variables: VariableInfo[], surroundings: Surroundings): string {
  const isBun = surroundings.convention === 'bun'
  // Node's own types declare TZ, and those of Bun and of frameworks NODE_ENV. A second declaration
  // must not differ.
  const isOurs = (name: string) =>
    name !== 'TZ' && !(name === 'NODE_ENV' && (isBun || surroundings.framework))
  const isInImportMeta = makeIsInImportMeta(variables, surroundings)
  const ofImportMeta = membersOf(
    variables,
    (name) => isOurs(name) && isInImportMeta(name),
    'readonly ',
  )
  const declarations = [
    ...block('namespace NodeJS', block('interface ProcessEnv', membersOf(variables, isOurs))),
    ...block('interface ImportMetaEnv', ofImportMeta),
    // Bun gives the property a wider type of its own, of which `ImportMetaEnv` is a part.
    ...(isBun ? [] : block('interface ImportMeta', ['readonly env: ImportMetaEnv'])),
  ]
  return [`// ${SIGNATURE}`, ...block('declare global', declarations), '', 'export {}', ''].join(
    '\n',
  )
}
