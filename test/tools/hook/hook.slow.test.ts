import { chmodSync, existsSync } from 'node:fs'
import { TOKEN } from '../../support/audit'
import { expectNoPartOf, SECRET } from '../../support/outcome'
import { BIN, project } from '../../support/project'

function repository(files = {}) {
  const app = project({ '.gitignore': 'ran\ntree' })
  app.git('init')
  for (const [name, text] of Object.entries(files)) {
    app.write(name, text)
    chmodSync(app.path(name), 0o755)
  }
  const commit = (dir = '.') => {
    app.git('-C', dir, 'add', '.')
    return app.git('-C', dir, 'commit', '--allow-empty', '-m', 'm')
  }
  return { ...app, commit }
}

test('stops a commit with an error, until it is uninstalled', () => {
  const app = repository()
  app.envkeel('hook install')
  expect(app.envkeel('hook install').stdout).toContain('already runs')
  expect(app.commit().status).toBe(0)
  app.write('a.js', 'process.env.LOST.trim()')
  expect(app.commit()).toMatchObject({ status: 1, stderr: expect.stringContaining('LOST') })
  app.envkeel('hook uninstall')
  expect([app.commit().status, existsSync(app.path('.git/hooks/pre-commit'))]).toEqual([0, false])
})

test('stops a commit of a secret’s value, also with -a, where there is one to look for', () => {
  const app = repository({ '.gitignore': '.env', 'a.js': 'use(process.env.API_TOKEN ?? null)' })
  app.envkeel('hook install')
  app.write('notes.md', SECRET)
  expect(app.commit().status).toBe(0)
  app.write('.env', `API_TOKEN=${SECRET}2`)
  expect(app.commit().status).toBe(0)
  app.write('notes.md', `\n${SECRET}2`)
  const { status, output } = app.git('commit', '-am', 'm')
  expect(status).toBe(1)
  expectNoPartOf(SECRET, output, /notes\.md:2 +API_TOKEN/)
})

test('a hook that runs only doctor gains leaks, and keeps what was edited', () => {
  const app = repository()
  const file = '.git/hooks/pre-commit'
  app.envkeel('hook install')
  const edited = app.read(file).replace('doctor --quiet', 'doctor --fail-on warning')
  app.write(file, edited.replace(/.* leaks .*\n/, ''))
  expect(app.envkeel('hook install').stdout).toContain('now runs')
  expect(app.read(file)).toBe(edited)
})

test.each([
  ['a shell script that ends in exit', '#!/bin/bash\n# é\ntouch ran\nexit 0'],
  ['a Node script', "#!/usr/bin/env node\nrequire('fs').writeFileSync('ran', '')"],
])('%s keeps running, and comes back as it was', (_, text) => {
  const app = repository({ '.git/hooks/pre-commit': text })
  app.envkeel('hook install')
  expect([app.commit().status, existsSync(app.path('ran'))]).toEqual([0, true])
  app.write('a.js', 'process.env.LOST.trim()')
  expect(app.commit().status).toBe(1)
  app.envkeel('hook uninstall')
  expect(app.read('.git/hooks/pre-commit')).toBe(text)
})

test.each([
  ['own hooks', 'own hooks/pre-commit'],
  ['.husky/_', '.husky/pre-commit'],
])('core.hooksPath %s puts it in %s, with no path of this machine', (hooksPath, file) => {
  const app = repository({ 'app/package.json': '{}' })
  app.git('config', 'core.hooksPath', hooksPath)
  app.envkeel('hook install --cwd app')
  expect(app.read(file)).toContain("doctor --quiet --cwd 'app'")
  expect(app.read(file)).not.toContain(process.env.ENVKEEL_TEST_DIR)
})

test('works from a worktree, for a package below the top', () => {
  const app = repository({ "it's/package.json": '{}' })
  app.commit()
  app.git('worktree', 'add', 'tree')
  app.envkeel(['hook', 'install', '--cwd', "tree/it's"])
  app.write("tree/it's/.env.local", `PAY=${TOKEN}`)
  expect(app.commit('tree')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('.env.local is tracked'),
  })
})

test('a linked hook that goes by its own name keeps that name', () => {
  const app = repository({ all: '#!/bin/sh\ncase "$(basename "$0")" in pre-commit) exit 1;; esac' })
  app.exec('ln', ['-s', '../../all', '.git/hooks/pre-commit'])
  app.envkeel('hook install')
  expect(app.commit().status).toBe(1)
  app.envkeel('hook uninstall')
  expect(app.exec('readlink', ['.git/hooks/pre-commit']).stdout).toBe('../../all\n')
})

test('says when Husky is not active, and refuses a hooks path that all repositories share', () => {
  const app = repository({
    '.husky/pre-commit': 'npm test\n',
    gitconfig: '[core]\nhooksPath = ~/hooks',
  })
  expect(app.envkeel('hook install').stderr).toContain('Husky is not active')
  expect(
    app.envkeel('hook install', { HOME: app.dir, GIT_CONFIG_GLOBAL: app.path('gitconfig') }).status,
  ).toBe(2)
})

test('a hook that changes to the package’s directory still sees what is staged', () => {
  const app = repository({
    '.gitignore': '.env',
    'app/package.json': '{}',
    'app/a.js': 'use(process.env.API_TOKEN)',
    'app/.env': `API_TOKEN=${SECRET}`,
    'app/notes.md': SECRET,
    '.git/hooks/pre-commit': `#!/bin/sh\ncd app && '${BIN}' leaks --staged`,
  })
  const { status, output } = app.commit()
  expect(status).toBe(1)
  expectNoPartOf(SECRET, output, /notes\.md:1 +API_TOKEN/)
})
