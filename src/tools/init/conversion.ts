import type { Node, ObjectProperty } from '@babel/types'
import type { EnvWarning } from '../../core/spec/options'
import { initializerOf, targetMeaning } from '../scan/meaning'
import type { Scope } from '../scan/sites'
import type { Span } from '../scan/syntax'
import { ModuleEditor, spanOf } from './module-editor'
import { callCode } from './write-code'

/** How much of the user's code a note quotes. */
const QUOTED_LENGTH = 40

/** The editing of another library's module, with notes on what could not be carried over. */
export class Conversion extends ModuleEditor {
  readonly warnings: EnvWarning[] = []
  /** Declarations that the converted specs need. */
  readonly preamble = new Set<string>()

  note(node: Node, message: string): void {
    const line = node.loc?.start.line ?? 1
    this.warnings.push({ code: 'not-converted', message, file: this.file, line })
  }

  /** Removes an import of the old library. The `z` that znv hands on comes from Zod instead. */
  dropImport(statement: Node): void {
    const { start, end } = spanOf(statement)
    this.replaceSpan({ start, end: end + this.lineBreakAt(end).length }, '')
    for (const site of this.sites) {
      const { node } = site
      if (node.type !== 'Identifier') continue
      const isInside = spanOf(node).start >= start && spanOf(node).end <= end
      if (isInside && targetMeaning(site) === 'znv.z') this.import('z', 'zod', node.name)
    }
  }

  /** The lines of an object of schemas, each converted by `toSpec`. Comments above a key stay with it. */
  convertObject(
    expression: Node,
    scope: Scope,
    toSpec: (property: ObjectProperty) => string,
  ): string[] {
    const object = initializerOf(expression, scope)
    if (object.type !== 'ObjectExpression') {
      const quoted = this.codeOf(expression).slice(0, QUOTED_LENGTH)
      const problem = `The schemas in ${quoted} are not written out in this file, and are left out`
      this.note(expression, `${problem}: wrap each in schema()`)
      return []
    }

    const lines: string[] = []
    let previousEnd = spanOf(object).start + '{'.length
    for (const member of object.properties) {
      const comments = this.commentsIn({ start: previousEnd, end: spanOf(member).start })
      previousEnd = spanOf(member).end
      if (member.type === 'SpreadElement') {
        lines.push(...comments, ...this.convertObject(member.argument, scope, toSpec))
      } else if (member.type === 'ObjectProperty') {
        const key = member.computed ? `[${this.codeOf(member.key)}]` : this.codeOf(member.key)
        lines.push(...comments, `${key}: ${toSpec(member)},`)
      }
    }
    return lines
  }

  /** The call of `cleanEnv` that stands for the old one. */
  cleanEnvCall(source: string, specLines: string[], options: string[] = []): string {
    const specs = ['{', ...specLines.map((line) => `  ${line}`), '}'].join('\n')
    return callCode(this.import('cleanEnv', 'envkeel'), [source, specs], options)
  }

  /** The lines between two members of an object, which hold nothing else but a comma. */
  private commentsIn({ start, end }: Span): string[] {
    const afterComma = this.text.slice(start, end).replace(/^\s*,/, '')
    const lines = afterComma.split('\n').map((line) => line.trim())
    return lines.filter((line) => line !== '')
  }
}
