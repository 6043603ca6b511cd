// The real tools, each as `({ dir, mode, env }) => values`. One that refuses the files throws.
import { execFile, execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { mock } from 'node:test'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { runInNewContext } from 'node:vm'
import { setupDotenv } from 'c12'
import { loadEnv as loadByVite8 } from 'vite'
import { loadEnv as loadByVite7 } from 'vite7'

const require = createRequire(import.meta.url)
const here = (path) => fileURLToPath(new URL(path, import.meta.url))

export const BUN = here(`node_modules/@oven/bun-${process.platform}-${process.arch}/bin/bun`)
const DOCKER = here('.work/usr/bin/docker')
const COMPOSE = here('.work/usr/libexec/docker/cli-plugins/docker-compose')

/** Some of the tools remember their first load. */
function requireAfresh(id) {
  delete require.cache[require.resolve(id)]
  return require(id)
}

/** Runs `load` with `env` for the process, and gives that. Some tools never finish a cycle. */
function inProcess(env, load) {
  const real = process.env
  process.env = { ...env }
  try {
    runInNewContext('load()', { load }, { timeout: 250 })
    return process.env
  } finally {
    process.env = real
  }
}

const outputOf = (program, args, cwd, env) =>
  JSON.parse(execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' }))

const byVite =
  (load) =>
  ({ dir, mode, env }) =>
    inProcess(env, () => Object.assign(process.env, load(mode, dir, '')))

function next({ dir, mode, env }) {
  const log = {
    info() {},
    error(_, error) {
      throw error
    },
  }
  const load = () => requireAfresh('@next/env').loadEnvConfig(dir, mode === 'development', log)
  return inProcess({ ...env, NODE_ENV: mode }, load)
}

const expo = ({ dir, mode, env }) =>
  inProcess(env, () => requireAfresh('@expo/env').loadProjectEnv(dir, { mode, silent: true }))

const dotenvFlow = ({ dir, mode, env }) =>
  inProcess(env, () => require('dotenv-flow').config({ path: dir, node_env: mode, silent: true }))

/** The two libraries that react-scripts 5 depends on, with the order of files in its documentation. */
function cra({ dir, mode, env }) {
  const files = [`.env.${mode}.local`, mode !== 'test' && '.env.local', `.env.${mode}`, '.env']
  return inProcess(env, () => {
    for (const file of files.filter(Boolean)) {
      require('cra-dotenv-expand')(require('cra-dotenv').config({ path: join(dir, file) }))
    }
  })
}

async function c12({ dir, env }) {
  const values = { ...env }
  const warn = mock.method(console, 'warn', () => {})
  await setupDotenv({ cwd: dir, env: values })
  warn.mock.restore()
  return values
}

const bun = ({ dir, mode, env }) =>
  outputOf(BUN, ['-p', 'JSON.stringify(process.env)'], dir, {
    ...env,
    NODE_ENV: mode,
    DO_NOT_TRACK: '1',
  })

/** Reads `.env` as a service's `env_file`. The process wins, as it does in a project's `.env`. */
function compose({ dir, env }) {
  const project = join(dir, 'project')
  mkdirSync(project)
  writeFileSync(join(project, 'compose.yaml'), 'services: { app: { image: x, env_file: ../.env } }')
  const isolated = { ...env, HOME: dir, DOCKER_HOST: `unix://${dir}/absent.sock` }
  const { services } = outputOf(COMPOSE, ['config', '--format', 'json'], project, isolated)
  // The output is a Compose file again, with `$$` for each dollar sign.
  const entries = Object.entries(services.app.environment ?? {})
  const values = entries.map(([name, value]) => [name, value?.split('$$').join('$')])
  return { ...Object.fromEntries(values), ...env }
}

/** Has the client create a container on a mock daemon, and gives the variables that it asked for. */
async function docker({ dir, env }) {
  const socket = join(dir, 'daemon.sock')
  let asked = []
  const daemon = createServer(async (request, response) => {
    if (request.method === 'POST') asked = (await json(request)).Env ?? []
    response.end('{ "Id": "mock" }')
  }).listen(socket)
  await once(daemon, 'listening')
  try {
    const options = { cwd: dir, env: { HOME: dir, DOCKER_HOST: `unix://${socket}` } }
    await promisify(execFile)(DOCKER, ['create', '--env-file', '.env', 'x'], options)
  } finally {
    daemon.close()
  }
  const values = asked.map((entry) => /^([^=]*)=(.*)$/s.exec(entry)?.slice(1) ?? [entry])
  return { ...Object.fromEntries(values), ...env }
}

/** `dependencies` tell envkeel the version. A tool that is a program of its own gets fewer samples. */
export const LOADERS = [
  { tool: '@next/env', convention: 'next', load: next, count: 300 },
  { tool: 'Vite 8', convention: 'vite', load: byVite(loadByVite8), count: 1000 },
  {
    tool: 'Vite 7',
    convention: 'vite',
    load: byVite(loadByVite7),
    count: 1000,
    dependencies: { vite: '^7' },
  },
  { tool: '@expo/env', convention: 'expo', load: expo, count: 1000 },
  { tool: 'dotenv-flow', convention: 'dotenv-flow', load: dotenvFlow, count: 1000 },
  { tool: 'the loader of react-scripts', convention: 'cra', load: cra, count: 1000 },
  {
    tool: 'c12, the loader of Nuxt before 4.6',
    convention: 'nuxt',
    load: c12,
    count: 1000,
    dependencies: { nuxt: '^4.4' },
  },
  { tool: 'Bun', convention: 'bun', load: bun, count: 300 },
  { tool: 'Compose', convention: 'compose', load: compose, count: 300 },
  { tool: 'Docker', convention: 'docker', load: docker, count: 100 },
]
