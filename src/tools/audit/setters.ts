// The files besides env files that give variables their values.
import { memoize, namesOf } from '../collections'
import { scriptsOf } from '../project/convention'
import { splitLines } from '../text/lines'
import type { Package } from '../tree/packages'
import type { Texts } from '../tree/texts'
import type { Entry } from './types'
import { loadYamlReader, type YamlReader } from './yaml'

/** Matches the path of a Compose file. */
export const COMPOSE_FILE = /(^|[/.-])compose[\w.-]*\.ya?ml$/

/** These serve one environment alone. */
const DEPLOYMENT_FILES = [
  COMPOSE_FILE,
  /(^|\/)(Docker|Container)file[^/]*$|\.[dD]ockerfile$/,
  /(^|\/)(fly|netlify)\.toml$/,
  /(^|\/)(serverless|app|render|\.gitlab-ci)\.ya?ml$/,
  /(^|\/)\.github\/workflows\/[^/]*\.ya?ml$/,
  /(^|\/)ecosystem\.config\.\w+$/,
]
/** These serve every run. */
const BUILD_CONFIGS = [
  /(^|\/)(next|vite|webpack|rollup|rspack|esbuild|tsup)\.([\w-]+\.)?config\.\w+$/,
  /(^|\/)(wrangler\.(toml|jsonc?)|nodemon\.json)$/,
]
const SHELL_SCRIPT = /\.(ba)?sh$/
/** A value in one of these serves that script alone. */
const SIDE_SCRIPT = /test|spec|e2e|cover|lint|bench|storybook|seed|migrat/

const NAME = '(?<name>[A-Za-z_]\\w*)'
/** The start of a line, or of an object's member. */
const START_OF_KEY = /(?:^\s{0,40}|[{,] ?)["']?/.source
/** A bundler's `define` has this in front of the name. */
const ENV_OBJECT = /(?:(?:process|import\.meta)\.env\.)?/.source

/** The ways to give a name a value on one line. */
const WAYS_TO_SET = [
  // `NAME: value` or `NAME = value`, in TOML, JSON or JavaScript
  `${START_OF_KEY}${ENV_OBJECT}${NAME}["']?[ \\t]*[:=][ \\t]*(?=(?<value>[^\\s,}]+\\}?\\s*\\|?))`,
  // JavaScript's `{ name, ... }`
  '^\\s{0,40}(?<name>[a-z]\\w*),$',
  // A Worker's `binding = "NAME"`
  `\\bbinding"?\\s*[:=]\\s*"${NAME}"`,
  // A Dockerfile's `ENV NAME` or `ARG NAME`
  `\\b(?:ENV|ARG)[ \\t]+${NAME}`,
  // `NAME=value` in a command
  `(?<=^|[ "])${NAME}=(?<value>\\S*)`,
].map((source) => new RegExp(source, 'g'))

const isAnyOf = (patterns: RegExp[], file: string) => patterns.some((pattern) => pattern.test(file))

/** Whether a file is one that may give variables their values. */
export const isSetterFile = (file: string): boolean =>
  isAnyOf([...DEPLOYMENT_FILES, ...BUILD_CONFIGS, SHELL_SCRIPT], file)

function entriesInLines(text: string, file: string): Entry[] {
  return splitLines(text).flatMap((line, index) => {
    if (/^\s*(#|\/\/)/.test(line)) return []
    const matches = WAYS_TO_SET.flatMap((way) => [...line.matchAll(way)])
    return matches.map(({ groups: { name = '', value = '' } = {} }) => ({
      name,
      value,
      file,
      line: index + 1,
    }))
  })
}

/** `A: ${A}` and `A: process.env.A` only pass the variable on. */
function passesOn({ name, value }: Entry): boolean {
  const bare = value.replace(/["'\s]/g, '')
  const isDemanded = bare.startsWith(`\${${name}:?`) || bare.startsWith(`\${${name}?`)
  return isDemanded || [`$${name}`, `\${${name}}`, `process.env.${name}`].includes(bare)
}

const namesSetBy = (entries: Entry[]) => namesOf(entries.filter((entry) => !passesOn(entry)))

/** Finds what sets a name. A file is parsed only once its text is seen to have that name. */
export class Setters {
  private constructor(
    private readonly texts: Texts,
    private readonly readYaml: YamlReader,
  ) {}

  /** The YAML library is loaded only for a project that has such a file. */
  static async of(texts: Texts, packages: Package[]): Promise<Setters> {
    const hasYaml = packages.some(({ files }) =>
      files.some((file) => /\.ya?ml$/.test(file) && isAnyOf(DEPLOYMENT_FILES, file)),
    )
    return new Setters(texts, hasYaml ? await loadYamlReader() : () => [])
  }

  /** All that a file sets or passes on. */
  readonly entriesIn = memoize((file: string): Entry[] => {
    const text = this.texts.textOf(file)
    return /\.ya?ml$/.test(file) ? this.readYaml(text, file) : entriesInLines(text, file)
  })

  private readonly wordsIn = memoize(
    (file: string) => new Set(this.texts.textOf(file).match(/\w+/g)),
  )

  private readonly namesSetIn = memoize((file: string) => namesSetBy(this.entriesIn(file)))

  private readonly filesOf = memoize(({ files }: Package) => ({
    deployments: files.filter((file) => isAnyOf(DEPLOYMENT_FILES, file)),
    scripts: files.filter((file) => SHELL_SCRIPT.test(file)),
    builds: files.filter((file) => isAnyOf(BUILD_CONFIGS, file)),
  }))

  private readonly namesSetByScripts = memoize(({ manifest }: Package) => {
    const scripts = Object.entries(scriptsOf(manifest)).filter(([name]) => !SIDE_SCRIPT.test(name))
    const entries = entriesInLines(scripts.map(([, text]) => text).join('\n'), 'package.json')
    return namesSetBy(entries)
  })

  private sets(file: string, name: string): boolean {
    return this.wordsIn(file).has(name) && this.namesSetIn(file).has(name)
  }

  /** Whether a package's scripts or its bundler's config set a name. */
  isSetByBuild(one: Package, name: string): boolean {
    return (
      this.namesSetByScripts(one).has(name) ||
      this.filesOf(one).builds.some((file) => this.sets(file, name))
    )
  }

  /** The first of a package's workflows, Dockerfiles and the like that sets a name. */
  deploymentThatSets(one: Package, name: string): string | undefined {
    return this.filesOf(one).deployments.find((file) => this.sets(file, name))
  }

  /** Whether one of those, or a shell script, so much as has a name. */
  isNamedByDeployment(one: Package, name: string): boolean {
    const { deployments, scripts } = this.filesOf(one)
    return [...deployments, ...scripts].some((file) => this.wordsIn(file).has(name))
  }
}
