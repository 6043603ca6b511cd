import { isSourceFile } from '../tree/paths'
import type { Texts } from '../tree/texts'

/** The files that may give a variable its value where the program runs. */
const DEPLOYMENT_FILES = [
  /(^|\/)(docker-)?compose[\w.-]*\.ya?ml$/,
  /(^|\/)(Docker|Container)file[^/]*$/,
  /\.[dD]ockerfile$/,
  /(^|\/)package\.json$/,
  /(^|\/)(fly|netlify|wrangler)\.toml$/,
  /(^|\/)(serverless|app|render)\.ya?ml$/,
  /(^|\/)\.github\/workflows\/[^/]*$/,
  /(^|\/)(next|vite|webpack|ecosystem)\.config\.\w+$/,
]

const NAME = '(?<name>[A-Z_][A-Z\\d_]*)'
/** The start of a line, of a list's item, or of an object's member. */
const START_OF_KEY = /(?:^[\s-]{0,40}|[{,] ?)["']?/.source
/** A bundler's `define` has this in front of the name. */
const ENV_OBJECT = /(?:(?:process|import\.meta)\.env\.)?/.source
const END_OF_KEY = /["']?[ \t]*[:=][ \t]*/.source
/** The rest of `A: ${A}` or of `A: process.env.A`, which only pass the variable on. */
const OWN_VALUE = `["']?(?:\\$\\{?|process\\.env\\.)\\k<name>\\}?["']?[\\s,}]*$`

/** The ways to give a name a value. */
const WAYS_TO_SET = [
  // `NAME: value` or `NAME = value`, in YAML, TOML or JavaScript
  `${START_OF_KEY}${ENV_OBJECT}${NAME}${END_OF_KEY}(?!${OWN_VALUE})\\S`,
  // A Dockerfile's `ENV NAME`, or Render's `key: NAME`
  `(?:\\b(?:ENV|ARG)|\\bkey:)[ \\t]+${NAME}`,
  // `NAME=value` in a command
  `(?<=[ "])${NAME}=(?!\\$)`,
].map((source) => new RegExp(source, 'g'))

/** The files in which a name is no use of the variable. */
const FILES_WITHOUT_CODE = [
  /\.(mdx?|txt|rst)$|LICENSE$/,
  /\.(svg|png|jpe?g|gif|webp|ico|woff2?|ttf|pdf|zip|gz|mp[34]|s?css)$/,
  /\.(lock|map|snap|d\.[cm]?ts)$|-lock\.(json|yaml)$/,
  /(\.gitignore|jsonschema\.json)$/,
]

/** A `//` or `/*` in a URL, a glob or a string starts no comment. */
const SCRIPT_COMMENT = /(?<![\w:"'/*])(\/\/[^\n]*|\/\*.*?(\*\/|$))/.source
const HTML_COMMENT = /<!--.*?(-->|$)/.source
/** The scan has found the real reads, so any that is left stands in a string. */
const PLAIN_READ = /\bprocess\.env\.\w+/.source
const NO_MENTION = new RegExp([SCRIPT_COMMENT, HTML_COMMENT, PLAIN_READ].join('|'), 'gs')

/** Images read these themselves, from a file that Compose hands them whole. */
const READ_BY_IMAGES = /^(POSTGRES|MYSQL|MARIADB|MONGO_INITDB|RABBITMQ|MINIO)_/

const isAnyOf = (patterns: RegExp[], file: string) => patterns.some((pattern) => pattern.test(file))

function namesSetBy(line: string): string[] {
  const isComment = /^\s*(#|\/\/)/.test(line)
  if (isComment) return []
  const matches = WAYS_TO_SET.flatMap((way) => [...line.matchAll(way)])
  return matches.flatMap(({ groups }) => groups?.name ?? [])
}

/** The names to which Compose files, Dockerfiles, workflows, config files and package scripts give a value. */
export function namesSetByDeployment(texts: Texts, files: string[]): Set<string> {
  const lines = files
    .filter((file) => isAnyOf(DEPLOYMENT_FILES, file))
    .flatMap((file) => texts.textOf(file).split('\n'))
  return new Set(lines.flatMap(namesSetBy))
}

function withoutComments(text: string, file: string): string {
  return text.replace(isSourceFile(file) ? NO_MENTION : /^[ \t]*#.*/gm, '')
}

/**
 * Those of `names` that stand in the files. Such a name may be used in a way that no scan can
 * follow: by Compose, a script, another language, or a helper such as `required('NAME')`.
 */
export function namesMentionedIn(texts: Texts, files: string[], names: Set<string>): Set<string> {
  const mentioned = new Set<string>()
  for (const file of files) {
    if (isAnyOf(FILES_WITHOUT_CODE, file)) continue
    const text = texts.textOf(file)
    for (const [word] of withoutComments(text, file).matchAll(/\w+/g)) {
      if (names.has(word)) mentioned.add(word)
    }
    const handsOverEnvFile = /^\s*env_file:/m.test(text)
    if (!handsOverEnvFile) continue
    for (const name of names) if (READ_BY_IMAGES.test(name)) mentioned.add(name)
  }
  return mentioned
}
