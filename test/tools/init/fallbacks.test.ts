import { init } from '../../../src/tools'
import { project } from '../../support/project'

async function specFor(reads, files = {}) {
  const sources = reads.map((code, index) => [
    `src/${index}.js`,
    code.replaceAll('$', 'process.env.'),
  ])
  const { dir } = project({ ...Object.fromEntries(sources), ...files })
  const { content } = await init({ cwd: dir, dryRun: true })
  return /^ {2}A: (.*),$/m.exec(content)?.[1]
}

test.each([
  [["use($A || 'x')"]],
  [["use($A || 'x')", "use($A ?? 'x')"]],
  [["use($A ? $A : 'x')", "use($A || 'x')"]],
  [["use($A || 'x')", "require('envalid').cleanEnv(process.env, { A: str({ devDefault: f() }) })"]],
  [["use($B || $A || 'x')"]],
  [["use($A || 'x')", "$A = 'y'"]],
])('a fallback on which all reads agree is the default: %j', async (reads) => {
  expect(await specFor(reads)).toBe("str({ default: 'x' })")
})

test.each([
  [["use($A || 'x')", "use($A || 'y')"]],
  [["use($A || 'x')", 'use($A || guess())']],
  [["use($A || 'x')", 'use($A ?? null)']],
  [["use($A || 'x')", 'use($A)']],
  [["use($A || 'x')", 'if ($A) start()']],
  [["use($A || 'x'); if (!$A) throw new Error()"]],
  [["use($A ? $A : 'x')", 'use($A)']],
  [["use($A || 'x')", "require('envalid').cleanEnv(process.env, { A: str() })"]],
  [["use($A || $B || 'x')"]],
  [["use(Number($A) || guess() || 'x')"]],
])('reads that disagree give no default: %j', async (reads) => {
  expect(await specFor(reads)).toBe('str({ default: undefined })')
})

test('a variable that is set, and that one read cannot do without, is required', async () => {
  expect(await specFor(["use($A || 'x')", 'use($A)'], { '.env': 'A=y' })).toBe('str()')
})
