// What validation adds to a page that Vite builds, with and without the plugin.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { inTurn, median, printTable, WORK, write } from './measure.mjs'

const VITE = join(WORK, 'node_modules/vite/bin/vite.js')

const envModule = (
  urlSpec,
) => `import { bool, cleanEnv, int, secret, transform, url } from 'envkeel'
const specs = { VITE_URL: ${urlSpec}, VITE_N: int(), VITE_ON: bool(), SESSION_SECRET: secret() }
export const env = cleanEnv(import.meta.env, specs, { clientPrefix: 'VITE_' })`

const PAGES = [
  { name: 'no validation', read: 'import.meta.env' },
  { name: 'the plugin, plain values', module: envModule('url()'), hasPlugin: true },
  {
    name: 'the plugin, a `URL` object',
    module: envModule('transform(url(), (text) => new URL(text))'),
    hasPlugin: true,
  },
  { name: 'no plugin', module: envModule('url()') },
]

function writeApp({ module, hasPlugin, read = 'env' }, at) {
  const files = {
    '.env': 'VITE_URL=https://api.example\nVITE_N=3\nVITE_ON=yes',
    'package.json': '{ "type": "module" }',
    'index.html': '<script type="module" src="/src/main.ts"></script>',
    'src/env.ts': module ?? '',
    'src/main.ts': `${module ? "import { env } from './env'" : ''}
      console.log(${read}.VITE_URL, ${read}.VITE_N, ${read}.VITE_ON)`,
    'vite.config.js': `${hasPlugin ? "import { envkeel } from 'envkeel/vite'" : ''}
      export default {
        plugins: [${hasPlugin ? 'envkeel()' : ''}],
        build: { modulePreload: false, rollupOptions: { output: { entryFileNames: 'main.js' } } },
      }`,
  }
  for (const [name, text] of Object.entries(files)) write(`vite-${at}/${name}`, text)
  return join(WORK, `vite-${at}`)
}

const timedBuild = (cwd) => () => {
  const start = performance.now()
  execFileSync(process.execPath, [VITE, 'build'], { cwd, env: { PATH: process.env.PATH } })
  return performance.now() - start
}

export default function vite() {
  const apps = PAGES.map(writeApp)
  const times = inTurn(7, apps.map(timedBuild)).map(median)
  const sizes = apps.map((dir) => gzipSync(readFileSync(join(dir, 'dist/main.js'))).length)
  printTable(
    'A page that Vite builds',
    ['Page', 'bytes gzipped', 'added', 'build, ms'],
    PAGES.map(({ name }, at) => [name, sizes[at], sizes[at] - sizes[0], Math.round(times[at])]),
  )
}
