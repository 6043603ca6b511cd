// The comments of a varlock schema, such as `# @required @type=number(min=1)`.

/** `@name`, `@name=value`, `@name(args)` or `@name=value(args)`. */
export interface Decorator {
  /** It is `true` for a name alone. */
  value: string
  /** The arguments without a name, and those with one. */
  args: string[]
  options: Map<string, string>
}

const QUOTED = /"[^"]*"|'[^']*'|`[^`]*`/.source
const ARGUMENTS = `\\((?<args>(?:${QUOTED}|\\([^()]*\\)|[^()"'\`])*)\\)`
const DECORATOR = new RegExp(
  `(?<=^|\\s)(?:#.*|@(?<name>\\w+)(?:=(?<value>${QUOTED}|[^\\s(]*))?(?:${ARGUMENTS})?)`,
  'g',
)
const ARGUMENT = new RegExp(
  `(?:(?<key>\\w+)=)?(?<value>${QUOTED}|/.*/\\w*|(?:\\([^()]*\\)|[^,\\s])(?:\\([^()]*\\)|[^,])*)`,
  'g',
)

const unquote = (text: string) => text.trim().replace(/^(["'`])(.*)\1$/s, '$2')

function decoratorOf(value = 'true', written = ''): Decorator {
  const decorator: Decorator = { value: unquote(value), args: [], options: new Map() }
  for (const { groups } of written.matchAll(ARGUMENT)) {
    const argument = unquote(groups?.value ?? '')
    if (groups?.key) decorator.options.set(groups.key, argument)
    else decorator.args.push(argument)
  }
  return decorator
}

/** The decorators in some comments, by name. A comment has any only if it starts with one. */
export function decoratorsIn(comments: string[]): Map<string, Decorator> {
  const lines = comments.filter((comment) => comment.startsWith('@'))
  const matches = lines.flatMap((line) => [...line.matchAll(DECORATOR)])
  const found = matches.flatMap(({ groups }) => (groups?.name ? [groups] : []))
  return new Map(found.map(({ name = '', value, args }) => [name, decoratorOf(value, args)]))
}
