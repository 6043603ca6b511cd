// Decides whether the values that a build has computed can stand for a call.
import type { Node } from '@babel/types'
import { isWithin, type ModuleEditor, spanOf } from '../init/module-editor'
import { meaningOf } from '../scan/meaning'
import { ancestry, type Site } from '../scan/sites'
import { findSpecCalls, isValidatorCall } from '../scan/spec-calls'
import { isPublic, type ViewedCall } from './calls'
import { partsNeededBy } from './parts'
import { type ServerWords, serverWordAt } from './server-words'
import { dependsOnSurroundings, type Knowledge } from './surroundings'
import { keyIn, unseenKeysOf, writtenSpecsOf } from './written-specs'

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

/** Whether a node is an option without a say in a spec's value, or one of these members of a group. */
function isAside({ node, parent, scope }: Site, serverMembers: string[]): boolean {
  const call = parent?.parent?.node
  if (call?.type !== 'CallExpression' || !isValidatorCall(call, scope)) return false
  const isGroup =
    meaningOf(call.callee, scope) === 'envkeel.group' && call.arguments[0] === parent?.node
  return (isGroup ? serverMembers : ASIDE).includes(keyIn(node) ?? '')
}

/** The code that makes a call's public values. `rules` is its `derive`, if a browser gets that. */
export function publicSitesOf(
  call: ViewedCall,
  rules: Node[],
  editor: ModuleEditor,
  words: ServerWords,
): Site[] {
  const spans = [...publicNodesOf(call, words), ...rules].map(spanOf)
  const serverMembers = call.view.keys.filter(isPublic).flatMap((key) => key.serverMembers)
  return editor.sites
    .filter(({ node }) => spans.some((span) => isWithin(node, span)))
    .filter((site) => !ancestry(site).some((around) => isAside(around, serverMembers)))
}

/**
 * Whether a call's public code gives the same in any browser. If it looks at the page or at the
 * server, it must run in the browser, where the server's values are lacking.
 */
export async function canInline(
  { view }: ViewedCall,
  sites: Site[],
  editor: ModuleEditor,
  knowledge: Knowledge,
): Promise<boolean> {
  // Such a variable may have one value on the server, and another in a page.
  const hasServerAlias = view.keys.some(
    (key) => isPublic(key) && key.serverNames.length > 0 && key.serverMembers.length === 0,
  )
  if (hasServerAlias || editor.sites.some(needsTheLibrary)) return false

  const needed = partsNeededBy(sites, editor).flatMap((part) => part.sites)
  // A call among these has made an env with the server's values.
  if (findSpecCalls(needed).length > 0) return false
  if ([...sites, ...needed].some((site) => serverWordAt(site, knowledge.words, []))) return false
  return !(await dependsOnSurroundings(sites, editor, knowledge))
}
