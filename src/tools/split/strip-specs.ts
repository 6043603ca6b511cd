// Takes the server's specs out of the objects that a module writes out.
import type { Node } from '@babel/types'
import type { ModuleEditor } from '../init/module-editor'
import { isPublic, type ViewedCall } from './calls'
import { placeOf, refusal } from './refusal'
import type { ServerWords } from './server-words'
import { keyIn, unseenKeysOf, type WrittenSpecs, writtenSpecsOf } from './written-specs'

/** Whether the specs that the text does not show are public. They can stay or go only all together. */
function areUnseenPublic(call: ViewedCall, written: WrittenSpecs, file: string): boolean {
  const unseen = unseenKeysOf(call, written)
  const ofClient = unseen.find(isPublic)
  const ofServer = unseen.find((key) => !isPublic(key))
  if (!ofClient || !ofServer) return ofClient !== undefined
  const why = `the public ${ofClient.key} and the server's ${ofServer.key} both come from elsewhere`
  const mend = 'Write the public specs out in the call, or in a constant beside it.'
  throw refusal(placeOf(written.unseen[0] ?? call.node, file), why, mend)
}

/** Edits the module so that the call's specs are the public ones, and returns their code. */
export function stripSpecs(call: ViewedCall, editor: ModuleEditor, words: ServerWords): string {
  const { node, view } = call
  const mixed = view.keys.find((one) => isPublic(one) && one.serverNames.length > 0)
  if (mixed) {
    const why = `${mixed.key} reads both ${mixed.clientNames[0]} and the server's ${mixed.serverNames[0]}`
    throw refusal(placeOf(node, editor.file), why, 'Give each side a key of its own.')
  }

  const written = writtenSpecsOf(call)
  const keepsUnseen = areUnseenPublic(call, written, editor.file)
  const keepsPresets = view.keys.some((key) => key.isPreset && isPublic(key))
  const leftOut = [...(keepsUnseen ? [] : written.unseen), ...(keepsPresets ? [] : written.presets)]
  function stays(member: Node): boolean {
    const key = keyIn(member)
    if (key === undefined) return true
    // A branch that did not run has keys that the view lacks.
    const known = view.keys.find((one) => one.key === key)
    return known ? isPublic(known) : words.mayBePublic(key)
  }

  for (const one of leftOut) editor.replace(one, one.type === 'SpreadElement' ? '...{}' : '({})')
  // The inner first, since an object's new text is made from what is in it. Its comments go too.
  for (const object of written.objects.toReversed()) {
    const members = object.properties.filter(stays).map((member) => editor.codeOf(member))
    editor.replace(object, `{ ${members.join(', ')} }`)
  }
  return editor.codeOf(node.arguments[1] as Node)
}
