// Decides whether the values that a build has computed can stand for a call.
import type { Node } from '@babel/types'
import { isWithin, type ModuleEditor, spanOf } from '../init/module-editor'
import { meaningOf } from '../scan/meaning'
import { ancestry, type Site } from '../scan/sites'
import { isPublic, type ViewedCall } from './calls'
import { partsNeededBy } from './parts'
import { type ServerWords, serverWordAt } from './server-words'
import { readsSurroundings } from './surroundings'
import { keyIn, unseenKeysOf, writtenSpecsOf } from './written-specs'

/** What is known beyond the module. */
export interface Knowledge {
  words: ServerWords
  /** Whether one of the spec's other modules looks at where it runs. */
  importsReadSurroundings: boolean
}

/** These options of a spec have no say in its value. */
const ASIDE = ['desc', 'docs', 'example', 'requiredWhen']

/** These take only an env that the library has made. */
const TAKE_AN_ENV = /^env(keel|alid)\.(explain|publicEnvScript|redact|redactor)$/

const needsTheLibrary = ({ node, scope }: Site) =>
  node.type === 'CallExpression' && TAKE_AN_ENV.test(meaningOf(node.callee, scope) ?? '')

/** The code of a call's public specs, and of the conditions that pick them. */
function publicNodesOf(call: ViewedCall, { mayBePublic }: ServerWords): Node[] {
  const written = writtenSpecsOf(call)
  return [
    ...written.members.filter(({ key }) => mayBePublic(key)).map(({ node }) => node),
    ...written.conditions.filter(({ keys }) => keys.some(mayBePublic)).map(({ test }) => test),
    ...(unseenKeysOf(call, written).some(isPublic) ? written.unseen : []),
  ]
}

/**
 * Whether the public specs, and the `derive` among `more`, give the same in any browser. If they look
 * at the page or at the server, they must run in the browser, where the server's values are lacking.
 */
export function canInline(
  call: ViewedCall,
  more: Node[],
  editor: ModuleEditor,
  { words, importsReadSurroundings }: Knowledge,
): boolean {
  const keys = call.view.keys.filter(isPublic)
  // Such a variable may have one value on the server, and another in a page.
  const hasServerAlias = keys.some(
    (key) => key.serverNames.length > 0 && key.serverMembers.length === 0,
  )
  if (hasServerAlias || editor.sites.some(needsTheLibrary)) return false

  const aside = [...ASIDE, ...keys.flatMap(({ serverMembers }) => serverMembers)]
  const isAside = (site: Site) =>
    ancestry(site).some(({ node }) => aside.includes(keyIn(node) ?? ''))
  const spans = [...publicNodesOf(call, words), ...more].map(spanOf)
  const own = editor.sites.filter(
    (site) => spans.some((span) => isWithin(site.node, span)) && !isAside(site),
  )
  const needed = partsNeededBy(own, editor)
  const hasImports = needed.some(
    ({ statement }) =>
      statement.type === 'ImportDeclaration' && !/^env(keel|alid)\b/.test(statement.source.value),
  )
  if (hasImports && importsReadSurroundings) return false
  const sites = [...own, ...needed.flatMap((part) => part.sites)]
  return !sites.some((site) => readsSurroundings(site) || serverWordAt(site, words, []))
}
