import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { project, ROOT } from './support/project'

const REFUSED = [
  ['core/clean.ts', '../files/load'],
  ['core/clean.ts', 'node:fs'],
  ['core/spec/a.ts', '../../tools/check'],
  ['core/spec/a.ts', '../resolve/resolve'],
  ['core/spec/a.ts', '../clean-env'],
  ['core/validators/a.ts', 'node:net'],
  ['core/validators/a.ts', 'zod'],
  ['core/resolve/a.ts', '#wording'],
  ['core/resolve/a.ts', '../diagnose/diagnose'],
  ['core/resolve/a.ts', '../middleware/default'],
  ['core/secrets/a.ts', '../reporters/default'],
  ['core/presets/a.ts', '../validators/str'],
  ['core/new-folder/a.ts', '../../files/load'],
  ['files/a.ts', '../tools/check'],
  ['files/a.ts', '../index'],
  ['tools/audit/rules/a.ts', '../../../cli/output'],
  ['tools/a.ts', '../plugins/vite'],
  ['plugins/a.ts', '../cli/main'],
]

const ALLOWED = [
  ['core/clean.ts', './resolve/resolve'],
  ['core/validators/a.ts', '../spec/make-validator'],
  ['core/diagnose/a.ts', '#wording'],
  ['core/presets/a.ts', '../api'],
  ['files/a.ts', '../core/source/origins'],
  ['files/a.ts', 'node:fs'],
  ['tools/audit/rules/a.ts', '../../../files/parse'],
  ['plugins/a.ts', '../tools/check'],
  ['cli/a.ts', '../plugins/vite'],
]

/** The rules that the project's linter finds broken in one file of `src/`. */
function lint(file, code) {
  const config = { ...JSON.parse(readFileSync(join(ROOT, 'biome.json'), 'utf8')), vcs: undefined }
  const { dir } = project({ 'biome.json': JSON.stringify(config), [`src/${file}`]: code })
  const biome = join(ROOT, 'node_modules/@biomejs/biome/bin/biome')
  const { status, stdout } = spawnSync(
    process.execPath,
    [biome, 'lint', '--reporter=github', 'src'],
    {
      cwd: dir,
      encoding: 'utf8',
    },
  )
  return { status, rules: [...stdout.matchAll(/title=lint\/\w+\/(\w+)/g)].map(([, rule]) => rule) }
}

const importing = (specifier) => `import { a } from '${specifier}'\n\nexport const b = a\n`

test.each(REFUSED)('the linter keeps %s from importing %s', (file, specifier) => {
  expect(lint(file, importing(specifier))).toEqual({ status: 1, rules: ['noRestrictedImports'] })
})

test.each(ALLOWED)('the linter lets %s import %s', (file, specifier) => {
  expect(lint(file, importing(specifier))).toEqual({ status: 0, rules: [] })
})

test('the linter keeps Node’s globals out of the core', () => {
  expect(lint('core/spec/a.ts', 'export const mode = process.env.NODE_ENV\n')).toEqual({
    status: 1,
    rules: ['noRestrictedGlobals'],
  })
})
