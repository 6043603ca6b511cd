import type { CallExpression, Node } from '@babel/types'
import { calleeName, keyOf, literalOf, propertyOf, receiverOf } from './nodes'

const OPTIONAL_CALLS = ['optional', 'nullish', 'default', 'catch', 'prefault', 'any', 'unknown']
const OPTIONAL_OPTIONS = ['default', 'defaults', 'devDefault', 'requiredWhen']
/** These can let an unset variable pass, by rules that only running them would tell. */
const OPAQUE_CALLS = ['preprocess', 'when', 'or', 'union', 'custom', 'lazy']

/** The `z` in `z.coerce`. */
const rootNameOf = (node: Node): string =>
  node.type === 'MemberExpression' ? rootNameOf(node.object) : (keyOf(node) ?? '')

/** The schema that a call refines or wraps. */
function innerOf(call: CallExpression): Node | undefined {
  const receiver = receiverOf(call)
  if (receiver?.type === 'CallExpression') return receiver
  return call.arguments[calleeName(call) === 'preprocess' ? 1 : 0]
}

/** The expression of one spec, such as `optional(port({ min: 1 }))` or `z.string().default('a')`. */
export class SpecExpression {
  /** Its calls, the outermost first. */
  private readonly calls: CallExpression[] = []

  constructor(private readonly node: Node) {
    // znv may have the schema in an object of options.
    let inner: Node | undefined = propertyOf(node, 'schema') ?? node
    for (; inner?.type === 'CallExpression'; inner = innerOf(inner)) this.calls.push(inner)
  }

  /** Its outermost call of any of these names. */
  call(...names: string[]): CallExpression | undefined {
    return this.calls.find((call) => names.includes(calleeName(call)))
  }

  /** The value of an option, in whichever of its calls that stands. */
  option(name: string): Node | undefined {
    const holders = [this.node, ...this.calls.flatMap((call) => call.arguments)]
    return holders.map((holder) => propertyOf(holder, name)).find((value) => value !== undefined)
  }

  /** Whether one of its calls is made on a name such as `z` or `Joi`. */
  private startsFrom(library: RegExp): boolean {
    return this.calls.some((call) => {
      const receiver = receiverOf(call)
      return receiver !== undefined && library.test(rootNameOf(receiver))
    })
  }

  /** Whether it lets the variable be unset. Joi and Yup do so unless it, or the schema around it, says otherwise. */
  isOptional(isRequiredBySchema: boolean): boolean {
    // Joi refuses an unset variable that is required, even if it has a default.
    if (this.startsFrom(/^joi$/i) && !this.call(...OPAQUE_CALLS)) {
      const presence = this.call('required', 'exist', 'optional')
      return presence ? calleeName(presence) === 'optional' : !isRequiredBySchema
    }
    const hasOption = OPTIONAL_OPTIONS.some((name) => this.option(name))
    const isOptionalInAstro = literalOf(this.option('optional')) === 'true'
    if (this.call(...OPTIONAL_CALLS) || hasOption || isOptionalInAstro) return true
    return this.startsFrom(/^(joi|yup)$/i) && !isRequiredBySchema && !this.call('required', 'exist')
  }

  /** Whether it is made of a schema library's own calls, so that its text says all that it does. */
  isPlainSchema(): boolean {
    return this.startsFrom(/^(z|zod|v|joi|yup|envField)$/i) && !this.call(...OPAQUE_CALLS)
  }

  /** Whether it is a call with no options, or with options that are written out. */
  hasPlainOptions(): boolean {
    const isPlain = (node: Node) =>
      node.type === 'ObjectExpression' &&
      node.properties.every(({ type }) => type !== 'SpreadElement')
    return this.calls.at(-1)?.arguments.every(isPlain) ?? false
  }
}
