// What `hook install` prints, pasted into the configs of real hook managers. `npm run test:conventions`.
import assert from 'node:assert/strict'
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename, delimiter, dirname, join } from 'node:path'
import { after, test } from 'node:test'
import { fileURLToPath } from 'node:url'
import { install } from '../runtimes/install.js'

const installed = install()
after(() => rmSync(installed.dir, { recursive: true }))

const ENVKEEL = join(installed.dir, 'node_modules/.bin/envkeel')
const TOOLS = fileURLToPath(new URL('node_modules/.bin', import.meta.url))
const PATH = [TOOLS, process.env.PATH].join(delimiter)
const TOKEN = 'q7Lm2xVb9RtK4wZp8NcY3hJd'

/** A repository in which only the package in `folder` has envkeel. */
function repository(folder) {
  const top = mkdtempSync(join(installed.dir, 'repository-'))
  const run = (dir, command, ...args) =>
    installed.run(command, args, { PATH }, join(basename(top), dir))
  const write = (name, text) => {
    mkdirSync(dirname(join(top, name)), { recursive: true })
    writeFileSync(join(top, name), text)
  }
  run('.', 'git', 'init')
  run('.', 'git', 'config', 'user.name', 'test')
  run('.', 'git', 'config', 'user.email', 'test@example.com')
  write('.gitignore', 'node_modules\n.env\n')
  write('package.json', '{}')
  write(`${folder}/package.json`, '{}')
  write(`${folder}/index.js`, 'use(process.env.API_TOKEN)')
  write(`${folder}/.env`, `API_TOKEN=${TOKEN}\n`)
  mkdirSync(join(top, folder, 'node_modules/.bin'), { recursive: true })
  symlinkSync(ENVKEEL, join(top, folder, 'node_modules/.bin/envkeel'))

  function commit() {
    run('.', 'git', 'add', '.')
    const { status, stdout, stderr } = run('.', 'git', 'commit', '-m', 'm')
    return { status, output: stdout + stderr }
  }
  return { top, run, write, commit, hook: (action) => run(folder, ENVKEEL, 'hook', action) }
}

const LEFTHOOK = ['lefthook', 'install']
const SIMPLE_GIT_HOOKS = ['simple-git-hooks']

const alone = (lines) => lines
const inBraces = (lines) => `{\n${lines}}\n`
const afterTomlJob = (lines) => `[[pre-commit.jobs]]\nrun = "true"\n${lines}`
const inManifest = (lines) => inBraces(lines || '"simple-git-hooks": {}')

/** `paste` gives the config's text with the lines in it. */
const CASES = [
  { activate: LEFTHOOK, config: 'lefthook.yml', folder: '.', paste: alone },
  { activate: LEFTHOOK, config: '.config/lefthook.yaml', folder: "apps/it's mine", paste: alone },
  { activate: LEFTHOOK, config: '.lefthook.toml', folder: 'apps/web', paste: afterTomlJob },
  { activate: LEFTHOOK, config: 'lefthook.jsonc', folder: 'apps/web', paste: inBraces },
  { activate: SIMPLE_GIT_HOOKS, config: 'package.json', folder: '.', paste: inManifest },
  { activate: SIMPLE_GIT_HOOKS, config: 'web/package.json', folder: 'web', paste: inManifest },
  {
    activate: SIMPLE_GIT_HOOKS,
    config: '.simple-git-hooks.cjs',
    folder: "apps/it's mine",
    paste: (lines) => `module.exports = ${inBraces(lines)}`,
  },
]

for (const { activate, config, folder, paste } of CASES) {
  test(`${activate[0]} refuses bad commits in ${folder}, with the lines in ${config}`, () => {
    const { top, run, write, commit, hook } = repository(folder)
    write(config, paste(''))
    const { stdout, stderr } = hook('install')
    assert.match(stderr, /Nothing was installed/)
    assert.equal(existsSync(join(top, '.git/hooks/pre-commit')), false)

    write(config, paste(stdout))
    const activation = run(dirname(config), ...activate)
    assert.equal(activation.status, 0, activation.stdout + activation.stderr)
    const again = hook('install')
    assert.match(again.stdout, /already runs envkeel/)
    assert.equal(again.stderr, '')
    const good = commit()
    assert.equal(good.status, 0, good.output)

    for (const [file, text, reason] of [
      ['.env.local', `PAY_TOKEN=${[...TOKEN].reverse().join('')}\n`, /\.env\.local is tracked/],
      ['notes.md', TOKEN, /notes\.md:1 +API_TOKEN/],
    ]) {
      write(`${folder}/${file}`, text)
      const { status, output } = commit()
      assert.match(output, reason)
      assert.equal(status, 1)
      run(folder, 'git', 'rm', '--force', file)
    }
  })
}

test('a hook that lefthook has moved aside can be uninstalled', () => {
  const { run, write, hook } = repository('.')
  hook('install')
  write('lefthook.yml', 'pre-commit:\n  jobs:\n    - run: "true"\n')
  run('.', ...LEFTHOOK)
  assert.match(hook('uninstall').stdout, /pre-commit\.old no longer runs/)
})
