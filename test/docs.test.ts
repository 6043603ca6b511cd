import { existsSync, readdirSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { blocksOf, read, TUTORIAL } from './support/pages'
import { project, ROOT } from './support/project'

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]
/** The tutorial's files depend on each other, so it has a test of its own. */
const REFERENCE = PAGES.filter((page) => page !== TUTORIAL)

/** The example apps are compiled and run in their frameworks. */
const isOfExample = (file) => file?.startsWith('example/')

test('every TypeScript sample compiles against the installed package', () => {
  const samples = REFERENCE.flatMap((page) =>
    blocksOf(page).flatMap(({ language, file, code }, at) =>
      language === 'ts' && !isOfExample(file) ? [[`${page}.${at}.mts`, code]] : [],
    ),
  )
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    skipLibCheck: true,
    types: ['node', 'jest'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  }
  const app = project({
    ...Object.fromEntries(samples),
    'tsconfig.json': { compilerOptions },
    'node_modules/.keep': '',
  })
  symlinkSync(join(ROOT, 'node_modules/zod'), app.path('node_modules/zod'))
  expect(samples.length).toBeGreaterThan(10)
  expect(app.exec(join(ROOT, 'node_modules/.bin/tsc'), [])).toMatchObject({ status: 0, output: '' })
})

test.each(REFERENCE.filter((page) => read(page).includes('```console')))(
  'the commands in %s print what it shows',
  (page) => {
    const app = project()
    for (const { language, file, code } of blocksOf(page)) {
      if (file) app.write(file, code)
      const [, command, output] =
        (language === 'console' && /^\$ envkeel ([^\n]*)\n(.*)/s.exec(code)) || []
      if (command) expect(app.envkeel(command).output).toBe(output)
    }
  },
)

test('the README’s sample prints the README’s report', () => {
  const code = (wanted) => blocksOf('README.md').find(({ language }) => language === wanted).code
  const { status, stderr } = project({ 'env.mjs': code('ts') }).node('env.mjs', {
    PORT: '"3000"',
    DATABASE_URL: 'localhost:5432',
    API_TOKN: 'x',
  })
  expect([status, stderr]).toEqual([1, code('text')])
})

test('the recipes for dotenv’s users give the values that they say', () => {
  const app = project({ '.env': 'A=root\nB=root\nC=root', 'apps/web/.env': 'B=web\nC=web' })
  for (const { file, code } of blocksOf('docs/loading.md')) if (file) app.write(file, code)
  const printed = (file) => {
    app.write(
      'print.mjs',
      `import { source } from './${file}'\nconsole.log(source.A, source.B, source.C)`,
    )
    return app.node('print.mjs', { C: 'process' }).output
  }
  const explained = (file) => {
    const specs = '{ A: str(), B: str(), C: str() }'
    app.write(
      'env.mjs',
      `import { cleanEnv, str } from 'envkeel'\nimport { source } from './${file}'\ncleanEnv(source, ${specs})`,
    )
    const { variables } = JSON.parse(app.envkeel('explain --json', { C: 'process' }).stdout)
    return `${variables.map(({ value }) => value).join(' ')}\n`
  }
  for (const file of ['override.mjs', 'apps/web/source.mjs'])
    expect(explained(file)).toBe(printed(file))
  expect(printed('override.mjs')).toBe('root root root\n')
  expect(printed('apps/web/source.mjs')).toBe('root web process\n')
})

test('the recipes for frameworks are the example apps’ code', () => {
  const blocks = blocksOf('docs/frameworks.md')
  const recipes = blocks.filter(({ file }) => isOfExample(file))
  expect(recipes.length).toBeGreaterThan(5)
  for (const { file, code } of recipes) expect(code).toBe(read(file))
  const scripts = JSON.parse(blocks.find(({ language }) => language === 'json').code)
  expect(JSON.parse(read('example/next/package.json')).scripts).toMatchObject(scripts)
})

test.each(['vite', 'next', 'nest'])('example/%s names the versions that are tested', (name) => {
  const tested = JSON.parse(read('test/frameworks/package.json')).dependencies
  const { dependencies, devDependencies } = JSON.parse(read(`example/${name}/package.json`))
  expect({ ...tested, envkeel: 'file:../..' }).toMatchObject({
    ...dependencies,
    ...devDependencies,
  })
})

/** The anchors that GitHub gives a page's headings. */
const anchorsIn = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

test.each(PAGES)('the links of %s lead to files and headings that exist', (page) => {
  const links = [...read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)]
  const isBroken = ([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsIn(read(target)).includes(anchor))
  }
  expect(links.filter(isBroken).map(([link]) => link)).toEqual([])
})

test('the example shows a masked configuration and a report, and exits with 0', () => {
  const { status, stdout } = project().node(join(ROOT, 'example/tour.js'))
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(
      /API_TOKEN: '\*{8}'.*answers: Hello.*Invalid environment.*Write it in hex.*Missing environment/s,
    ),
  ])
})
