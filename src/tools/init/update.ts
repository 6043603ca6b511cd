import type { ObjectExpression } from '@babel/types'
import { EnvToolError } from '../project/error'
import type { Draft } from '../read-spec/data/draft'
import { initializerOf, meaningOf } from '../scan/meaning'
import { literalOf, propertyOf } from '../scan/nodes'
import { findSpecCalls, findSpecObjects } from '../scan/spec-calls'
import { stringify } from '../text/json'
import { newlineOf } from '../text/lines'
import { ModuleEditor, parseModule } from './module-editor'
import { property } from './write-code'

/** What replaces the text between an object's last member and its closing brace, to add `lines` there. */
function appendMembers(
  text: string,
  last: number,
  close: number,
  isEmpty: boolean,
  lines: string[],
  trailing: string,
) {
  const newline = newlineOf(text)
  const tail = text.slice(last, close)
  const indent =
    (!isEmpty && /^[ \t]+/.exec(text.slice(text.lastIndexOf('\n', last - 1) + 1))?.[0]) || '  '
  const comma = isEmpty || /^\s*,/.test(tail) ? '' : ','
  const closing = /\r?\n[ \t]*$/.exec(tail)?.[0] ?? newline
  return (
    comma +
    tail.trimEnd() +
    lines.map((line) => newline + indent + line).join(',') +
    trailing +
    closing
  )
}

/** Adds variables to the first object of specs in a module. */
export async function updateModule(text: string, file: string, drafts: Draft[]): Promise<string> {
  const editor = new ModuleEditor(text, file, await parseModule(text, file))
  const [call] = findSpecCalls(editor.sites).filter(({ library }) => library.startsWith('env'))
  const loose = findSpecObjects(editor.sites)[0]
  const object = [call?.specs[0] && initializerOf(call.specs[0], call.scope), loose?.node].find(
    (node): node is ObjectExpression => node?.type === 'ObjectExpression',
  )
  const scope = call?.scope ?? loose?.scope
  if (!object || !scope)
    throw new EnvToolError(
      `${file}: No object of specs was found to add to. Add these by hand: ${drafts.map(({ name }) => name).join(', ')}`,
    )

  const library = /["']envalid["']/.test(text) ? 'envalid' : 'envkeel'
  const hasPrefix = literalOf(propertyOf(call?.options, 'prefix'))
  const lines = drafts.map(({ name, validator, options }) => {
    // envalid has no `int` and no `secret`.
    const own = library === 'envalid' && validator === 'int' ? 'num' : validator
    const { secret: _, ...common } = options
    const isImported = meaningOf({ type: 'Identifier', name: own }, scope) === `${library}.${own}`
    const draft = {
      name,
      validator: own,
      options: library === 'envalid' ? common : { ...options, ...(hasPrefix && { from: name }) },
    }
    return property(draft, isImported ? own : editor.import(own, library))
  })
  const start = object.properties.at(-1)?.end ?? (object.start ?? 0) + 1
  const end = (object.end ?? 0) - 1
  editor.replace(
    { start, end },
    appendMembers(text, start, end, !object.properties.length, lines, ','),
  )
  return editor.toString()
}

/** Adds variables to a data spec, in its own form. */
export function updateData(text: string, file: string, drafts: Draft[]): string {
  if (!file.endsWith('.json')) {
    const newline = newlineOf(text)
    const lines = drafts.map(
      ({ name, validator, options }) =>
        `${name}${'default' in options ? '?' : ''}=${options.secret ? 'secret' : validator}${newline}`,
    )
    return text.replace(/[^\n]$/, `$&${newline}`) + lines.join('')
  }
  const lines = drafts.map(({ name, validator, options }) => {
    const entry = {
      type: validator,
      required: 'default' in options && options.default === undefined ? false : undefined,
      default: options.default,
      description: options.desc,
      secret: options.secret,
    }
    return `${stringify(name)}: ${stringify(entry).replace(/\n */g, ' ')}`
  })
  const close = text.lastIndexOf('}')
  const last = text.slice(0, close).trimEnd().length
  return (
    text.slice(0, last) +
    appendMembers(text, last, close, /^\s*\{\s*\}\s*$/.test(text), lines, '') +
    text.slice(close)
  )
}
