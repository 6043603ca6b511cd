import { readdirSync, statSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Client } from '@modelcontextprotocol/client'
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio'
import { TOKEN, within } from '../support/audit'
import { expectNoPartOf, SECRET } from '../support/outcome'
import { BIN, project, ROOT } from '../support/project'

const TOOLS = ['list', 'check', 'explain', 'doctor', 'scan']
const clients = []
afterAll(() => Promise.all(clients.map((client) => client.close())))

/** Serves `app` in a repository with some more files around it. */
async function connect(files, { around = {}, links = {}, env = {} } = {}) {
  const top = project({
    ...around,
    ...within('app', { 'package.json': {}, ...files }),
    'node_modules/.keep': '',
  })
  symlinkSync(
    join(ROOT, 'node_modules/@modelcontextprotocol'),
    top.path('node_modules/@modelcontextprotocol'),
  )
  for (const [link, target] of Object.entries(links))
    symlinkSync(top.path(target), top.path(`app/${link}`))
  top.git('init')
  top.git('add', 'app')
  const client = new Client({ name: 'test', version: '1' })
  clients.push(client)
  await client.connect(
    new StdioClientTransport({ command: BIN, args: ['mcp'], cwd: top.path('app'), env }),
  )
  async function call(name, args = {}) {
    const { content, isError } = await client.callTool({ name, arguments: args })
    return isError ? { error: content[0].text } : JSON.parse(content[0].text)
  }
  return { top, client, call }
}

/** Each file below `dir` with the time of its last change, git's own too. */
const snapshotOf = (dir) =>
  readdirSync(dir, { recursive: true })
    .filter((file) => !file.startsWith('node_modules/@'))
    .map((file) => `${file} ${statSync(join(dir, file)).mtimeMs}`)

test('without the SDK, one message says what to install', () => {
  expect(project().envkeel('mcp')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(
      /^envkeel: .*npm install --save-dev @modelcontextprotocol\/server.*\n$/,
    ),
  })
})

test('an agent can mend a configuration through it', async () => {
  const { top, client, call } = await connect({ '.env.schema': 'PORT=port', '.env': 'PORT=http' })
  const { tools } = await client.listTools()
  expect(tools).toMatchObject(TOOLS.map((name) => ({ name, annotations: { readOnlyHint: true } })))
  const { issues } = await call('check')
  expect(issues).toEqual(JSON.parse(top.envkeel('check --cwd app --json').stdout).issues)
  expect(issues).toMatchObject([{ name: 'PORT', file: '.env', line: 1 }])
  top.write('app/.env.local', 'PORT=80')
  expect(await call('check')).toEqual({
    ok: true,
    issues: [],
    warnings: [],
    totals: { issues: 0, warnings: 0 },
  })
  expect(await call('explain', { name: 'PROT' })).toEqual({
    error: expect.stringContaining('Did you mean PORT?'),
  })
})

describe.each([
  [
    'a spec module',
    {
      'env.ts': `import { cleanEnv, json, port, str, url } from 'envkeel'
      import { commandResolver, loadEnv, resolveSecrets } from 'envkeel/node'
      console.log('noise', process.env.API_TOKEN)
      const source = await resolveSecrets(loadEnv(), { own: commandResolver(['touch', 'resolved']) })
      cleanEnv(source, { API_TOKEN: port(), DB: url(), CONFIG: json(), A: str(), B: str(), SHELL_KEY: str() })
      throw new Error('bad ' + process.env.API_TOKEN)`,
    },
  ],
  [
    'a data spec',
    {
      '.env.schema': `API_TOKEN=port\nDB=url\nCONFIG=json\nA=str\nSHELL_KEY=str\nPIN=secret:${SECRET}`,
    },
  ],
  ['a template', { '.env.example': `API_TOKEN=${TOKEN}\nDB=\nA=\nSHELL_KEY=` }],
])('with %s', (_, spec) => {
  const files = {
    ...spec,
    'package.json': { envkeel: { resolvers: { op: ['touch', 'resolved'] } } },
    '.env': `API_TOKEN=${SECRET}\nDB=postgres://app:${SECRET}@db\nCONFIG={"a":"${SECRET}\nA=op://a/b\nB=own://a/b\n${SECRET} alone`,
    'main.js': `use(process.env.API_TOKEN || '${SECRET}')`,
  }

  test('no tool gives a secret or a whole path, writes a file or runs a resolver', async () => {
    const { top, call } = await connect(files, { env: { SHELL_KEY: SECRET } })
    const before = snapshotOf(top.dir)
    for (const name of TOOLS) {
      const answer = await call(name)
      expect(answer).toHaveProperty('totals')
      expectNoPartOf(SECRET, JSON.stringify(answer), /API_TOKEN|SHELL_KEY|op:/)
      expect(JSON.stringify(answer)).not.toContain(dirname(top.dir))
    }
    expect(snapshotOf(top.dir)).toEqual(before)
  })
})

test('an error has no secret and no whole path', async () => {
  const { top, call } = await connect({
    'env.cjs': `throw new Error(\`\${__filename} dislikes \${process.env.API_TOKEN}\`)`,
    '.env': `API_TOKEN=${SECRET}`,
    'b/.env.schema': 'CERT=file',
    'b/.env': 'CERT=gone.pem',
  })
  expectNoPartOf(SECRET, (await call('check')).error, /^env\.cjs: env\.cjs dislikes \*+$/)
  const { issues } = await call('check', { cwd: 'b' })
  expect(issues[0].hint).toMatch(/^A relative path starts from <project>/)
  expect(JSON.stringify(issues)).not.toContain(top.dir)
})

describe('it stays inside the project', () => {
  const OUTSIDE = 'ELSEWHERE'
  const around = {
    '.env': `A=${OUTSIDE}\n${OUTSIDE}=1`,
    'other/a.js': `use(process.env.${OUTSIDE})`,
    'other/.env': `A=${OUTSIDE}`,
  }
  const files = {
    '.env.schema': 'A?=str',
    'a.js': 'use(process.env.A)',
    'key.pem': 'A=1',
    'bare/.env.example': 'A=',
    'up/env.cjs': `require('envkeel').cleanEnv(require('envkeel/node').loadEnv({ dir: '../..' }), { A: require('envkeel').str() })`,
    'named/package.json': { envkeel: { spec: '../../other/a.js' } },
    'mounted/package.json': { envkeel: { secretsDir: '../../other' } },
    'mounted/.env.schema': 'A?=str',
  }
  const links = { '.env.linked': '.env', out: 'other', 'b.js': 'other/a.js' }
  const server = connect(files, { around, links })

  test.each([
    ['check', { cwd: '..' }],
    ['scan', { cwd: '/' }],
    ['scan', { cwd: 'out' }],
    ['doctor', { cwd: 'out/gone' }],
    ['explain', { env: ['../.env'] }],
    ['explain', { env: ['.env.linked'] }],
    ['explain', { profile: 'linked' }],
    ['explain', { cwd: 'up' }],
    ['explain', { cwd: 'named' }],
    ['explain', { cwd: 'mounted' }],
    [
      'scan',
      { cursor: Buffer.from('{"arguments":{"cwd":".."},"offset":1}').toString('base64url') },
    ],
  ])('%s refuses %j', async (name, args) => {
    const { error } = await (await server).call(name, args)
    expect(error).toMatch(/outside the project/)
    expect(error).not.toMatch(/\.\.|other/)
  })

  test.each(['list', 'doctor', 'scan'])(
    '%s follows no link out, and reads no package above',
    async (name) => {
      const text = JSON.stringify(await (await server).call(name))
      expect(text).toContain('outside the project')
      expect(text).not.toMatch(new RegExp(`${OUTSIDE}|\\.\\./`))
    },
  )

  test.each([
    ['check', { resolve: true }, /takes only/],
    ['check', { spec: 'a.js' }, /takes only/],
    ['doctor', { fix: true }, /takes only/],
    ['check', { env: '.env' }, /env must be of the type array/],
    ['check', { env: ['key.pem'] }, /only env files/],
    ['explain', { cwd: 'mounted', env: ['../.env'] }, /inside cwd/],
    ['explain', { cwd: 'bare' }, /needs a spec/],
    ['check', { cwd: 'node_modules/a' }, /project's own/],
    ['check', { profile: '../x' }, /plain name/],
    ['check', { cursor: 'x' }, /no cursor/],
    ['run', {}, /The tools are list, check/],
  ])('%s does not take %j', async (name, args, message) => {
    expect((await (await server).call(name, args)).error).toMatch(message)
  })
})

describe('a long answer comes in pages', () => {
  const names = Array.from({ length: 400 }, (_, at) => `NAME_${at}`)
  const huge = JSON.stringify(Object.fromEntries(names.map((name) => [name, 'word '.repeat(20)])))
  const server = connect({
    'web/.env.schema': [...names.map((name) => `${name}=str`), 'HUGE=json'].join('\n'),
    'web/.env': `HUGE='${huge}'`,
    'web/a.js': names.map((name) => `use(process.env.${name}, process.env.HUGE)`).join('\n'),
  })

  test.each([
    ['list', 'variables', 401],
    ['check', 'issues', 400],
    ['explain', 'variables', 401],
    ['scan', 'references', 800],
  ])('%s has each of its %s once', async (name, key, total) => {
    const { call } = await server
    const pages = [await call(name, { cwd: 'web' })]
    while (pages.at(-1).nextCursor)
      pages.push(await call(name, { cursor: pages.at(-1).nextCursor }))
    const items = pages.flatMap((page) => page[key]).map((item) => JSON.stringify(item))
    expect([items.length, new Set(items).size, pages[0].totals[key]]).toEqual([total, total, total])
    expect(pages.length).toBeGreaterThan(1)
    expect(Math.max(...pages.map((page) => JSON.stringify(page).length))).toBeLessThan(17_000)
  })

  test('and a cursor is refused once the answer has changed', async () => {
    const { top, call } = await server
    const { nextCursor } = await call('check', { cwd: 'web' })
    top.write('app/web/.env.local', 'NAME_1=a')
    expect(await call('check', { cursor: nextCursor })).toEqual({
      error: expect.stringContaining('has changed'),
    })
  })
})
