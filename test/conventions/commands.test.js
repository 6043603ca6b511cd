// The packed command around real tools. `npm run test:conventions`.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { fileURLToPath } from 'node:url'
import { install } from '../runtimes/install.js'
import { LOADERS } from './loaders.js'

const { dir, run, write } = install()
after(() => rmSync(dir, { recursive: true }))

const envkeel = (...args) => run(join(dir, 'node_modules/.bin/envkeel'), args)
const read = (file) => readFileSync(join(dir, file), 'utf8')

test('under run, a Vite build gets its mode’s file, and the default for the rest', () => {
  const vite = fileURLToPath(new URL('node_modules/vite/bin/vite.js', import.meta.url))
  symlinkSync(vite, join(dir, 'node_modules/.bin/vite'))
  write('spec.json', JSON.stringify({ VITE_A: { default: 'spec' }, VITE_B: { default: 'spec' } }))
  write('.env', 'VITE_A=base')
  write('.env.staging', 'VITE_A=sta\\$ging')
  write('index.html', '<script type="module" src="/main.js"></script>')
  write('main.js', 'console.log(`[${import.meta.env.VITE_A} ${import.meta.env.VITE_B}]`)')

  const command = ['node_modules/.bin/vite', 'build', '--mode', 'staging']
  const { status, stderr } = envkeel('run', '--spec', 'spec.json', '--', ...command)
  assert.deepEqual([status, stderr], [0, ''])
  const [bundle] = readdirSync(join(dir, 'dist/assets'))
  assert.match(read(`dist/assets/${bundle}`), /\[sta\$ging spec\]/)
  rmSync(join(dir, '.env.staging'))
})

const DEFAULTS = { A: '$level: $msg', B: "it's 5$", C: 'say "${hi}" # now', D: 'C:\\new\\$x' }

for (const { tool, convention, load, dependencies } of LOADERS) {
  test(`${tool} reads the template that is generated for ${convention} back`, async () => {
    const entries = Object.entries(DEFAULTS).map(([name, value]) => [name, { default: value }])
    write('spec.json', JSON.stringify(Object.fromEntries(entries)))
    write('package.json', JSON.stringify({ dependencies, envkeel: { convention } }))
    const { stdout } = envkeel('generate', 'example', '--spec', 'spec.json', '-o', '-')
    write('.env', stdout)

    const values = await load({ dir, mode: 'production', env: {} })
    assert.equal(values.A, DEFAULTS.A)
    // A value that the tool's format cannot hold is commented out.
    const written = Object.keys(DEFAULTS).filter((name) => stdout.includes(`\n${name}=`))
    for (const name of written) assert.equal(values[name], DEFAULTS[name], stdout)
  })
}

const COMMANDS = {
  next: 'next build',
  cra: 'react-scripts build',
  vite: 'vite build',
  expo: 'expo export',
  nuxt: 'nuxt build',
}
const SECRETS = ['pa$word', '$2b$10$abc', 'a${HOME}b', 'a$', 'a$$b', 'a$&b', 'a\\$b$']

for (const { tool, convention, load } of LOADERS.filter((one) => one.convention in COMMANDS)) {
  test(`under run, ${tool} gets a resolved secret with its dollars, or does not start`, async () => {
    const [program, ...args] = COMMANDS[convention].split(' ')
    const printsEnv = '#!/usr/bin/env node\nconsole.log(JSON.stringify(process.env))'
    writeFileSync(join(dir, program), printsEnv, { mode: 0o755 })
    write(
      'package.json',
      JSON.stringify({ envkeel: { resolvers: { v: ['sh', '-c', 'cat secret'] } } }),
    )
    write('.env', 'A=v://a')

    const refused = new Set()
    for (const secret of SECRETS) {
      for (const inLocalFile of ['', 'A=v://a']) {
        write('secret', secret)
        write('.env.local', inLocalFile)
        const { stdout, stderr } = envkeel('run', '--', `./${program}`, ...args)
        if (stderr.includes('would change the dollar signs')) refused.add(secret)
        else
          assert.equal((await load({ dir, mode: 'production', env: JSON.parse(stdout) })).A, secret)
      }
    }
    assert.deepEqual([...refused], convention === 'cra' ? SECRETS.slice(-1) : [])
    rmSync(join(dir, '.env.local'))
  })
}
