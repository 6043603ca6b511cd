import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { parse } from 'yaml'
import { blocksOf, TUTORIAL } from './support/pages'
import { BIN, INSTALLED, project, ROOT } from './support/project'

const WORKFLOW = '.github/workflows/env.yml'
const SECRETS = { DATABASE_URL: 'postgres://localhost/ci', API_TOKEN: 'example' }
const GATE = ['npx envkeel generate example --check', 'npx envkeel check', 'npx envkeel doctor']

/** Links stand in for the commands of npm, which would need a network. */
const PACKAGES = {
  envkeel: INSTALLED,
  '.bin/envkeel': BIN,
  '.bin/tsc': join(ROOT, 'node_modules/.bin/tsc'),
  '@types/node': join(ROOT, 'node_modules/@types/node'),
}
const SET_UP = `git init
npm install <git URL of this repository>
npm install --save-dev typescript @types/node
`

function install(app) {
  for (const [name, target] of Object.entries(PACKAGES)) {
    const link = app.path(`node_modules/${name}`)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(target, link)
  }
}

/** The arguments of a shell that runs a line, and whose `npx` only starts what is installed. */
const shell = (line) => ['-c', `exec 2>&1; npx() { "node_modules/.bin/$@"; }; ${line}`]

/** Applies a diff of one hunk that only adds lines. */
function patch(text, diff) {
  const before = diff.replace(/^\+.*\n/gm, '').replace(/^ /gm, '')
  expect(text).toContain(before)
  return text.replace(before, diff.replace(/^[+ ]/gm, ''))
}

/** Commits the project, and runs the workflow's envkeel steps on a checkout, which has no `.env`. */
function push(app) {
  const runner = project()
  expect(app.git('add', '.').status).toBe(0)
  expect(app.git('commit', '-m', 'Change the shop').status).toBe(0)
  runner.git('init')
  runner.git('fetch', app.dir, 'HEAD')
  expect(runner.git('checkout', '--force', 'FETCH_HEAD').status).toBe(0)
  expect(runner.git('ls-files', '.env').stdout).toBe('')

  const text = runner.read(WORKFLOW).replace(/\$\{\{ secrets\.(\w+) }}/g, (_, key) => SECRETS[key])
  const [first, ...steps] = parse(text).jobs.env.steps.filter(({ run }) => run)
  expect(first.run).toBe('npm ci')
  install(runner)
  // The steps only read, so they can run side by side.
  return Promise.all(
    steps.map(async (step) => {
      const env = { PATH: process.env.PATH, CI: 'true', GITHUB_ACTIONS: 'true', ...step.env }
      const child = spawn('sh', shell(step.run), { cwd: runner.dir, env, stdio: 'ignore' })
      const [status] = await once(child, 'exit')
      return [step.run, status]
    }),
  )
}

test('the tutorial prints what it shows, and its workflow stops a bad change', async () => {
  const app = project()
  const failures = []
  const pushes = []

  for (const { language, file, code } of blocksOf(TUTORIAL)) {
    if (file) {
      app.write(file, language === 'diff' ? patch(app.read(file), code) : code)
      if (file === WORKFLOW || language === 'diff') pushes.push(push(app))
    } else if (language === 'sh') {
      expect(code).toBe(SET_UP)
      app.git('init')
      install(app)
    } else {
      expect(language).toBe('console')
      let transcript = ''
      for (const [prompt, line] of code.matchAll(/^\$ (.*)\n/gm)) {
        const { status, output } = app.exec('sh', shell(line))
        transcript += prompt + output
        if (status !== 0) failures.push([line, status])
      }
      expect(transcript).toBe(code)
    }
  }

  const gate = (status) => GATE.map((line) => [line, status])
  expect(await Promise.all(pushes)).toEqual([gate(0), gate(1)])
  expect(failures).toEqual([
    ['node dist/main.js', 1],
    ['npx tsc', 2],
    ['CURRENCY=euro node dist/main.js', 1],
    ['PORT=http CURRENCY=euro node dist/main.js', 78],
    ...gate(1),
  ])
})
