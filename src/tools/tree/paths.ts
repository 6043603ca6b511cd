// What a file's path says of it.

const SCRIPT_FILE = /\.([cm]?[jt]s|[jt]sx)$/
const DECLARATION_FILE = /\.d\.[cm]?ts$/
const COMPONENT_FILE = /\.(vue|svelte|astro)$/

/** Whether a file has a template beside its scripts. */
export const isComponentFile = (file: string): boolean => COMPONENT_FILE.test(file)

/** Whether the scanner reads files of this name. Declaration files hold no code. */
export function isSourceFile(file: string): boolean {
  if (SCRIPT_FILE.test(file)) return !DECLARATION_FILE.test(file)
  return COMPONENT_FILE.test(file) || file.endsWith('.prisma')
}

const FIXTURE_FOLDER = /(^|\/)_*fixtures_*\//
const TEST_FOLDER = /(^|\/)(tests?|__tests__|__mocks__|mocks|generated|e2e|cypress|playwright)\//
/** Such as `a.test.ts`. */
const TEST_FILE = /\.((e2e|int|unit)-|client|server)?(test|spec|e2e|stories|cy|bench)\./
const MOCK_FILE = /(^|[/.])mocks?\.\w+$/
/** Such as `jest.setup.js`. */
const RUNNER_FILE = /(^|\/)(jest|vitest|playwright|cypress)\.[\w.]+$/
const TOOLING = /(^|\/)scripts\/|\.config\.[cm]?[jt]s$|\.prisma$/

/** Whether a file is among fixtures, which may be broken on purpose. */
export const isFixturePath = (file: string): boolean => FIXTURE_FOLDER.test(file)

/** Whether a file belongs to tests, fixtures or generated code, whose reads are not the project's to mend. */
export function isTestPath(file: string): boolean {
  return [FIXTURE_FOLDER, TEST_FOLDER, TEST_FILE, MOCK_FILE, RUNNER_FILE].some((path) =>
    path.test(file),
  )
}

/** Whether a file runs before the program, or apart from it, and so cannot import its env. */
export const isToolingPath = (file: string): boolean => TOOLING.test(file)

const ONE_OFF_FOLDERS = {
  hidden: /(^|\/)\.(?!server|client|well-known)[\w-]+\//,
  ofScripts: /(^|\/)(scripts?|codemods?|te?mp|cdk|qa)\//,
  ofADatabase: /(^|\/)(seed(s|ers)?|migrat(e|ions?))\//,
  ofOthers: /(^|\/)bower_components\//,
  ofTrials: /(^|\/)(examples?|samples?|bench(marks?)?|evals?)\//,
}
/** `tools/` beside a package's source. Inside it, that is a part of the program. */
const TOOLS_FOLDER = /^(tools|tooling)\//
const PACKAGE_AMONG_TOOLS = /\/(tools|tooling)\/./
const ONE_OFF_FILE =
  /(^|[/._-])(seed(er)?|migrate|migration|backfill|codegen|notarize|bench(mark)?)([._A-Z-][\w.-]+)?\.[cm]?[jt]s$/
/** Beside a package.json. */
const CONFIG = /^([\w.-]+\.(config|cli)|[kK]nexfile|[gG]ulpfile|[gG]runtfile)\.[cm]?[jt]s$/
/** Every build runs the config of a framework. */
const OF_A_FRAMEWORK = /^(next|nuxt|vite|astro|svelte|remix|app|payload|sentry)\./

/** The part of a path that a router makes a URL of, in which a folder may have any name. */
const ROUTE = /(?<=^|\/)((pages|routes)\/.*|app\/(.*\/)?(page|route|layout)\.\w+)$/

/** Whether a file is run by hand or by a tool, and is no part of the program. `prefix` is its package's. */
export function isOneOffPath(file: string, prefix: string): boolean {
  const inPackage = file.slice(prefix.length)
  const withoutRoute = file.replace(ROUTE, '')
  const shapes = [...Object.values(ONE_OFF_FOLDERS), ONE_OFF_FILE]
  if (shapes.some((shape) => shape.test(withoutRoute))) return true
  if (PACKAGE_AMONG_TOOLS.test(prefix)) return true
  const isConfigOfATool = CONFIG.test(inPackage) && !OF_A_FRAMEWORK.test(inPackage)
  return TOOLS_FOLDER.test(file) || TOOLS_FOLDER.test(inPackage) || isConfigOfATool
}
