// One verdict: what any output hides, each hides, with a spec and without.
import { inspect } from 'node:util'
import fc from 'fast-check'
import { cleanEnv, explain, makeValidator, redact, safeCleanEnv, str } from '../../src'
import { loadEnv } from '../../src/node'
import * as tools from '../../src/tools'
import { project } from '../support/project'
import { lineFor, ROWS, randomText, rowsFor } from '../support/secret-rows'

const quoting = makeValidator((raw) => {
  throw new Error(`refused ${raw}`)
})

/** What each output says of one variable. `options` are those of its spec. */
async function outputsFor({ name, value }, options = {}) {
  const { dir: cwd } = project({
    '.env': lineFor({ name, value }),
    '.env.local': `${name}=true`,
    'app.js': `use(process.env.${name} ?? ${JSON.stringify(value)})`,
  })
  const source = { [name]: value }
  const spec = { [name]: str(options) }
  const env = cleanEnv(source, spec)
  const alone = { cwd, env: ['.env'], pure: true }
  const withDefault = { cwd, output: '-', spec: { [name]: str({ ...options, default: value }) } }
  const loaded = cleanEnv(loadEnv({ dir: cwd, pure: true, profile: 'ci' }), spec)
  const diffed = async (given) => (await tools.diff(['.env', '.env.local'], given)).variables[0]

  const withSpec = {
    log: inspect(env, { breakLength: Infinity }),
    redact: redact(env)[name],
    explain: explain(env)[0].value,
    shadowed: explain(loaded)[0].shadowed[0].value,
    'explain command': (await tools.explain({ ...alone, spec })).variables[0].value,
    'diff with a spec': (await diffed({ cwd, spec })).values[0],
    'generate example': (await tools.generate('example', withDefault)).content,
    'generate docs': (await tools.generate('docs', withDefault)).content,
    'generate json-schema': (await tools.generate('json-schema', withDefault)).content,
  }
  const refusing = { [name]: quoting(options) }
  const reports = {
    report: safeCleanEnv(source, refusing).issues[0].message,
    'report of choices': safeCleanEnv(source, { [name]: str({ ...options, choices: ['a'] }) })
      .issues[0].message,
    check: (await tools.check({ ...alone, spec: refusing })).issues[0].message,
  }
  const withoutSpec = {
    'redact of a plain object': redact(source)[name],
    diff: (await diffed({ cwd })).values[0],
    scan: (await tools.scan({ cwd })).variables[0].references[0].fallback,
  }
  return { withSpec, reports, withoutSpec, all: { ...withSpec, ...reports, ...withoutSpec } }
}

/** The outputs that have `text`, as it is or escaped. */
function showing(outputs, text) {
  const forms = [text, JSON.stringify(text).slice(1, -1)]
  const shows = ([, output]) => forms.some((form) => output.includes(form))
  return Object.entries(outputs)
    .filter(shows)
    .map(([where]) => where)
}

const isJson = (value) => /^[[{]/.test(value)

test.each(ROWS.filter(({ hidden }) => hidden))('every output hides $name (%#)', async (row) => {
  const { all } = await outputsFor(row)
  expect(row.parts.flatMap((part) => showing(all, part.slice(0, 12)))).toEqual([])
  expect(showing(all, row.name)).toContain('generate docs')
  expect(all.redact).toContain('********')
})

test.each(ROWS.filter(({ hidden }) => !hidden))('every output shows $name (%#)', async (row) => {
  const { withSpec, withoutSpec, all } = await outputsFor(row)
  // A report never quotes JSON.
  const outputs = isJson(row.value) ? { ...withSpec, ...withoutSpec } : all
  expect(showing(outputs, row.value.slice(0, 60))).toEqual(Object.keys(outputs))
})

test('the verdict does not depend on the luck of the random letters', () => {
  const shown = Array.from({ length: 150 }, (_, seed) => rowsFor(seed))
    .flat()
    .filter(({ name, value, parts }) =>
      parts.some((part) => redact({ [name]: value })[name].includes(part)),
    )
  expect(shown).toEqual([])
})

test('the spec wins over the name and the looks, either way', async () => {
  const { withSpec, reports } = await outputsFor({ name: 'PORT', value: '6380' }, { secret: true })
  expect(showing({ ...withSpec, ...reports }, '6380')).toEqual([])

  for (const row of ROWS.filter(({ name }) => ['GITHUB_PAT', 'RPC_URL'].includes(name))) {
    const { withSpec, reports } = await outputsFor(row, { secret: false })
    const outputs = { ...withSpec, ...reports }
    expect(showing(outputs, row.value)).toEqual(Object.keys(outputs))
  }
})

test('whatever one output hides, all hide', async () => {
  const words = ['APP', 'TOKEN', 'KEY', 'AUTH', 'COOKIE', 'URL', 'TTL', 'MAX', 'ID', 'USE', 'IMAGE']
  const names = fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 3 })
  const cores = fc.oneof(
    fc.tuple(fc.integer({ min: 6, max: 30 }), fc.nat()).map((pair) => randomText(...pair)),
    fc.constantFrom('mellow', '73519', 'warmOrange'),
  )
  const frames = fc.constantFrom(
    ...['%', 'ghp_%', 'sk_live_%', 'Bearer %', 'admin:%', 'db:%', 'sid=%', 'x,%', 'x %'],
    ...['https://h.io/%', 'https://%.h.io', 'https://h.io?key=%', 'pg://u:%@h/d', 'u/%@h:1521/d'],
  )
  const verdicts = new Set()
  await fc.assert(
    fc.asyncProperty(names, cores, frames, async (name, core, frame) => {
      const { all } = await outputsFor({ name: name.join('_'), value: frame.replace('%', core) })
      const shown = showing(all, core)
      expect(shown).toEqual(shown.length > 0 ? Object.keys(all) : [])
      verdicts.add(shown.length > 0)
    }),
    { seed: 11, numRuns: 150 },
  )
  expect(verdicts.size).toBe(2)
})

test('a copy of a secret is hidden under any name, unless it is a stock word', async () => {
  const values = { DB_PASS: 'plumtrees', ARGS: '-p plumtrees', DB_KEY: 'postgres', DB: 'postgres' }
  const lines = Object.entries(values).map(([name, value]) => lineFor({ name, value }))
  const { dir: cwd } = project({ a: lines.join('\n'), b: '' })
  const specs = { DB_PASS: str(), ARGS: str(), DB_KEY: str(), DB: str() }
  const expected = ['********', '********', '********', 'postgres']

  expect(Object.values(redact(cleanEnv(values, specs)))).toEqual(expected)
  const { variables } = await tools.diff(['a', 'b'], { cwd })
  expect(variables.map(({ values }) => values[0])).toEqual(expected)
  const { issues } = safeCleanEnv(values, { ...specs, ARGS: quoting() })
  expect(issues[0].message).toBe('refused ******** ********')
})

test('generated files call a variable secret by its name, and not by a word in it', async () => {
  const spec = {
    MAX_TOKENS: str({ default: '4096' }),
    SESSION_COOKIE: str(),
    AUTH: str({ choices: ['none', 'oidc'] }),
  }
  const { content } = await tools.generate('example', { cwd: project().dir, spec, output: '-' })
  expect(content).toContain('#: str; default: 4096\nMAX_TOKENS=4096')
  expect(content).toContain('#: str; required; secret\nSESSION_COOKIE=')
  expect(content).toContain('#: str; one of none, oidc; required\nAUTH=')
})

test.each(['example', 'docs', 'json-schema'])(
  'a generated %s is not out of date for showing what is hidden only when in doubt',
  async (kind) => {
    const { dir: cwd } = project()
    const plan = `price_${randomText(24, 'plan')}`
    const specWith = (options, SESSION_COOKIE = 'sid') => ({
      PLAN: str({ default: plan, ...options }),
      SESSION_COOKIE: str({ default: SESSION_COOKIE, ...options }),
    })
    const passesAfter = async (shown, spec) => {
      await tools.generate(kind, { cwd, spec: shown, force: true })
      return (await tools.generate(kind, { cwd, spec, check: true })).ok
    }
    const cookie = `sid=${randomText(12, 'cookie')}`
    expect(await passesAfter(specWith({ secret: false }), specWith({}))).toBe(true)
    expect(await passesAfter(specWith({ secret: false }), specWith({ secret: true }))).toBe(false)
    expect(await passesAfter(specWith({ secret: false }, cookie), specWith({}, cookie))).toBe(false)
    expect((await tools.generate(kind, { cwd, spec: specWith({}) })).content).not.toContain(plan)
  },
)

test('the audit finds each hidden row in a tracked file, and none of the others', async () => {
  // These are hidden only when in doubt, which is no ground for a finding.
  const doubtful = [
    'MISC',
    'SYMBOLS',
    'CALLERS',
    'SENTRY_DSN',
    'PROXY',
    'SESSION_ID',
    'PASSWORD_FILE',
    'BASIC_AUTH_PROD',
  ]
  const app = project(Object.fromEntries(ROWS.map((row, at) => [`${at}/.env`, lineFor(row)])))
  app.git('init')
  app.git('add', '.')
  const { findings } = await tools.doctor({ cwd: app.dir })
  const accused = findings.filter(({ rule }) => rule === 'committed-secret')
  const isAccused = (_, at) => accused.some(({ file }) => file === `${at}/.env`)
  const namesOf = (rows) => rows.map(({ name }) => name)
  const isSure = ({ name, hidden }) => hidden && !doubtful.includes(name)
  expect(namesOf(ROWS.filter(isAccused))).toEqual(namesOf(ROWS.filter(isSure)))
  const printed = JSON.stringify(findings)
  expect(ROWS.flatMap(({ parts }) => parts).filter((part) => printed.includes(part))).toEqual([])
})
