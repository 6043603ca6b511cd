// Code with the places at which it may be broken, and its fitting into a width.
import type { Style } from './style'

/** Code that is not laid out yet. */
export type Doc =
  | string
  | Doc[]
  | { kind: 'line'; whenFlat: string; isForced: boolean }
  | { kind: 'indent'; content: Doc }
  | { kind: 'group'; content: Doc; isForced: boolean }
  | { kind: 'choice'; options: Doc[]; fallback: Doc }
  | { kind: 'either'; whenBroken: string; whenFlat: string }
  | { kind: 'aside'; text: string }

/** A space, or a line break if its group is broken. */
export const line: Doc = { kind: 'line', whenFlat: ' ', isForced: false }
/** Nothing, or a line break if its group is broken. */
export const softLine: Doc = { kind: 'line', whenFlat: '', isForced: false }
export const hardLine: Doc = { kind: 'line', whenFlat: '', isForced: true }

export const indent = (...content: Doc[]): Doc => ({ kind: 'indent', content })

/** Its lines are all flat if it fits, and otherwise all broken. */
export const group = (content: Doc, isForced = false): Doc => ({
  kind: 'group',
  content,
  isForced: isForced || mustBreak(content),
})

/** A group with all its lines broken. Any other doc stays as it is. */
export const broken = (doc: Doc): Doc =>
  typeof doc === 'object' && 'kind' in doc && doc.kind === 'group' ? group(doc.content, true) : doc

/** The first of `options` that fits up to its first line break, or else `fallback`. */
export const choice = (options: Doc[], fallback: Doc): Doc => ({
  kind: 'choice',
  options,
  fallback,
})

export const ifBroken = (whenBroken: string, whenFlat = ''): Doc => ({
  kind: 'either',
  whenBroken,
  whenFlat,
})

/** A comment at the end of a line. It takes no room, and breaks the groups around it. */
export const aside = (text: string): Doc => ({ kind: 'aside', text })

export const join = (docs: Doc[], separator: Doc): Doc[] =>
  docs.map((doc, index) => (index === 0 ? doc : [separator, doc]))

/** Whether a doc takes several lines at any width. */
export function mustBreak(doc: Doc): boolean {
  if (typeof doc === 'string') return doc.includes('\n')
  if (Array.isArray(doc)) return doc.some(mustBreak)
  switch (doc.kind) {
    case 'line':
    case 'group':
      return doc.isForced
    case 'indent':
      return mustBreak(doc.content)
    case 'choice':
      return mustBreak(doc.options[0] ?? '')
    default:
      return doc.kind === 'aside'
  }
}

/** A doc that waits to be written, and how. */
interface Task {
  doc: Doc
  margin: string
  isBroken: boolean
}

/** A tab counts as it does for Prettier and Biome by default. */
export const widthOf = (text: string) => text.replaceAll('\t', '  ').length

const partsOf = (task: Task, docs: Doc[]) => docs.map((doc) => ({ ...task, doc })).reverse()

/** Whether the tasks, the last first, reach a line break within `room`. */
function fits(tasks: Task[], room: number): boolean {
  let left = room
  for (let task = tasks.pop(); task && left >= 0; task = tasks.pop()) {
    const { doc, isBroken } = task
    if (typeof doc === 'string') {
      const [firstLine = '', ...more] = doc.split('\n')
      left -= widthOf(firstLine)
      if (more.length > 0) break
    } else if (Array.isArray(doc)) {
      tasks.push(...partsOf(task, doc))
    } else if (doc.kind === 'line') {
      if (isBroken || doc.isForced) break
      left -= doc.whenFlat.length
    } else if (doc.kind === 'either') {
      left -= (isBroken ? doc.whenBroken : doc.whenFlat).length
    } else if (doc.kind === 'choice') {
      tasks.push({ ...task, doc: isBroken ? doc.fallback : (doc.options[0] ?? '') })
    } else if (doc.kind !== 'aside') {
      const isForced = doc.kind === 'group' && doc.isForced
      tasks.push({ ...task, doc: doc.content, isBroken: isBroken || isForced })
    }
  }
  return left >= 0
}

/** Writes a doc that follows `lineStart` on its first line. */
export function layOut(content: Doc, lineStart: string, style: Style): string {
  const [firstMargin = ''] = /^[ \t]*/.exec(lineStart) ?? []
  const tasks: Task[] = [{ doc: content, margin: firstMargin, isBroken: true }]
  let text = lineStart
  const fitsHere = (task: Task) =>
    fits([...tasks, task], style.width - widthOf(text.slice(text.lastIndexOf('\n') + 1)))

  for (let task = tasks.pop(); task; task = tasks.pop()) {
    const { doc, margin, isBroken } = task
    const flat = (inner: Doc): Task => ({ doc: inner, margin, isBroken: false })
    if (typeof doc === 'string') {
      text += doc
    } else if (Array.isArray(doc)) {
      tasks.push(...partsOf(task, doc))
    } else if (doc.kind === 'line') {
      const isNewLine = isBroken || doc.isForced
      text = isNewLine ? text.replace(/[ \t]+$/, '') + style.newline + margin : text + doc.whenFlat
    } else if (doc.kind === 'either') {
      text += isBroken ? doc.whenBroken : doc.whenFlat
    } else if (doc.kind === 'aside') {
      text += doc.text
    } else if (doc.kind === 'indent') {
      tasks.push({ ...task, doc: doc.content, margin: margin + style.indent })
    } else if (doc.kind === 'group') {
      const breaks = doc.isForced || !fitsHere(flat(doc.content))
      tasks.push({ doc: doc.content, margin, isBroken: breaks })
    } else {
      const fitting = doc.options.map(flat).find(fitsHere)
      tasks.push(fitting ?? { doc: doc.fallback, margin, isBroken: true })
    }
  }
  return text.slice(lineStart.length)
}
