import type { Node, ObjectExpression } from '@babel/types'
import { EnvToolError } from '../project/error'
import type { Draft } from '../read-spec/data/draft'
import { formOf } from '../read-spec/data/read'
import { initializerOf, meaningOf } from '../scan/meaning'
import { literalOf, propertyOf } from '../scan/nodes'
import type { Scope, Site } from '../scan/sites'
import { findSpecCalls, findSpecObjects, isLikeEnvkeel, type SpecCall } from '../scan/spec-calls'
import type { Span } from '../scan/syntax'
import { newlineOf } from '../text/lines'
import { importsEnvalid } from './fit-drafts'
import { editModule, type ModuleEditor, spanOf } from './module-editor'
import { keyCode, processEntryCode, specCode } from './write-code'
import { spell } from './write-data'

const DEFAULT_INDENT = '  '

/** The end of an object that gets more members. */
interface ObjectEnd {
  /** From its last member, or its opening brace, to its closing brace. */
  gap: Span
  isEmpty: boolean
  /** What follows the last new member. JSON allows no comma there. */
  afterLast: ',' | ''
}

/** The indentation of the line that goes on to `offset`, if it has any. */
function indentAt(text: string, offset: number): string | undefined {
  const lineStart = text.lastIndexOf('\n', offset - 1) + 1
  return /^[ \t]+/.exec(text.slice(lineStart))?.[0]
}

/** The text of an object's gap, with `members` added. A comment in the gap stays. */
function fillGap(text: string, { gap, isEmpty, afterLast }: ObjectEnd, members: string[]): string {
  const newline = newlineOf(text)
  const old = text.slice(gap.start, gap.end)
  const needsComma = !isEmpty && !old.trimStart().startsWith(',')
  const indent = isEmpty ? DEFAULT_INDENT : (indentAt(text, gap.start) ?? DEFAULT_INDENT)
  const added = members.map((member) => newline + indent + member).join(',')
  const beforeBrace = /\r?\n[ \t]*$/.exec(old)?.[0] ?? newline
  return (needsComma ? ',' : '') + old.trimEnd() + added + afterLast + beforeBrace
}

/** The specs of `call` if they are written out, or else the first object of specs. */
function findObjectToExtend(
  sites: Site[],
  call: SpecCall | undefined,
): { object: ObjectExpression; scope: Scope } | undefined {
  const [specs] = call?.specs ?? []
  if (call && specs) {
    const object = initializerOf(specs, call.scope)
    if (object.type === 'ObjectExpression') return { object, scope: call.scope }
  }
  const [loose] = findSpecObjects(sites)
  return loose && { object: loose.node, scope: call?.scope ?? loose.scope }
}

function addMembers(editor: ModuleEditor, object: ObjectExpression, members: string[]): void {
  const { start, end } = spanOf(object)
  const last = object.properties.at(-1)
  const gap = { start: last ? spanOf(last).end : start + '{'.length, end: end - '}'.length }
  editor.replaceSpan(gap, fillGap(editor.text, { gap, isEmpty: !last, afterLast: ',' }, members))
}

/**
 * Adds variables to a source that names them one by one, as `A: process.env.A`. Where it spreads the
 * process as well, only the public ones are named, for the bundler.
 */
function listInSource(editor: ModuleEditor, { node, scope, options }: SpecCall, drafts: Draft[]) {
  const source = node.arguments[0] && initializerOf(node.arguments[0], scope)
  if (source?.type !== 'ObjectExpression') return
  const isSpread = ({ type }: Node) => type === 'SpreadElement'
  const isOfProcess = (member: Node) =>
    member.type === 'ObjectProperty' && editor.codeOf(member.value).startsWith('process.env')
  // Under `__ENV__`, values come when the app runs, and an inlined one would beat them.
  if (!source.properties.some(isOfProcess) || editor.codeOf(source).includes('__ENV__')) return

  const prefix = literalOf(propertyOf(options, 'clientPrefix'))
  const isWanted = (name: string) =>
    !source.properties.some(isSpread) || (typeof prefix === 'string' && name.startsWith(prefix))
  const names = drafts.map(({ name }) => name).filter(isWanted)
  const lacking = names.filter((name) => !propertyOf(source, name))
  if (lacking.length > 0) addMembers(editor, source, lacking.map(processEntryCode))
}

/** A draft has the variable's whole name, to which a call's `prefix` must not be added. */
const unprefixed = (draft: Draft): Draft => ({
  ...draft,
  options: { ...draft.options, from: draft.name },
})

/** Adds variables to the first object of specs in a module. */
export async function updateModule(text: string, file: string, drafts: Draft[]): Promise<string> {
  const editor = await editModule(text, file)
  const call = findSpecCalls(editor.sites).find(({ library }) => isLikeEnvkeel(library))
  const found = findObjectToExtend(editor.sites, call)
  if (!found) {
    const names = drafts.map(({ name }) => name).join(', ')
    throw new EnvToolError(
      `${file}: No object of specs was found to add to. Add these by hand: ${names}`,
    )
  }
  const { object, scope } = found

  const library = importsEnvalid(text) ? 'envalid' : 'envkeel'
  const hasPrefix = Boolean(literalOf(propertyOf(call?.options, 'prefix')))
  const adapted = hasPrefix && library === 'envkeel' ? drafts.map(unprefixed) : drafts
  const calleeFor = (name: string) => {
    const isImported = meaningOf({ type: 'Identifier', name }, scope) === `${library}.${name}`
    return isImported ? name : editor.import(name, library)
  }
  const members = adapted.map(
    (draft) => `${keyCode(draft.name)}: ${specCode(draft, calleeFor(draft.validator))}`,
  )

  addMembers(editor, object, members)
  if (call) listInSource(editor, call, drafts)
  return editor.toString()
}

function updateLineSpec(text: string, entries: string[]): string {
  const isLastLineOpen = text !== '' && !text.endsWith('\n')
  const added = `${isLastLineOpen ? '\n' : ''}${entries.join('\n')}\n`
  return text + added.replaceAll('\n', newlineOf(text))
}

function updateJsonSpec(text: string, entries: string[]): string {
  const closingBrace = text.lastIndexOf('}')
  const head = text.slice(0, closingBrace).trimEnd()
  const gap = { start: head.length, end: closingBrace }
  const isEmpty = head.trimStart() === '{'
  const filled = fillGap(text, { gap, isEmpty, afterLast: '' }, entries)
  return head + filled + text.slice(closingBrace)
}

/** Adds variables to a data spec, in its own form. */
export function updateData(text: string, file: string, drafts: Draft[]): string {
  const entries = drafts.flatMap((draft) => spell(draft, file) ?? [])
  return formOf(file) === 'json' ? updateJsonSpec(text, entries) : updateLineSpec(text, entries)
}
