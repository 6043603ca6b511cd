import { createRequire } from 'node:module'
import { expectNoPartOf, SECRET } from './outcome'
import { INSTALLED, project } from './project'

export const TOKEN = ['gh', 'p_', SECRET, SECRET].join('')

/** A project whose files git tracks, as far as its .gitignore lets it. */
export function repository(files) {
  const app = project(files)
  app.git('init')
  app.git('add', '.')
  return app
}

/** What `doctor --json` prints, which must hold no secret. */
export function audit(app, flags = '', env = {}) {
  const { stdout, stderr } = app.envkeel(`doctor --json ${flags}`.trim(), env)
  expect(stderr).toBe('')
  expectNoPartOf(SECRET, stdout, '"findings"')
  return JSON.parse(stdout)
}

/** The installed tools, which are many times quicker in this process than as a command. */
const { doctor } = createRequire(INSTALLED)('envkeel/tools')

async function withProcessEnv(env, work) {
  const own = process.env
  process.env = { PATH: own.PATH, ...env }
  try {
    return await work()
  } finally {
    process.env = own
  }
}

/** The findings in short, such as `missing PORT`. An error ends in `!`. */
export async function findings(app, { cwd = '.', ...options } = {}, env = {}) {
  const result = await withProcessEnv(env, () => doctor({ ...options, cwd: app.path(cwd) }))
  expectNoPartOf(SECRET, JSON.stringify(result), '"findings"')
  return result.findings
    .map(
      ({ rule, name, file, severity }) =>
        `${rule} ${name ?? file}${severity === 'error' ? '!' : ''}`,
    )
    .sort()
}

/** The same files, in a directory. */
export const within = (dir, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${dir}/${name}`, content]))
