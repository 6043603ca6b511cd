// Takes the server's specs out of the objects that a module writes out.
import type { Node, ObjectExpression } from '@babel/types'
import type { ModuleEditor } from '../init/module-editor'
import { initializerOf } from '../scan/meaning'
import { keyOf } from '../scan/nodes'
import type { Scope } from '../scan/sites'
import type { ViewedCall } from './calls'
import { placeOf, refusal } from './refusal'

/** What the text tells of a call's specs. */
interface Written {
  /** The object of the specs, and those that are spread into it. */
  objects: ObjectExpression[]
  keys: string[]
  /** What brings keys that the text does not show, such as a spread of an import. */
  unseen: Node[]
}

const keyIn = (member: Node) =>
  member.type === 'ObjectProperty' ? keyOf(member.key, member.computed) : undefined

function gather(member: Node, scope: Scope, written: Written): Written {
  const key = keyIn(member)
  const inner = initializerOf(member.type === 'SpreadElement' ? member.argument : member, scope)
  if (key !== undefined) {
    written.keys.push(key)
  } else if (inner.type !== 'ObjectExpression') {
    written.unseen.push(member)
  } else if (!written.objects.includes(inner)) {
    written.objects.push(inner)
    for (const property of inner.properties) gather(property, scope, written)
  }
  return written
}

/** Whether the specs that the text does not show are public. They can stay or go only all together. */
function areUnseenPublic({ view, node }: ViewedCall, written: Written, file: string): boolean {
  const unseen = view.keys.filter(({ key }) => !written.keys.includes(key))
  const [ofClient] = unseen.filter(({ clientNames }) => clientNames.length > 0)
  const [ofServer] = unseen.filter(({ clientNames }) => clientNames.length === 0)
  if (!ofClient || !ofServer) return ofClient !== undefined
  const why = `the public ${ofClient.key} and the server's ${ofServer.key} both come from elsewhere`
  const mend = 'Write the public specs out in this module.'
  throw refusal(placeOf(written.unseen[0] ?? node, file), why, mend)
}

/** Edits the module so that the call's specs are the public ones, and returns their code. */
export function stripSpecs(call: ViewedCall, editor: ModuleEditor): string {
  const { node, scope, view } = call
  const mixed = view.keys.find((one) => one.clientNames.length > 0 && one.serverNames.length > 0)
  if (mixed) {
    const why = `${mixed.key} reads both ${mixed.clientNames[0]} and the server's ${mixed.serverNames[0]}`
    throw refusal(placeOf(node, editor.file), why, 'Give each side a key of its own.')
  }

  const specs = node.arguments[1] as Node
  const written = gather(specs, scope, { objects: [], keys: [], unseen: [] })
  const keepsUnseen = areUnseenPublic(call, written, editor.file)
  function stays(member: Node): boolean {
    if (written.unseen.includes(member)) return keepsUnseen
    return !view.keys.some(({ key, clientNames }) => key === keyIn(member) && !clientNames.length)
  }
  // The inner first, since an object's new text is made from what is in it. Its comments go too.
  for (const object of written.objects.toReversed()) {
    const members = object.properties.filter(stays).map((member) => editor.codeOf(member))
    editor.replace(object, `{ ${members.join(', ')} }`)
  }
  return stays(specs) ? editor.codeOf(specs) : '{}'
}
