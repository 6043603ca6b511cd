// Which files are env files, and which of those are templates.

const TEMPLATE_WORD = '(example|sample|template|dist|tpl|tmpl)'

const ENV_FILE_NAMES = [
  /^\.env([._-][\w.-]+)?$/,
  /^[\w.-]+\.env$/,
  /^\.dev\.vars(\.[\w.-]+)?$/,
  // `env.example`, `env-sample-mysql`, `env.local.example`, `dotenv.sample.txt`
  new RegExp(`^(dot-?|_)?env([._-][a-z]+)?[._-]${TEMPLATE_WORD}([_-][\\w-]+)?(\\.(txt|local))?$`),
  // `api.env.example`, `example.env.local`
  new RegExp(`^[\\w.-]+\\.env\\.${TEMPLATE_WORD}$|^\\.?${TEMPLATE_WORD}\\.env\\.local$`),
]

/** The endings of files that are named like env files, but are in another format. */
const OTHER_FORMATS = [
  /\.(vault|keys|me|enc|gpg|age|sops)$/,
  /\.(schema|swp|md|json|ya?ml|toml|diff|patch)$/,
  /\.(sh|[cm]?[jt]sx?)$/,
  // Helm's helpers
  /^_.*\.tpl$/,
]

const TEMPLATE_NAME = new RegExp(`(^|[._-])${TEMPLATE_WORD}(?=[._-]|$)`)

/** Whether a file's name is that of an env file: `.env`, `.env.local`, `example.env`. */
export function isEnvFileName(name: string): boolean {
  const matches = (pattern: RegExp) => pattern.test(name)
  return ENV_FILE_NAMES.some(matches) && !OTHER_FORMATS.some(matches)
}

/** Whether an env file's name says that it is a template. */
export const isTemplateName = (name: string): boolean => TEMPLATE_NAME.test(name)

/** The name of the file that a template is for: `.env.local` for `.env.local.example`. */
export const withoutTemplateWord = (name: string): string => name.replace(TEMPLATE_NAME, '')
