import { join } from 'node:path'
import { readSourceFile } from '../scan/read-source'
import { isSourceFile } from '../scan/syntax'

const DEPLOYMENT =
  /(^|\/)((docker-)?compose[\w.-]*\.ya?ml|(Docker|Container)file[^/]*|[^/]*\.[dD]ockerfile|package\.json|(fly|netlify|wrangler)\.toml|(serverless|app|render)\.ya?ml|\.github\/workflows\/[^/]*|(next|vite|webpack|ecosystem)\.config\.\w+)$/

/** Ways to give a name a value. Passing on its own, as in `A: ${A}`, is none. */
const SETTINGS = [
  /(?:^[\s-]{0,40}|[{,] ?)["']?(?:(?:process|import\.meta)\.env\.)?([A-Z_][A-Z\d_]*)["']?[ \t]*[:=][ \t]*(?!["']?(?:\$\{?|process\.env\.)\1\}?["']?[\s,}]*$)\S/g,
  /(?:\b(?:ENV|ARG)|\bkey:)[ \t]+([A-Z_][A-Z\d_]*)/g,
  /(?<=[ "])([A-Z_][A-Z\d_]*)=(?!\$)/g,
]
const NO_CODE =
  /\.(mdx?|txt|rst|lock|map|svg|png|jpe?g|gif|webp|ico|woff2?|ttf|pdf|zip|gz|mp[34]|s?css|snap|d\.[cm]?ts)$|(-lock\.(json|yaml)|\.gitignore|LICENSE|jsonschema\.json)$/

function textOf(root: string, file: string): string {
  try {
    const source = readSourceFile(join(root, file))
    return typeof source === 'string' ? '' : source.text
  } catch {
    return ''
  }
}

/** The names to which Compose files, Dockerfiles, workflows, config files and package scripts give a value. */
export function namesSetByDeployment(root: string, files: string[]): Set<string> {
  const lines = files
    .filter((file) => DEPLOYMENT.test(file))
    .flatMap((file) => textOf(root, file).split('\n'))
    .filter((line) => !/^\s*(#|\/\/)/.test(line))
  return new Set(
    SETTINGS.flatMap((setting) =>
      lines.flatMap((line) => [...line.matchAll(setting)].map(([, name]) => name as string)),
    ),
  )
}

/** A file's text without comments. In code, `process.env.X` goes too: the scan has found the real ones. */
function withoutComments(text: string, file: string): string {
  if (!isSourceFile(file)) return text.replace(/^[ \t]*#.*/gm, '')
  return text.replace(
    /(?<![\w:"'/*])(\/\/[^\n]*|\/\*.*?(\*\/|$))|<!--.*?(-->|$)|\bprocess\.env\.\w+/gs,
    '',
  )
}

/**
 * The words in files. A name among them may be used in a way that no scan can follow: by Compose,
 * a script, another language, or a helper such as `required('NAME')`.
 */
export function wordsIn(root: string, files: string[], wanted: Set<string>): Set<string> {
  const words = new Set<string>()
  for (const file of files.filter((one) => !NO_CODE.test(one))) {
    const text = textOf(root, file)
    for (const [word] of withoutComments(text, file).matchAll(/\w+/g))
      if (wanted.has(word)) words.add(word)
    // Images read these themselves, from a file that Compose hands them whole.
    if (/^\s*env_file:/m.test(text)) {
      for (const name of wanted)
        if (/^(POSTGRES|MYSQL|MARIADB|MONGO_INITDB|RABBITMQ|MINIO)_/.test(name)) words.add(name)
    }
  }
  return words
}
