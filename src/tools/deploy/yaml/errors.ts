// Why YAML is refused. The library's own messages may quote a secret, so they are never passed on.
import type { ErrorCode, YAMLError } from 'yaml'
import { EnvFileError } from '../../../files/error'
import type { At } from './nodes'

const NO_COLON = 'a key lacks its colon, or the space after it'

const CAUSES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'a backslash in double quotes starts no escape. Use single quotes',
  BAD_INDENT: 'the line is not indented as its neighbours are, or a bracket above it is not closed',
  BAD_SCALAR_START: 'a value starts with a character such as @, % or `. Put it in quotes',
  BLOCK_AS_IMPLICIT_KEY:
    'a mapping starts inside a value. Check its indentation, and quote a value that has ": " in it',
  BLOCK_IN_FLOW: 'a block stands inside brackets or braces. Close them first',
  MISSING_CHAR: 'a closing bracket, a comma, a dash or a space is missing',
  MULTILINE_IMPLICIT_KEY: `${NO_COLON}, or a line is indented wrongly`,
  TAB_AS_INDENT: 'a tab indents the line. Use spaces',
}

/** The cause of an error that has no better one. */
export const OTHER_CAUSE =
  'something stands where it cannot. Check the indentation, quotes and brackets'

/** The error for broken YAML. */
export const brokenYaml = (cause: string, place: At): EnvFileError =>
  new EnvFileError(`This is not valid YAML: ${cause}`, place)

/** What is wrong according to one of the library's errors, and where in `text`. */
export function causeAndOffsetOf({ code, message, pos: [offset] }: YAMLError, text: string) {
  const quote = /^Missing closing (["'])/.exec(message)?.[1]
  // The library points to where it gave up, which may be the end of the file.
  if (quote)
    return { cause: 'a closing quote is missing', offset: text.lastIndexOf(quote, offset - 1) }
  if (message.startsWith('Implicit map keys need')) return { cause: NO_COLON, offset }
  return { cause: CAUSES[code] ?? OTHER_CAUSE, offset }
}

/** What to do about a chart or a template. */
export const RENDER_WITH_HELM = 'Render it first, as in: helm template . | envkeel check --deploy -'

/** The error for a template that was given in place of what it renders. */
export function notRendered(place: At): EnvFileError {
  return new EnvFileError(
    `This {{ }} is a Helm template that was not rendered. ${RENDER_WITH_HELM}`,
    place,
  )
}

/** An action where YAML has its own structure: at the start of a line, of an item or of a value. */
const BARE_ACTION = /^[ -]*([^\n#'"{]{1,200}: +[\w./:-]*)?\{\{/m

/** An action that only Helm has. Rendered manifests hold other tools' templates in their texts. */
export const HELM_ACTION = /\{\{[^{}]{0,200}(\.(Values|Release|Chart)\.|\b(include|required) ")/

/** Where a template's action stands that explains an error at `offset`: above it, or on the line below. */
export function actionBehind(text: string, offset: number): number | undefined {
  const [restOfLines = ''] = /^.*\n?.*/.exec(text.slice(offset)) ?? []
  const upToThere = text.slice(0, offset + restOfLines.length)
  return (BARE_ACTION.exec(upToThere) ?? HELM_ACTION.exec(upToThere))?.index
}
