// The audit's report, for a person and for a service.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv/dist/2020'
import addFormats from 'ajv-formats'
import { audit, repository, TOKEN, within } from '../../support/audit'
import { BIN, ROOT } from '../../support/project'

const OLD = Array.from({ length: 10 }, (_, at) => `OLD_${at}=1`).join('\n')
const files = {
  '.env.example': `${OLD}\nPAY=${TOKEN}`,
  'main.js': 'use(process.env.PAY, process.env.MAYBE)\nprocess.env.LOST.trim()',
}

describe('for a person', () => {
  test('groups by rule, the worst first, with the advice once and a long group folded', () => {
    const shown = Array.from(
      { length: 8 },
      (_, at) => `  .env.example:${at + 1}  OLD_${at} is set, but nothing refers to it.`,
    )
    expect(repository(files).envkeel('doctor').stdout.split('\n')).toEqual([
      'error: committed-secret (1)',
      expect.stringContaining('  .env.example:11  PAY holds'),
      '  > Revoke it, and keep the new one out of git.',
      '',
      'error: missing (1)',
      '  main.js:2  LOST is needed here, but no env file sets it.',
      '  > Set it, or give it a fallback.',
      '',
      'warning: missing (1)',
      '  main.js:1  MAYBE is read here, but no env file sets it.',
      expect.stringContaining('  > Set it, or if it is optional'),
      '',
      'warning: unused (10)',
      ...shown,
      '  > Remove it.',
      '  ... and 2 more. --all shows them.',
      '',
      expect.stringContaining('--fix can mend'),
      '2 errors, 11 warnings',
      '',
    ])
  })

  test('--all unfolds it, and --quiet keeps to what fails', () => {
    const app = repository(files)
    expect(app.envkeel('doctor --all').stdout.match(/OLD_\d/g)).toHaveLength(10)
    expect(app.envkeel('doctor --quiet').stdout.match(/^\w+: .*/gm)).toEqual([
      'error: committed-secret (1)',
      'error: missing (1)',
    ])
  })
})

describe('many optional variables that the template lacks', () => {
  const reading = (names) => [...names].map((name) => `use(process.env.${name} ?? 1)`).join('\n')
  const habitual = () => repository({ '.env.example': '', 'main.js': reading('ABCDEF') })

  test('are minor, so that only --all shows them', () => {
    const app = habitual()
    expect(audit(app, '--fail-on warning')).toMatchObject({ ok: true, findings: [], minor: 6 })
    expect(app.envkeel('doctor').stdout).toBe('--all also shows 6 minor findings.\nNo findings.\n')
    expect(audit(app, '--all').findings.map(({ name }) => name)).toEqual([...'ABCDEF'])
  })

  test('are so too where the docs have all but one, which alone is a slip', () => {
    const beside = (names) =>
      audit(repository({ '.env.example': '', 'README.md': 'B C D E F', 'main.js': reading(names) }))
    expect(beside('ABCDEF')).toMatchObject({ findings: [], minor: 6 })
    expect(beside('ABCDE')).toMatchObject({ findings: [{ name: 'A' }], minor: 4 })
  })

  test('are shown where the settings make them errors', () => {
    const app = habitual()
    app.write(
      'package.json',
      JSON.stringify({ envkeel: { severity: { 'example-drift': 'error' } } }),
    )
    expect(audit(app).findings).toHaveLength(6)
  })

  test('are each recorded, so that every new one is reported', () => {
    const app = habitual()
    audit(app, '--update-baseline')
    app.write('main.js', reading('ABCDEFGHIJKL'))
    expect(audit(app).findings.map(({ name }) => name)).toEqual([...'GHIJKL'])
    expect(audit(app, '--fix').fixes).toHaveLength(6)
  })

  test('are fixed with --all alone', () => {
    expect(audit(habitual(), '--fix').fixes).toEqual([])
    expect(audit(habitual(), '--fix --all').fixes).toHaveLength(6)
  })
})

test('Markdown has the errors first', () => {
  const severities = repository(files)
    .envkeel('doctor --format markdown')
    .stdout.match(/^\| (error|warning)/gm)
  expect(severities.slice(0, 3)).toEqual(['| error', '| error', '| warning'])
})

test('the JSON has every finding, with no more than its released keys', () => {
  const result = audit(repository(files))
  expect(Object.keys(result)).toEqual(['ok', 'findings', 'warnings'])
  expect(result.findings).toHaveLength(13)
  expect(result.findings.at(-1)).toEqual({
    rule: 'missing',
    severity: 'error',
    name: 'LOST',
    file: 'main.js',
    line: 2,
    message: 'LOST is needed here, but no env file sets it. Set it, or give it a fallback.',
  })
})

describe('SARIF', () => {
  const SCHEMA = 'node_modules/@microsoft/sarif-multitool-ts/assets/sarif-2.1.0.schema.json'
  const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }))
  const validate = ajv.compile(JSON.parse(readFileSync(join(ROOT, SCHEMA), 'utf8')))

  function runOf(app, flags = '') {
    const log = JSON.parse(app.envkeel(`doctor --format sarif ${flags}`.trim()).stdout)
    validate(log)
    expect(validate.errors).toBeNull()
    return log.runs[0]
  }

  test('has each finding under its rule, with a path from the top of the repository', () => {
    const app = repository(within('apps/a b', { ...files, 'package.json': {} }))
    const log = JSON.parse(app.envkeel(['doctor', '--format', 'sarif', '--cwd', 'apps/a b']).stdout)
    const { results, tool } = log.runs[0]
    expect(results).toEqual(
      runOf(app).results.map((one) => ({ ...one, message: expect.anything() })),
    )
    expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(
      results.map(({ ruleId }) => ruleId),
    )
    expect(results.at(-1)).toMatchObject({
      ruleId: 'missing',
      level: 'error',
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: 'apps/a%20b/main.js' },
            region: { startLine: 2 },
          },
        },
      ],
    })
  })

  test('is valid with no finding, and tells of a file that could not be read', () => {
    const run = runOf(repository({ 'a.js': 'process.env.A +* (' }), '--quiet')
    expect(run.results).toEqual([])
    expect(run.invocations[0].toolExecutionNotifications).toHaveLength(1)
  })

  test('keeps names and paths as text', () => {
    const [result] = runOf(repository({ 'ü:#?.js': "process.env['[a](1){0}'].trim()" })).results
    expect(result.message.text).toContain('\\[a\\](1){{0}} is needed')
    expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe('%C3%BC%3A%23%3F.js')
  })
})

describe('progress', () => {
  /** Runs the command as on a terminal, with a clock that moves by `step` at each look. */
  function stderrWith(step, flags = []) {
    const terminal = `process.stderr.isTTY = true; let now = 0; Date.now = () => (now += ${step})`
    const app = repository({ ...files, 'terminal.cjs': terminal })
    return app.exec(process.execPath, ['-r', './terminal.cjs', BIN, 'doctor', ...flags]).stderr
  }

  test('shows after a second, and is erased at the end', () => {
    const parts = stderrWith(2000).split('\r\x1b[K')
    expect(parts).toContainEqual(expect.stringMatching(/\d+ files/))
    expect(parts.at(-1)).toBe('')
  })

  test('does not show before that, or with --quiet', () => {
    expect([stderrWith(0), stderrWith(2000, ['--quiet'])]).toEqual(['', ''])
  })
})
