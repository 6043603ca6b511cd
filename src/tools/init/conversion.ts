import type { Node } from '@babel/types'
import type { EnvWarning } from '../../core/spec/options'
import type { Span } from '../scan/syntax'
import { type Style, styleOf } from './format/style'
import { type Member, member, membersCode, objectCode, openObjectCode } from './members'
import { isWithin, ModuleEditor, spanOf } from './module-editor'
import { referencesTo } from './references'
import { literalCode } from './write-code'

/** A function that the converted module declares, to do what the old library did by itself. */
export interface Declared {
  name: string
  comment: string
  /** What follows the name, in TypeScript and in JavaScript. */
  signature: { typescript: string; javascript: string }
  /** One statement a line, in single quotes, with no semicolon. A cast at its end is TypeScript's alone. */
  body: string[]
}

/** The parts of a call of `cleanEnv`. */
export interface CleanEnvParts {
  source: Member
  specs: Member[]
  options: Member[]
}

/** How much of the user's code a note quotes. */
const QUOTED_LENGTH = 40

/** The editing of another library's module, with notes on what could not be carried over. */
export class Conversion extends ModuleEditor {
  readonly warnings: EnvWarning[] = []
  readonly style: Style = styleOf(this.text, this.sites)
  private readonly functions = new Set<string>()
  /** The code that the converted module has no more. */
  private readonly gone: Span[] = []

  note(node: Node, message: string, code = 'not-converted'): void {
    const line = node.loc?.start.line ?? 1
    this.warnings.push({ code, message, file: this.file, line })
  }

  /** The start of a node's code, for a note. */
  excerptOf(node: Node): string {
    return this.codeOf(node).replace(/\s+/g, ' ').slice(0, QUOTED_LENGTH)
  }

  /** A string in the module's own quotes. */
  stringCode(text: string): string {
    return this.style.quote === '"' ? JSON.stringify(text) : literalCode(text)
  }

  /** A node's code, in parentheses unless `...` or `.name` can go beside it. */
  operandCode(node: Node): string {
    const isBare = /^(Identifier|MetaProperty|(Member|Call|Object)Expression)$/.test(node.type)
    return isBare ? this.codeOf(node) : `(${this.codeOf(node)})`
  }

  /** Records that a node's code is not carried over, so that the names in it need no import. */
  drop(node: Node): void {
    this.gone.push(spanOf(node))
  }

  /** The same for what stands around `kept`, such as the type of a `const` whose value moves. */
  dropAllBut(node: Node, kept: Node): void {
    const [outer, inner] = [spanOf(node), spanOf(kept)]
    this.gone.push({ start: outer.start, end: inner.start }, { start: inner.end, end: outer.end })
  }

  isDropped(node: Node): boolean {
    return this.gone.some((span) => isWithin(node, span))
  }

  /** The places that still use a name, outside its own `declaration`. */
  usesOf(name: string, declaration: Node): Node[] {
    const programs = this.sites.filter(({ parent }) => !parent)
    return programs
      .flatMap(({ node }) => referencesTo(name, node))
      .filter((use) => !this.isDropped(use) && !isWithin(use, spanOf(declaration)))
  }

  /** The default reporter exits. A module that catches or handles a failure needs one that throws. */
  reporterFor(call: Node, handlesFailure: boolean): Member[] {
    const isCaught = this.sites.some(
      ({ node }) => node.type === 'TryStatement' && isWithin(call, spanOf(node.block)),
    )
    if (!isCaught && !handlesFailure) return []
    return [member(`reporter: ${this.import('throwingReporter', 'envkeel')}`)]
  }

  /** Declares a function at the end of the module, once, and returns its name. */
  declare({ name: wanted, comment, signature, body }: Declared): string {
    const { quote, semicolon, indent, newline } = this.style
    const isTypeScript = /\.[cm]?tsx?$/.test(this.file)
    const name = this.freeName(wanted)
    const statements = body
      .map((line) => (isTypeScript ? line : line.replace(/ as [A-Z].*/, '')))
      .map((line) => indent + line.replaceAll("'", quote) + semicolon)
    const head = `function ${name}${isTypeScript ? signature.typescript : signature.javascript} {`
    this.functions.add([`// ${comment}`, head, ...statements, '}'].join(newline))
    return name
  }

  /** The call of `cleanEnv` that stands for the old one. */
  cleanEnvCall({ source, specs, options }: CleanEnvParts): string {
    const args = [source, member(openObjectCode(specs))]
    if (options.length > 0) args.push(member(objectCode(options)))
    return `${this.import('cleanEnv', 'envkeel')}(${membersCode(args)})`
  }

  override toString(): string {
    const { newline } = this.style
    const code = super.toString()
    if (this.functions.size === 0) return code
    return [code.trimEnd(), ...this.functions].join(newline + newline) + newline
  }
}
