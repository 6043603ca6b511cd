import { doctor, scan } from '../../../src/tools'
import { expectNoPartOf, SECRET } from '../../support/outcome'
import { project } from '../../support/project'

const CLIENT = "'use client'\n"
const ENV = "import { env } from '@/env'\n"
const WIDGET = "import { Widget } from './widget'\n"

const manifest = (dependency, more = {}) => ({ dependencies: { [dependency]: '*' }, ...more })
const envkeel = (options = "{ clientPrefix: 'NEXT_PUBLIC_' }") =>
  `import { cleanEnv, group, str } from 'envkeel'
  export const env = cleanEnv(process.env, {
    TOKEN: str(), REGION: str(), NEXT_PUBLIC_API: str(), db: group({ url: str() }),
    site: str({ from: 'NEXT_PUBLIC_SITE' }),
  }, ${options})`
const t3 = `import { createEnv } from '@t3-oss/env-nextjs'
  export const env = createEnv({
    server: { TOKEN: z.string() }, shared: { REGION: z.string() },
    client: { NEXT_PUBLIC_API: z.string() }, runtimeEnv: { TOKEN: process.env.TOKEN },
  })`

// The env module is in no usual place, so that nothing is run.
const next = {
  'package.json': manifest('next'),
  'tsconfig.json': `{ // The aliases
    "compilerOptions": { "paths": { "@/*": ["./lib/*"], "@/env": ["./lib/settings.ts"], } } }`,
  'lib/settings.ts': envkeel(),
  'app/widget.tsx': `${CLIENT}export const Widget = () => null; export default Widget`,
}
const vite = {
  'package.json': manifest('vite'),
  'index.html': '<!-- <script src="/src/old.ts"> --><script type="module" src="/src/main.ts">',
}

async function findingsIn(files, options = {}) {
  const { findings } = await doctor({ ...options, cwd: project(files).dir })
  return findings.filter(({ rule }) => rule === 'server-in-client')
}

/** Each project also has a read that must be found, so that finding nothing else proves something. */
async function namesIn(files) {
  const control = { 'control.js': `${CLIENT}use(process.env.CONTROL)` }
  const names = (await findingsIn({ ...control, ...files })).map(({ name }) => name)
  expect(names).toContain('CONTROL')
  return names.filter((name) => name !== 'CONTROL')
}

describe('in a client module', () => {
  test.each([
    ['process.env.A', ['A']],
    ["import.meta.env['A']", ['A']],
    ['const { A, NEXT_PUBLIC_B } = process.env', ['A']],
    ['const all = process.env; use(all.A)', ['A']],
    ['use(process.env.NODE_ENV, process.env.NEXT_RUNTIME, process.env.NEXT_PUBLIC_A)', []],
    ["process.env.A = '1'", []],
    ['use(window.process.env.A)', []],
    [`${ENV}use(env.TOKEN, env?.['REGION'], env.NEXT_PUBLIC_API, env.site)`, ['TOKEN', 'REGION']],
    [`${ENV}const { TOKEN: token } = env; use(token, token.length)`, ['TOKEN']],
    [`${ENV}use(env.db.url)`, ['DB_URL']],
    [`${ENV}const { db } = env; use(db.url.length)`, ['DB_URL']],
    [`${ENV}const f = (env) => env.TOKEN; use(env.isProduction)`, []],
    [`${ENV}type Token = typeof env.TOKEN`, []],
    ["import { env as e } from '../lib/settings.js'; use(e.TOKEN)", ['TOKEN']],
    ["import * as all from '@/env'; use(all.env.TOKEN)", ['TOKEN']],
    ["const { env } = require('@/env'); use(env.TOKEN)", ['TOKEN']],
    ["import { env } from 'another-library'; use(env.TOKEN)", []],
    ["if (typeof window === 'undefined') use(process.env.A); else use(process.env.B)", ['B']],
    ['use(import.meta.env.SSR ? process.env.A : process.env.B)', ['B']],
    ["const onServer = typeof document == 'undefined'; use(onServer && process.env.A)", []],
    ["function f() { if (typeof window !== 'undefined') return; use(process.env.A) }", []],
    ["function f() { if (typeof window === 'undefined') return; use(process.env.A) }", ['A']],
    ["if (typeof window === 'undefined' || other) use(process.env.A)", ['A']],
    ["import { isServer } from 'query'; if (isServer && other) use(process.env.A)", []],
    ['createServerFn().handler(() => process.env.A)', []],
  ])('%s', async (code, names) => {
    expect(await namesIn({ ...next, 'app/page.tsx': CLIENT + code })).toEqual(names)
  })
})

describe('the env module', () => {
  const specs = '{ TOKEN: str(), REGION: str() }'
  const envalid = "import { cleanEnv, str } from 'envalid'\n"
  const both = `${ENV}use(env.TOKEN, env.REGION)`
  const byDefault = "import config from '@/env'; use(config.TOKEN)"
  test.each([
    ['of t3-env', t3, both, ['TOKEN']],
    ['with a shared name', envkeel("{ clientPrefix: 'P_', shared: ['REGION'] }"), both, ['TOKEN']],
    [
      'with a shared group',
      envkeel("{ shared: ['db'] }"),
      `${ENV}use(env.db.url, process.env.DB_URL)`,
      [],
    ],
    ['with its own prefix', envkeel("{ clientPrefix: 'REG' }"), both, ['TOKEN']],
    ['with computed options', envkeel('{ shared: list() }'), both, []],
    [
      'as a default export',
      `${envalid}export default cleanEnv(process.env, ${specs})`,
      byDefault,
      ['TOKEN'],
    ],
    [
      'in CommonJS',
      `${envalid}module.exports = cleanEnv(process.env, ${specs})`,
      byDefault,
      ['TOKEN'],
    ],
    [
      'as a member in CommonJS',
      `${envalid}const env = cleanEnv(process.env, ${specs}); module.exports = { env }`,
      both,
      ['TOKEN', 'REGION'],
    ],
    [
      'that renames a public variable',
      `${envalid}export const env = cleanEnv({ ...process.env, REGION: process.env.NEXT_PUBLIC_R }, ${specs})`,
      both,
      ['TOKEN'],
    ],
    [
      'with another source',
      `${envalid}export const env = cleanEnv(window.ENV, ${specs})`,
      both,
      [],
    ],
    [
      'of znv, taken apart',
      `import { parseEnv } from 'znv'; export const { TOKEN, REGION } = parseEnv(process.env, ${specs})`,
      "import { TOKEN } from '@/env'; use(TOKEN)",
      ['TOKEN'],
    ],
    [
      'whose specs another file holds',
      `${envalid}import { specs } from './specs'; export const env = cleanEnv(process.env, specs)`,
      `${ENV}use(env.OTHER, env.UNKNOWN)`,
      ['OTHER'],
    ],
  ])('%s', async (_, module, code, names) => {
    const files = {
      'lib/settings.ts': module,
      'lib/specs.ts': `${envalid}export const specs = { OTHER: str() }`,
      'app/page.tsx': CLIENT + code,
    }
    expect(await namesIn({ ...next, ...files })).toEqual(names)
  })

  test.each([
    ["export * from './settings'", '{ env }'],
    ["export { env as default } from './settings'", 'env'],
    ["import { env as e } from './settings'; export const config = e", '{ config as env }'],
    ["export * from './index'; export * from 'library'; export * from './settings'", '{ env }'],
  ])('is followed through %s', async (barrel, clause) => {
    const page = `${CLIENT}import ${clause} from '../lib'; use(env.TOKEN)`
    expect(await namesIn({ ...next, 'lib/index.ts': barrel, 'app/page.tsx': page })).toEqual([
      'TOKEN',
    ])
  })

  test.each([
    ['baseUrl', { compilerOptions: { baseUrl: '.' } }, 'lib/settings'],
    ['extends', { extends: './config/base' }, '~/settings'],
    ['references', { references: [{ path: './config/base.json' }] }, '~/settings'],
    ["package.json's imports", 'not JSON', '#env'],
  ])('is found by %s', async (_, tsconfig, specifier) => {
    const files = {
      'package.json': manifest('next', { imports: { '#env': './lib/settings.ts' } }),
      'tsconfig.json': tsconfig,
      'config/base.json': { compilerOptions: { paths: { '~/*': ['../lib/*'] } } },
      'app/page.tsx': `${CLIENT}import { env } from '${specifier}'; use(env.TOKEN)`,
    }
    expect(await namesIn({ ...next, ...files })).toEqual(['TOKEN'])
  })
})

describe('in a module of which a client module calls f', () => {
  const a = 'process.env.A'
  const b = 'process.env.B'
  test.each([
    [`export const f = () => ${a}; export const g = () => ${b}`, 'f()', ['A']],
    [`const a = ${a}, b = ${b}; const g = () => a; export function f() { g() }`, 'f()', ['A']],
    ['const { A, B } = process.env; export const f = () => A', 'f()', ['A']],
    [`export const f = { a: ${a}, b: ${b} }`, 'f.a', ['A']],
    [`export const f = { a: ${a}, b: ${b} }`, 'use(f)', ['A', 'B']],
    [`export const f = () => ({ a: () => ${a}, b() { ${b} } })`, 'f().a()', ['A']],
    [`export class f { a() { ${a} } b() { ${b} } }`, 'new f().a()', ['A']],
    [`export const f = [{ name: 'x', key: ${a} }]`, 'f.map(nameOf)', []],
    [`start(${a}); export const f = 1`, 'f', ['A']],
    [`${ENV}export const unused = env.TOKEN, f = 1, g = () => env.REGION`, 'f', ['TOKEN']],
    [`export const f = () => ${a}`, 'let x: typeof f', []],
    [`export const f = () => ${a}`, 'if (import.meta.env.SSR) f()', []],
    [`'use server'\nexport const f = () => ${a}`, 'f()', []],
    [`import 'server-only'\nexport const f = () => ${a}`, 'f()', []],
    [`export const f = () => ${a}; if (`, 'f()', []],
  ])('%s, as in %s', async (shared, use, names) => {
    const files = {
      'lib/shared.ts': shared,
      'lib/index.ts': "export * from './shared'",
      'app/page.tsx': `${CLIENT}import { f } from '@/index'\n${use}`,
    }
    expect(await namesIn({ ...next, ...files })).toEqual(names)
  })

  test.each([
    ["import * as all from '@/shared'; all.f()", ['TOP', 'F']],
    ["import '@/shared'", ['TOP']],
    ["use(() => import('@/shared'))", ['TOP', 'F', 'G']],
    ["import type { f } from '@/shared'", []],
    ["import { type f } from '@/shared'", []],
    ["// import '@/shared'", []],
  ])('by %s', async (code, names) => {
    const shared =
      'use(process.env.TOP)\nexport const f = () => process.env.F, g = () => process.env.G'
    const files = { 'lib/shared.ts': shared, 'app/page.tsx': CLIENT + code }
    expect(await namesIn({ ...next, ...files })).toEqual(names)
  })
})

test("a function in a top-level list's record is left alone, unlike one that makes a list", async () => {
  const list = `export const models = [{ connect: () => sdk(process.env.A) }]
    export const make = () => [{ key: process.env.B }]`
  const page = `${CLIENT}import { models, make } from './list'; show(models, make())`
  expect(await namesIn({ ...next, 'app/list.ts': list, 'app/page.tsx': page })).toEqual(['B'])
})

test("a read in an Astro component's front matter is the server's", async () => {
  const page = `---\nconst key = import.meta.env.A\n---\n<script define:vars={{ key }}>use(key)</script>
    <script>use(import.meta.env.B)</script>`
  const files = { 'package.json': manifest('astro'), 'src/pages/index.astro': page }
  expect(await namesIn(files)).toEqual(['B'])
})

describe('client code', () => {
  const read = 'use(process.env.A)'
  const page = `export default () => process.env.A
    export const getServerSideProps = () => fetch(process.env.B)`
  const of = (dependency) => ({ 'package.json': manifest(dependency) })
  test.each([
    ['app/page.tsx', next, `/* A notice */ "use client";\n${read}`, ['A']],
    ['app/page.tsx', next, `${read}\n'use client'`, []],
    ['app/a.test.tsx', next, CLIENT + read, []],
    ['scripts/a.ts', next, CLIENT + read, []],
    ['site.config.ts', next, CLIENT + read, []],
    ['lib/mail.client.ts', next, read, []],
    ['instrumentation-client.ts', next, read, ['A']],
    ['pages/index.tsx', next, page, ['A']],
    ['pages/copied.tsx', next, CLIENT + page, ['A']],
    ['pages/api/index.ts', next, page, []],
    ['pages/_document.tsx', next, page, []],
    ['src/pages/home.tsx', next, page, []],
    ['src/main.ts', vite, 'const { A, MODE, VITE_B } = import.meta.env', ['A']],
    ['src/library.ts', of('vite'), `${CLIENT}use(process.env.NEXT_PUBLIC_A)`, []],
    ['src/old.ts', vite, read, []],
    [
      'src/App.vue',
      { ...vite, 'src/main.ts': "import App from './App.vue'; mount(App)" },
      '<script setup>const a = import.meta.env.A</script>',
      ['A'],
    ],
    [
      'app/map.client.ts',
      { 'package.json': { dependencies: { vite: '*', '@remix-run/dev': '*' } } },
      read,
      ['A'],
    ],
    ['plugins/map.client.ts', of('nuxt'), read, ['A']],
    ['src/hooks.client.ts', of('@sveltejs/kit'), read, ['A']],
    ['src/index.js', of('react-scripts'), `${read}; process.env.PUBLIC_URL`, ['A']],
    [
      'src/a.astro',
      of('astro'),
      `---\nuse(import.meta.env.B)\n---\n<script>${read}</script>`,
      ['A'],
    ],
    [
      'src/scripts/a.ts',
      { ...of('astro'), 'src/a.astro': '<script src="./scripts/a.ts"></script>' },
      read,
      ['A'],
    ],
  ])('%#: in %s', async (file, app, code, names) => {
    expect(await namesIn({ ...app, [file]: code })).toEqual(names)
  })

  test("in a workspace's library is judged by the app that uses it", async () => {
    const files = {
      'package.json': manifest('next'),
      'web/package.json': { dependencies: { next: '*', kit: '*' } },
      'web/next.config.js': "export default { env: { INLINED: '1' } }",
      'web/page.tsx': `${CLIENT}import { f } from 'kit/f'; f()`,
      'kit/package.json': { name: 'kit', exports: { './*': { import: './code/*.ts' } } },
      'kit/code/f.ts': `export const f = () => [process.env.A, process.env.INLINED,
        process.env.OPTIONAL ? process.env.ITS_DETAIL : '']`,
    }
    expect(await namesIn(files)).toEqual(['A'])
  })
})

describe('a config', () => {
  const reads = `${CLIENT}use(process.env.A, import.meta.env.APP_B)`
  test.each([
    ['next', "const env = { A: '1' }; export default { env }", ['APP_B']],
    ['next', "config.env = { A: '1' }", ['APP_B']],
    ['next', "new DefinePlugin({ 'process.env.A': '1' })", ['APP_B']],
    ['next', 'export default { env: { ...computed() } }', []],
    ['vite', "export default { envPrefix: ['APP_'] }", ['A']],
    ['vite', "export default { define: { 'import.meta.env.APP_B': '1', A: '1' } }", ['A']],
    ['vite', "export default { define: { 'process.env': {} } }", ['A', 'APP_B']],
    ['vite', "export default { define: { 'process.env': loadEnv() } }", []],
    ['vite', 'export default { envPrefix: prefixes() }', []],
  ])('of %s that has %s', async (framework, config, names) => {
    const files = {
      'package.json': manifest('next'),
      'web/package.json': manifest(framework),
      [`web/${framework}.config.js`]: config,
      'web/a.js': reads,
    }
    expect(await namesIn(files)).toEqual(names)
  })
})

describe('in a server component', () => {
  const all = ['TOKEN', 'REGION', 'DB_URL']
  test.each([
    ['<Widget token={env.TOKEN} api={env.NEXT_PUBLIC_API} />', ['TOKEN']],
    ['<Widget>{process.env.A}<p title={env.TOKEN} /></Widget>', ['A', 'TOKEN']],
    ['<Widget a={{ list: [`x${env.TOKEN}`, "x" + env.db.url] }} />', ['TOKEN', 'DB_URL']],
    ['<Widget a={env.TOKEN ?? ""} b={env.REGION ? 1 : String(process.env.A)} />', ['TOKEN', 'A']],
    ['const { TOKEN } = env, props = { TOKEN }; <Widget {...props} />', ['TOKEN']],
    ['const c = { a: env.TOKEN, b: env.REGION }; <Widget b={c.b} />', ['REGION']],
    ['<Widget env={env} />', all],
    ['<Widget {...env} />', all],
    ['<Widget db={env.db} />', ['DB_URL']],
    ['<Widget env={process.env} />', [undefined]],
    ['<Widget a={Boolean(env.TOKEN)} b={!!env.TOKEN} c={env.TOKEN === "x"} />', []],
    ['<Widget a={sign(env.TOKEN)} b={env.TOKEN.length}>{env.TOKEN && <p />}</Widget>', []],
    ['let a = env.TOKEN; a = hash(a); <Widget a={a} />', []],
    ['const a = { a }, b = b; <Widget a={a} b={b} c={env.TOKEN} />', ['TOKEN']],
    ["import { Server } from './all'; <Widget><Server a={env.TOKEN} /></Widget>", []],
    ["import * as All from './all'; <All.Widget a={env.TOKEN} />", ['TOKEN']],
    ["const Lazy = dynamic(() => import('./widget')); <Lazy a={env.TOKEN} />", ['TOKEN']],
    ["import { Other } from 'library'; <Other a={env.TOKEN} />", []],
    ['export async function getStaticProps() { return { props: { a: env.TOKEN } } }', ['TOKEN']],
    ['export const getServerSideProps = wrap(() => ({ props: { a: env.TOKEN } }))', ['TOKEN']],
    ['export const other = () => ({ props: { a: env.TOKEN } }); <Widget />', []],
  ])('%s', async (code, names) => {
    const files = {
      'app/all.tsx': "export * from './widget'; export const Server = () => null",
      'app/page.tsx': ENV + WIDGET + code,
    }
    expect(await namesIn({ ...next, ...files })).toEqual(names)
  })
})

describe('a finding', () => {
  const handing = (name) => `${WIDGET}export default () => <Widget a={process.env.${name}} />`
  test.each([
    [
      `${CLIENT}use(process.env.REGION)`,
      /server variable, .* is undefined, .* HTML.* if it is public/,
    ],
    [`${CLIENT.trim()};${ENV}use(env.TOKEN)`, /looks secret, .* throws, .* HTML.* do not give it/],
    [handing('REGION'), /server variable, .* component Widget.* HTML.* if it is public/],
    [handing('API_TOKEN'), /looks secret, .* Whoever gets .* replace the secret/],
    [handing('BACKEND'), /looks secret, .* Whoever gets/],
  ])('says what happens to %s', async (code, wording) => {
    const values = `API_TOKEN=${SECRET}\nBACKEND=https://app:${SECRET}@example.com`
    const findings = await findingsIn({ ...next, '.env': values, 'app/page.tsx': code })
    expect(findings).toMatchObject([{ severity: 'warning', file: 'app/page.tsx', line: 2 }])
    expectNoPartOf(SECRET, JSON.stringify(findings), wording)
  })

  test.each([
    [{}, ['A', 'B']],
    [{ ignoreNames: ['A'] }, ['B']],
    [{ ignoreRules: ['server-in-client'] }, []],
  ])('obeys %j, and fails no run', (settings, names) => {
    const app = project({
      'package.json': manifest('next', { envkeel: settings }),
      'a.js': `${CLIENT}use(process.env.A ?? process.env.B ?? '')`,
    })
    const { ok, findings } = JSON.parse(app.envkeel('doctor --json').stdout)
    expect([ok, findings.map(({ name }) => name)]).toEqual([true, names])
  })

  test.each([
    [handing('SITE_URL'), true],
    [handing('OIDC_CLIENT_ID'), true],
    [handing('INTERNAL_API_URL'), false],
    [handing('DATABASE_URL'), false],
    [`${CLIENT}use(process.env.SITE_URL)`, false],
    [`${CLIENT}use(process.env.SITE_URL ?? process.env.NEXT_PUBLIC_SITE_URL)`, true],
  ])('for %s is minor: %s', async (code, isMinor) => {
    const files = { ...next, 'app/page.tsx': code }
    expect(await findingsIn(files, { all: true })).toHaveLength(1)
    expect(await findingsIn(files)).toHaveLength(isMinor ? 0 : 1)
  })

  test('is only for the secret, where a page hands over many settings', async () => {
    const values = [...'ABCDEF', 'API_TOKEN'].map((name) => `process.env.${name}`)
    const page = `${WIDGET}export default () => <Widget a={[${values}]} />`
    expect(await namesIn({ ...next, 'app/page.tsx': page })).toEqual(['API_TOKEN'])
  })

  test('is only for the bare read, where many others have a fallback', async () => {
    const reads = [...'ABCDEF'].map((name) => `use(process.env.${name} ?? 1)`).join('\n')
    const page = `${CLIENT}${reads}\nuse(process.env.BARE)`
    expect(await namesIn({ ...next, 'app/page.tsx': page })).toEqual(['BARE'])
  })

  test('adds nothing to scan', async () => {
    const cwd = project({ ...next, 'app/page.tsx': `${CLIENT}${ENV}use(env.TOKEN)` }).dir
    const token = (await scan({ cwd })).variables.find(({ name }) => name === 'TOKEN')
    const declared = { file: 'lib/settings.ts', line: 3, column: 5, kind: 'declaration' }
    expect(token.references).toEqual([{ ...declared, optional: false }])
  })
})
