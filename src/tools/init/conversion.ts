import type { Node, ObjectProperty } from '@babel/types'
import type { EnvWarning } from '../../core/spec/options'
import { initializerOf, targetMeaning } from '../scan/meaning'
import type { Scope } from '../scan/sites'
import { ModuleEditor } from './module-editor'

/** The editing of another library's module, with notes on what could not be carried over. */
export class Conversion extends ModuleEditor {
  readonly warnings: EnvWarning[] = []
  /** Declarations that the converted specs need. */
  readonly preamble = new Set<string>()

  note(node: Node, message: string): void {
    this.warnings.push({
      code: 'not-converted',
      message,
      file: this.file,
      line: node.loc?.start.line ?? 1,
    })
  }

  /** Removes an import of the old library. The `z` that znv hands on comes from Zod instead. */
  dropImport(statement: Node): void {
    const { start, end } = statement
    this.replace(
      { start, end: (end ?? 0) + (/^\r?\n/.exec(this.text.slice(end ?? 0))?.[0].length ?? 0) },
      '',
    )
    for (const site of this.sites) {
      const { node } = site
      const isInside = (node.start ?? 0) >= (start ?? 0) && (node.end ?? 0) <= (end ?? 0)
      if (isInside && node.type === 'Identifier' && targetMeaning(site) === 'znv.z')
        this.import('z', 'zod', node.name)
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
      this.note(
        expression,
        `The schemas in ${this.codeOf(expression).slice(0, 40)} are not written out in this file, and are left out: wrap each in schema()`,
      )
      return []
    }
    let previous = (object.start ?? 0) + 1
    return object.properties.flatMap((member) => {
      const comments = this.text
        .slice(previous, member.start ?? 0)
        .replace(/^\s*,/, '')
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean)
      previous = member.end ?? 0
      if (member.type === 'SpreadElement')
        return [...comments, ...this.convertObject(member.argument, scope, toSpec)]
      if (member.type !== 'ObjectProperty') return []
      const key = this.codeOf(member.key)
      return [...comments, `${member.computed ? `[${key}]` : key}: ${toSpec(member)},`]
    })
  }

  /** The call of `cleanEnv` that stands for the old one. */
  cleanEnvCall(source: string, specs: string[], options: string[]): string {
    const tail = options.length ? `, { ${options.join(', ')} }` : ''
    return `${this.import('cleanEnv', 'envkeel')}(${source}, {\n${specs.map((line) => `  ${line}\n`).join('')}}${tail})`
  }
}
