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
const TEST_FOLDER = /(^|\/)(tests?|__tests__|__mocks__|generated|e2e|cypress)\//
/** Such as `a.test.ts`. */
const TEST_FILE = /\.(test|spec|stories|cy)\./
/** Such as `jest.setup.js`. */
const RUNNER_FILE = /(^|\/)(jest|vitest|playwright|cypress)\.[\w.]+$/
const TOOLING = /(^|\/)scripts\/|\.config\.[cm]?[jt]s$|\.prisma$/

/** Whether a file is among fixtures, which may be broken on purpose. */
export const isFixturePath = (file: string): boolean => FIXTURE_FOLDER.test(file)

/** Whether a file belongs to tests, fixtures or generated code, whose reads are not the project's to mend. */
export function isTestPath(file: string): boolean {
  return [FIXTURE_FOLDER, TEST_FOLDER, TEST_FILE, RUNNER_FILE].some((path) => path.test(file))
}

/** Whether a file runs before the program, or apart from it, and so cannot import its env. */
export const isToolingPath = (file: string): boolean => TOOLING.test(file)
