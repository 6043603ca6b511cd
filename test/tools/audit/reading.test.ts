import { repository, within } from '../../support/audit'
import { BIN } from '../../support/project'

/** Prints the path of each file that the process opens. */
const SPY = `const fs = require('node:fs')
let depth = 0
for (const method of ['openSync', 'readFileSync']) {
  const original = fs[method]
  fs[method] = (path, ...rest) => {
    if (depth++ === 0 && typeof path === 'string') process.stderr.write(path + '\\n')
    try { return original(path, ...rest) } finally { depth-- }
  }
}`

const web = {
  'package.json': { dependencies: { next: '16', shared: '*' } },
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./*'] } } },
  '.env': 'A=1\nOLD=1',
  '.env.example': 'A=\nOLD=',
  'next.config.js': 'module.exports = { env: { BUILT: process.env.A } }',
  'app/page.tsx': "'use client'\nimport { a } from '@/lib'\nexport default () => a",
  'lib.ts': "import { env } from 'shared'\nexport const a = env.A + env.LOST + (env.SORT ?? 1)",
}

test('an audit reads each file once', () => {
  const app = repository({
    'spy.cjs': SPY,
    '.gitignore': '.env',
    'README.md': 'Set A.',
    'compose.yml': 'services:\n  a:\n    environment:\n      LOST: ${LOST:-1}',
    ...within('apps/web', web),
    ...within('packages/shared', {
      'package.json': { name: 'shared' },
      'index.js': 'export const env = process.env',
    }),
  })
  const { stderr, stdout } = app.exec(process.execPath, ['-r', './spy.cjs', BIN, 'doctor'])
  const opened = stderr
    .split('\n')
    .filter((path) => path.startsWith(app.dir) && !path.endsWith('spy.cjs'))
  expect(stdout).toMatch(/missing.*example-drift.*unused/s)
  expect(opened).toContain(app.path('apps/web/lib.ts'))
  expect(opened.filter((path, at) => opened.indexOf(path) !== at)).toEqual([])
})
